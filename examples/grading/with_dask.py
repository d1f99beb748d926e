"""Grade on a Dask cluster. Needs: pip install "dask[distributed]"."""

from pathlib import Path

from distributed import Client

import regproof

if __name__ == "__main__":
    here = Path(__file__).parent
    # For a real cluster, give Client the scheduler's address. Its workers need regproof too.
    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        executor = client.get_executor()
        print(regproof.grade(here / "assignment.toml", here / "answers.csv", executor=executor))
