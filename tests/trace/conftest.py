import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support.serving import serving

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("POPEL_REQUIRE_BROWSER") else pytest.skip
        give_up("the pages are tested in a browser: put chromium, chromium-browser or google-chrome on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def server(browser):
    with serving() as started:
        yield started
