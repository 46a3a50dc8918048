"""The notebooks and files that a lecture's server may hand out: those that were named, and those that they link to."""

import hashlib
import re
from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import Any, TypedDict
from urllib.parse import quote, unquote, urlsplit

import nbformat

from .markup import definitions, html_of_output, to_html
from .screens import Screen, screens_of


class Section(TypedDict):
    key: str
    macros: list[str]  # formulas that define commands or labels, wherever in the notebook they stand
    screens: list[Screen]


def _definitions(cell: nbformat.NotebookNode) -> list[str]:
    if cell.cell_type == "markdown":
        return definitions(to_html(cell.source, str))
    outputs = (html_of_output(output.get("data", {}), str) for output in cell.get("outputs", ()))
    return definitions("".join(filter(None, outputs)))


class Shelf:
    def __init__(self, notebooks: Sequence[Path], *, code: bool = False) -> None:
        self.paths: dict[str, Path] = {}
        self._code = code
        self.lecture = [self.key_of(path) for path in dict.fromkeys(notebooks)]

    def key_of(self, path: Path) -> str:
        """Its name in an address, such as ``3-1`` for section 3.1."""
        numbers = re.fullmatch(r"(\d\d)_.*/(\d\d)_.*\.ipynb", f"{path.parent.name}/{path.name}")
        key = f"{int(numbers[1])}-{int(numbers[2])}" if numbers else re.sub(r"[^a-zA-Z0-9]+", "-", path.stem).strip("-")
        if not key or self.paths.get(key, path) != path:
            key += hashlib.sha256(bytes(path)).hexdigest()[:6]
        self.paths[key] = path
        return key

    def notebook(self, key: str) -> nbformat.NotebookNode:
        """It is read afresh each time, so a reload shows an edit."""
        try:
            return nbformat.convert(nbformat.reader.reads(self.paths[key].read_text(encoding="utf-8-sig")), 4)
        except (ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
            raise ValueError(f"“{self.paths[key].name}” is not a readable notebook: {error}") from None

    def section(self, key: str, notebook: nbformat.NotebookNode | None = None) -> Section:
        notebook, path = notebook or self.notebook(key), self.paths[key]
        try:
            screens = screens_of(notebook, partial(self._locate, path), code=self._code)
        except ValueError as error:
            raise ValueError(f"“{path.name}” cannot be presented. {error}") from None
        if not screens:
            raise ValueError(f"“{path.name}” has nothing to show: every cell is empty, Skip or Notes.")
        for screen in screens:
            for part in screen["parts"]:
                if "outputs" in part:
                    part["outputs"] = [self._with_html(path, output) for output in part["outputs"]]
            screen["id"] = f"s{key}_{screen['id']}"
            screen["heading"] = screen["heading"] or escape(path.stem)
        return Section(key=key, macros=[tex for cell in notebook.cells for tex in _definitions(cell)], screens=screens)

    def _with_html(self, home: Path, output: dict[str, Any]) -> dict[str, Any]:
        html = html_of_output(output.get("data", {}), partial(self._locate, home))
        return output if html is None else {**output, "data": {**output["data"], "text/html": html}}

    def _locate(self, home: Path, target: str) -> str:
        try:
            address = urlsplit(target)
        except ValueError:
            return target
        if address.scheme or address.netloc:
            return target
        path = (home.parent / unquote(address.path)).resolve() if address.path else home
        if not path.is_file():
            return f"lecture/missing/{quote(path.name)}"
        if path.suffix == ".ipynb":
            return f"?section={self.key_of(path)}&anchor={quote(unquote(address.fragment))}"
        return f"lecture/file/{self.key_of(path)}/{quote(path.name)}"
