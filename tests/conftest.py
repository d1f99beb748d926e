import json
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from regproof import cli, limits

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile(
    "long", settings.get_profile("quick"), derandomize=False, max_examples=3000
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
# Chromium builds its address bar as a web page for each window, which doubles a page's cost. This
# list replaces Playwright's own, so it goes on to name what that turns off and we depend on.
UNUSED_FEATURES = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,SpareRendererForSitePerProcess,"
    "DestroyProfileOnBrowserClose,DialMediaRouteProvider,HttpsUpgrades,MediaRouter,"
    "OptimizationHints,PaintHolding,Translate,AvoidUnnecessaryBeforeUnloadCheckSync,AimEnabled,"
    "HttpsFirstBalancedModeAutoEnable,LensOverlay,NetworkTimeServiceQuerying,PreconnectToSearch"
)
ONLY_THIS_MACHINE = "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost"


class Run:
    def __init__(self, code, out, err):
        self.code, self.out, self.err = code, out, err

    @property
    def json(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def patient(monkeypatch):
    """The default time-out is far longer, so that a loaded machine changes no verdict."""
    begin = limits.deadline.__init__

    def lengthened(deadline, seconds):
        begin(deadline, 600 if seconds == limits.TIMEOUT else seconds)

    monkeypatch.setattr(limits.deadline, "__init__", lengthened)


@pytest.fixture
def no_larger_inputs(monkeypatch):
    """For tests of what Z3 shows about a construction. Random inputs could only hide its faults."""
    monkeypatch.setattr("regproof.closure.verifying.limits.SAMPLING", 0)


@pytest.fixture
def run(capsys):
    """Run the command in this process."""

    def run(*arguments):
        code = cli.run([str(argument) for argument in arguments])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("no Chromium on PATH or in $CHROMIUM, so the browser tests are not run")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=40_000)
    with sync_playwright() as playwright:
        options = ["--disable-quic", "--disable-gpu", f"--disable-features={UNUSED_FEATURES}"]
        options.append(f"--host-resolver-rules={ONLY_THIS_MACHINE}")
        yield (launched := playwright.chromium.launch(executable_path=path, args=options))
        launched.close()
