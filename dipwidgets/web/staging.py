"""Writes what Sphinx reads: the front page, and each notebook with its outputs turned into the web edition's."""

import base64
import hashlib
import io
import re
from collections.abc import Mapping, Sequence
from html import escape
from itertools import groupby
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

import nbformat
from PIL import Image

from ..panels.figure import STILL
from .markdown import headings
from .records import Still
from .reference import reference_pages
from .running import facts_of
from .section import DATA, Section
from .sphinx_markdown import directive, formula_html
from .written_html import latex_html, output_html

# The theme has its own previous and next.
FOOTER = re.compile(r"(Back: .* · )?\[Contents\]\(\S+\)( · Next: .*)?")


def markdown_text(text: str) -> str:
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))


def front_page(sections: Sequence[Section], title: str, introduction: str, repository: str | None) -> str:
    contents = ""
    for chapter, members in groupby(sections, key=lambda section: section.chapter):
        entries = "".join(f"{section.page}.ipynb\n" for section in members)
        contents += f"````{{toctree}}\n:caption: {chapter}\n:titlesonly:\n\n{entries}````\n\n"
    if entries := "".join(f"{page}\n" for page in reference_pages(sections)):
        contents += f"````{{toctree}}\n:caption: API reference\n:titlesonly:\n\n{entries}````\n\n"
    source = (
        f"[its repository](<{quote(repository, safe=':/%#?=&@+')}>)" if repository else "whoever gave you this site"
    )
    text = (Path(__file__).parent / "front_page.md").read_text(encoding="utf-8")
    return text.format(title=markdown_text(title), introduction=introduction, contents=contents, source=source)


def stage(notebook: nbformat.NotebookNode, page: str, extras: Path) -> nbformat.NotebookNode:
    """Still pictures are written under ``extras``, which becomes part of the site as it is."""
    cells = [cell for cell in notebook.cells if not FOOTER.fullmatch(cell.source.strip())]
    cells = [cell for cell in cells if cell.cell_type != "raw" and (cell.source.strip() or cell.get("outputs"))]
    prose = [cell for cell in cells if cell.cell_type == "markdown"]
    if not any(heading.tag == "h1" and not heading.level for cell in prose for heading in headings(cell.source)):
        cells.insert(0, nbformat.v4.new_markdown_cell(f"# {markdown_text(PurePosixPath(page).name)}"))
        if notebook.nbformat_minor < 5:
            del cells[0]["id"]
    for cell in cells:
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data = _Output(output, page, extras).for_the_web()
    if any(facts_of(output) for cell in cells for output in cell.get("outputs", [])):
        name = f"{PurePosixPath(page).name}.ipynb"
        link = f'<a href="{quote(name)}" download>{escape(name)}</a>'
        cells.append(
            nbformat.v4.new_markdown_cell(f'<p class="dip-off mathjax_ignore">This page as a notebook: {link}</p>')
        )
        if notebook.nbformat_minor < 5:
            del cells[-1]["id"]
    for cell in cells:
        if cell.cell_type == "markdown":
            cell.source = directive(cell.source, cell.pop("attachments", None))
    notebook.cells = cells
    return notebook


class _Output:
    def __init__(self, output: Any, page: str, extras: Path) -> None:
        self._data, self._metadata, self._facts = output.data, output.metadata, facts_of(output)
        self._extras, self._root, self._name = extras, "../" * page.count("/"), f"{PurePosixPath(page).name}.ipynb"

    def for_the_web(self) -> Any:
        kind = self._facts.get("kind")
        if kind == "live":
            return {"text/html": f"{self._place()}{self._presets()}</div>"}
        if kind == "figure":
            picture = self._still(self._facts["stills"][0], self._data["text/plain"].strip("<>"))
            return {"text/html": f'<div class="dip-figure" tabindex="0">{picture}</div>'}
        if kind == "check" and "file" in self._facts:
            shown = self._data["text/html"] if self._facts["tried"] else self._facts["help"]
            return {"text/html": f'{self._place()}<div class="dip-check mathjax_ignore">{shown}</div></div>'}
        if kind == "lab":
            off = self._off(
                "This lab is recorded. Your own images, free editing and the arithmetic under a pixel need Python"
            )
            return {"text/html": f"{self._place()}{self._picture(self._facts['title'])}</div>{off}"}
        if kind == "drill":
            return {"text/markdown": directive(f"{self._place()}\n\n{self._data['text/markdown']}\n\n</div>")}
        if kind == "check":
            shown = self._data["text/html"] if self._facts["tried"] else self._facts["help"]
            return {
                "text/html": f'<div class="dip-check mathjax_ignore">{self._off("Checking your code needs Python")}{shown}</div>'
            }
        if kind == "widget":
            return {"text/html": self._off("This widget needs Python")}
        # JupyterLab's order of preference.
        if "text/html" in self._data:
            return {"text/html": output_html(self._data["text/html"], formula_html)}
        if "text/markdown" in self._data:
            return {"text/markdown": directive(self._data["text/markdown"], trusted=True)}
        if "text/latex" in self._data:
            return {"text/html": latex_html(self._data["text/latex"], formula_html)}
        if picture := self._picture(self._data.get("text/plain", "").strip("<>")):
            return {"text/html": f'<div class="dip-figure" tabindex="0">{picture}</div>'}
        return self._data

    def _place(self) -> str:
        source = f"{self._root}{DATA}/{self._facts['file']}"
        title = escape(self._facts.get("title", ""))
        return f'<div class="dip-live" data-kind="{self._facts["kind"]}" data-source="{source}" data-title="{title}">'

    def _presets(self) -> str:
        """The lab until Python has started: a button for each preset, and its still. The first is on show."""
        title, buttons, pictures = self._facts["title"], "", ""
        for place, still in enumerate(self._facts["stills"]):
            pressed, name = str(place == 0).lower(), still["name"]
            attributes = f'class="dip-button" aria-pressed="{pressed}" data-preset="{escape(name)}"'
            buttons += f"<button {attributes}>{escape(name or 'As it opens')}</button>"
            pictures += (
                f"<div{' hidden' * bool(place)}>{self._still(still, f'{title}: {name}' if name else title)}</div>"
            )
        head = f'<div class="dip-title">{escape(title)}</div><div class="dip-presets">{buttons}</div>'
        return f'<div class="dip dip-preview mathjax_ignore">{head}<div class="dip-figure" tabindex="0">{pictures}</div></div>'

    def _still(self, still: Still, description: str) -> str:
        return _image(f"{self._root}{DATA}/{still['file']}", description, still["size"], still)

    def _off(self, what: str) -> str:
        start = (
            f'<a href="{self._root}index.html#running-a-section">start JupyterLab</a> with <code>dipwidgets lab</code>'
        )
        download = f'<a href="{quote(self._name)}" download>{escape(self._name)}</a>'
        return f'<p class="dip-off mathjax_ignore">{what}: {start}, and run {download}.</p>'

    def _picture(self, description: str) -> str:
        kind = next((kind for kind in ("png", "jpeg") if f"image/{kind}" in self._data), None)
        if kind is None:
            return ""
        data = base64.b64decode(self._data[f"image/{kind}"])
        name = f"_stills/{hashlib.sha256(data).hexdigest()[:20]}.{kind}"
        (self._extras / name).parent.mkdir(parents=True, exist_ok=True)
        (self._extras / name).write_bytes(data)
        # With its size known, a picture that loads late does not push the text about.
        width, height = Image.open(io.BytesIO(data)).size
        asked = self._metadata.get(f"image/{kind}", {}).get("width")
        scale = asked / width if isinstance(asked, int | float) else 1
        return _image(
            self._root + name, description, [round(width * scale), round(height * scale)], self._data.get(STILL)
        )


def _image(address: str, description: str, size: list[int], still: Mapping[str, Any] | None) -> str:
    sized = f'width="{size[0]}" height="{size[1]}" style="--dip-width:{size[0]}px"'
    image = f'<img class="dip-still" src="{address}" alt="{escape(description)}" {sized} loading="lazy">'
    if still is None:
        return image
    kept = f'<div class="dip-kept" style="background-image:url({address});clip-path:{_outline(still)}"></div>'
    return f'<div class="dip-themed" style="--dip-width:{size[0]}px">{image}{kept}</div>'


def _outline(still: Mapping[str, Any]) -> str:
    """One CSS polygon around all the rectangles to keep. The lines that lead to each and back enclose nothing."""
    (width, height), points = still["size"], [(0, 0)]
    for left, top, right, bottom in still["keep"]:
        points += [(0, top), (right, top), (right, bottom), (left, bottom), (left, top), (0, top)]
    return f"polygon({','.join(f'{x / width:.3%} {y / height:.3%}' for x, y in points)})"
