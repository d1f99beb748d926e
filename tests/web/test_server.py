import asyncio
import base64
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

from regproof.web import app, workers
from regproof.web.tasks import TASKS, perform
from tests.oracle import ROOT

HARD = "(0^397)* ∩ (0^401)* ∩ (0^409)* = ε"


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:1", "Origin": "http://localhost:1"}, 200),
        ({"Host": "elsewhere.example"}, 403),
        ({"Origin": "http://elsewhere.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
    ],
)
def test_foreign_requests_are_refused(server, headers, status):
    assert server.request("POST", "/api/check", '{"claim": "0=0"}', **headers)[0] == status


@pytest.mark.parametrize(
    ("body", "status"),
    [("{", 400), ("[" * 50_000, 400), ('{"claim": 1}', 400), (" " * 300_001, 413)],
    ids=range(4),
)
def test_bad_requests(server, body, status):
    assert server.request("POST", "/api/check", body)[0] == status


@pytest.mark.parametrize(("size", "fits"), [(app.FILE_BYTES, True), (app.FILE_BYTES + 1, False)])
def test_the_limit_on_a_file(server, size, fits):
    file = base64.b64encode(b"0*1".ljust(size, b"\n")).decode()
    answer = server.ask("file", name="a.txt", base64=file)
    assert "0*1" in answer["text"] if fits else "200,000 bytes in a file" in answer["error"]


def test_the_queued_work_of_a_client_that_has_gone_is_dropped(monkeypatch):
    monkeypatch.setattr(app, "AT_ONCE", 1)
    application, done, release = app.create_app(10, 10**9), [], threading.Event()

    class Held:
        def run(self, task, fields):
            release.wait(60)
            done.append(task)
            return {}

    async def client(task, leaves):
        messages = [{"type": "http.request", "body": json.dumps({}).encode()}]

        async def receive():
            if messages:
                return messages.pop()
            await (asyncio.sleep(0.01) if leaves else asyncio.Event().wait())
            return {"type": "http.disconnect"}

        headers = [(b"host", b"localhost"), (b"content-type", b"application/json")]
        scope = {"type": "http", "method": "POST", "path": f"/api/{task}", "headers": headers}
        await application(scope | {"state": {"workers": Held()}}, receive, asyncio.Queue().put)

    async def clients():
        first, gone, last = (
            asyncio.create_task(client(task, task == "gone")) for task in ("first", "gone", "last")
        )
        await asyncio.wait([gone], timeout=30)
        release.set()
        await asyncio.wait_for(asyncio.gather(first, gone, last), 60)

    asyncio.run(clients())
    assert done == ["first", "last"]


def test_no_path_in_a_request_is_read(server):
    path = str(ROOT / "examples" / "machines" / "m1.txt")
    fields = {
        "language": path,
        "claim": f'let M = load "{path}"\nM = M',
        "name": path,
        "ending": "txt",
    }
    readers = TASKS.keys() - {"exercise"}  # which takes no language and no file
    assert {perform(task, fields, 30).get("verdict") for task in readers} == {"error"}
    assert [server.request("GET", p)[0] for p in ("/app.py", "/..%2fapp.py", "/main.js")] == [
        404,
        404,
        200,
    ]


def test_thirty_clients_beside_a_hard_query(serving):
    """No time limit is near, so load decides nothing. Stopping the server ends the hard query."""
    with ThreadPoolExecutor(31) as clients, serving("--timeout", "3600") as server:
        hard = clients.submit(server.ask, "check", claim=HARD)
        answers = clients.map(lambda n: server.ask("check", claim=f"0^{n} ⊆ (00)*"), range(30))
        assert [answer["verdict"] for answer in answers] == ["proved", "refuted"] * 15
        assert not hard.done()
        children = psutil.Process(server.process.pid).children()
    deadline = time.monotonic() + 60
    while any(map(is_alive, children)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not any(map(is_alive, children))


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.mark.parametrize(
    ("grace", "memory", "limit"), [(-59.9, 10**10, "time"), (0, 10**6, "memory")]
)
def test_a_limit_really_ends_the_work(monkeypatch, grace, memory, limit):
    """With no grace, the library's own time-out would come too late: only the kill ends it."""
    pool = workers.Workers(60, memory)
    try:
        with (
            monkeypatch.context() as patched,
            pytest.raises(workers.Stopped, match=f"{limit} limit"),
        ):
            patched.setattr(workers, "GRACE", grace)
            busy = pool._idle[-1].process
            pool.run("check", {"claim": HARD})
        assert not busy.is_alive()
        pool.memory = 10**10
        assert pool.run("check", {"claim": "0 = 0"})["verdict"] == "proved"
    finally:
        pool.close()


def test_a_port_in_use(server, run):
    done = run("serve", "--port", server.port)
    assert (done.code, "another --port" in done.err) == (2, True)
