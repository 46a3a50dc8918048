import os
import shutil
from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from dipwidgets.practice.record_place import FILE_NAME

from ..released import unpack_release
from .jupyter import NO_BROWSER, Server, launch, opened


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        found = launch(playwright)
        if found is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield found
        found.close()


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    """The last release's chapters. A test of the machinery uses these, so that rewording a section cannot break it."""
    return unpack_release(tmp_path_factory.mktemp("release"), "518b3a9", "chapters") / "chapters"


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    started = Server(tmp_path_factory.mktemp("lab"))
    yield started
    started.stop()


@pytest.fixture
def open_notebook(browser, server):
    """Opens a section by its path, or a new notebook of the given cells. An error in our browser code fails the test."""
    notebooks = []
    (server.folder / FILE_NAME).unlink(missing_ok=True)  # the drill answers of earlier tests
    with ExitStack() as stack:

        def open_(*cells, run=True, **screen):
            if isinstance(cells[0], Path):
                cells = (Path(shutil.copy(cells[0], server.folder)).name,)
            path = cells[0] if cells[0].endswith(".ipynb") else server.write(*cells)
            notebooks.append(stack.enter_context(opened(browser, server, path, **screen)))
            if run:
                notebooks[-1].run_all()
            return notebooks[-1]

        yield open_
    assert [error for notebook in notebooks for error in notebook.errors] == []
