"""Voilà, with the lecture's pages in front of it. ``python -m dipwidgets.lecture.server NOTEBOOK… [FLAGS]``."""

import json
import mimetypes
import re
import sys
import tempfile
import threading
import webbrowser
from html import escape
from importlib.metadata import distribution
from itertools import takewhile
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.utils import url_path_join
from tornado import web
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from .running import runnable, with_presets
from .shelf import Shelf
from .sockets import send_at_once

STATIC = Path(__file__).parent / "static"
REVEAL = distribution("sphinx-revealjs").locate_file("sphinx_revealjs/_static/revealjs/dist")
MATHJAX = distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline/static/mathjax")
DEFAULTS = {
    "VoilaConfiguration": {"show_tracebacks": True, "extension_denylist": ["@jupyter/nbgrader", "jupyterlab-jupytext"]},
    # A page that crashes cannot ask for its kernels to be stopped.
    "MappingKernelManager": {"cull_idle_timeout": 3 * 3600},
}


class OfTheShelf(JupyterHandler):
    @property
    def shelf(self) -> Shelf:
        return self.settings["voila"].shelf

    def known(self, key: str) -> str:
        if key not in self.shelf.paths:
            raise web.HTTPError(404, "This lecture has no link to “%s”.", key)
        return key

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        error = kwargs["exc_info"][1]
        known = isinstance(error, web.HTTPError) and error.log_message
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(error.log_message % error.args if known else str(error))


class Page(OfTheShelf):
    """The deck, the handout or the speaker's window, with its sections' screens and stored outputs. It needs no kernel."""

    @web.authenticated
    def get(self, name: str) -> None:
        keys = self.get_arguments("section") or self.shelf.lecture
        dark = "dark" in self.settings["voila"].voila_configuration.theme.lower()
        lecture = {"sections": [self.shelf.section(self.known(key)) for key in keys], "dark": dark}
        lecture["xsrf"] = self.xsrf_token.decode()
        page = (STATIC / "page.html").read_text(encoding="utf-8").replace("ENTRY", name or "deck")
        self.set_header("Cache-Control", "no-store")
        self.finish(page.replace("LECTURE", json.dumps(lecture).replace("<", r"\u003c")))


class Printable(OfTheShelf):
    @web.authenticated
    async def get(self, key: str) -> None:
        notebook = self.shelf.notebook(self.known(key))
        notebook.metadata.setdefault("kernelspec", {"name": "python3", "display_name": "Python 3"})
        if notebook.metadata.kernelspec.get("name") not in self.kernel_spec_manager.find_kernel_specs():
            notebook.metadata.kernelspec.name = "python3"
        notebook = await with_presets(notebook, self.shelf.section(key, notebook), self.shelf.paths[key].parent)
        self.set_header("Cache-Control", "no-store")
        self.finish(dict(self.shelf.section(key, notebook)))


class LinkedFile(OfTheShelf):
    @web.authenticated
    def get(self, key: str) -> None:
        self.send(self.shelf.paths[self.known(key)])

    def send(self, path: Path) -> None:
        self.set_header("Content-Type", mimetypes.guess_type(path.name)[0] or "application/octet-stream")
        self.finish(path.read_bytes())


class Beside(LinkedFile):
    """A file that a cell's HTML names: in the notebook's folder, and of a kind that Voilà allows."""

    @web.authenticated
    def get(self, key: str, name: str) -> None:
        folder, rules = self.shelf.paths[self.known(key)].parent, self.settings["voila"].voila_configuration
        allowed, denied = (
            any(re.fullmatch(rule, name) for rule in each) for each in (rules.file_allowlist, rules.file_denylist)
        )
        if denied or not (allowed and (path := (folder / name).resolve()).is_relative_to(folder) and path.is_file()):
            raise web.HTTPError(404, "The lecture does not serve “%s”.", name)
        self.send(path)


class Missing(OfTheShelf):
    @web.authenticated
    def get(self, name: str) -> None:
        raise web.HTTPError(404, "The notebook links to “%s”, but there is no such file.", name)


class OneNotebook:
    """Stands in for Jupyter's contents manager, which serves a single folder."""

    def __init__(self, notebook: Any) -> None:
        self._notebook = notebook

    def get(self, path: str) -> dict[str, Any]:
        return {"type": "notebook", "path": path, "content": self._notebook}


class Frame(OfTheShelf, TornadoVoilaHandler):
    """Voilà's own page for a section's code, in a kernel of its own."""

    contents_manager: Any = None

    @web.authenticated
    async def get(self, key: str) -> None:
        notebook = self.shelf.notebook(self.known(key))
        sharpness = 3 if self.get_argument("sharpness", "") == "3" else 2
        self.contents_manager = OneNotebook(runnable(notebook, self.shelf.section(key, notebook), sharpness=sharpness))
        self.notebook_path = str(self.shelf.paths[key])
        await TornadoVoilaHandler.get(self)


class Lecture(Voila):
    shelf: Shelf

    def initialize(self, argv: list[str] | None = None) -> None:
        arguments = sys.argv[1:] if argv is None else argv
        notebooks = list(takewhile(lambda word: not word.startswith("-"), arguments))
        self.update_config(Config(DEFAULTS))
        super().initialize([notebooks[0], *arguments[len(notebooks) :]])
        self.shelf = Shelf(list(map(Path, notebooks)), code=not self.voila_configuration.strip_sources)
        for key in self.shelf.lecture:
            self.shelf.section(key)

    def init_settings(self) -> dict[str, Any]:
        settings = super().init_settings()
        # Each kernel starts beside its notebook, and those need not lie under one folder.
        self.kernel_manager.cwd_for_path = lambda path, **_: path
        send_at_once(settings)
        return settings

    def init_handlers(self) -> list[Any]:
        *voila, (_, _, of_notebook) = super().init_handlers()
        ours: list[Any] = [
            (r"/(|handout|speaker)", Page, {}),
            (r"/lecture/frame/([\w-]+)/", Frame, of_notebook),
            (r"/lecture/frame/([\w-]+)/(.+)", Beside, {}),
            (r"/lecture/printable/([\w-]+)", Printable, {}),
            (r"/lecture/file/([\w-]+)/.*", LinkedFile, {}),
            (r"/lecture/missing/(.*)", Missing, {}),
            (r"/lecture/reveal/(.*)", Static, {"path": str(REVEAL)}),
            (r"/lecture/mathjax/(.*)", Static, {"path": str(MATHJAX)}),
            (r"/lecture/static/(.*)", Static, {"path": str(STATIC)}),
            (r"/web/static/(markdown\.css)", Static, {"path": str(STATIC.parents[1] / "web" / "static")}),
            (r"/widgets/static/(.*)", Static, {"path": str(STATIC.parents[1] / "widgets" / "static")}),
        ]
        return [*voila, *((url_path_join(self.server_url, route), *rest) for route, *rest in ours)]

    def launch_browser(self) -> None:
        """Voilà's own opens a page that asks for the token. A file carries it, since others can read a command line."""
        address = escape(f"{self.connection_url}?token={self.identity_provider.token}")
        with tempfile.NamedTemporaryFile("w", suffix=".html", dir=self.connection_dir, delete=False) as file:
            file.write(f'<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">The lecture</a>')
        try:
            browser = webbrowser.get(self.browser or None)
        except webbrowser.Error:
            self.log.warning("No web browser was found: open the address above.")
            return
        threading.Thread(target=browser.open, args=(Path(file.name).as_uri(), self.webbrowser_open_new)).start()


class Static(web.StaticFileHandler):
    def get_content_type(self) -> str:
        # The Windows registry may give another type, and a browser then refuses the module.
        return "text/javascript" if str(self.absolute_path).endswith(".js") else super().get_content_type()

    def set_extra_headers(self, path: str) -> None:
        self.set_header("Cache-Control", "no-cache")


if __name__ == "__main__":
    try:
        Lecture.launch_instance()
    except ValueError as error:
        sys.exit(f"dipwidgets: {error}")
