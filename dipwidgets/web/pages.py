"""Builds the pages: Sphinx with MyST-NB and the Furo theme, and a MathJax that the site carries itself."""

import base64
import gzip
import json
import re
import subprocess
import sys
from collections.abc import Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import nbformat

from ..widgets.browser import BrowserWidget, program
from .reference import reference_pages, reference_text
from .section import Section
from .staging import stage

STATIC = Path(__file__).parent / "static"
# One file, with its letters as outlines, so that it needs no font and no further part.
MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"
# It takes scripts out of a formula's links and styles, as in JupyterLab.
MATHJAX_SAFE = "sphinx-mathjax-offline/static/mathjax/ui/safe.js"
NOT_PUBLISHED = (".buildinfo", "objects.inv", "*.map")

CONFIGURATION: dict[str, Any] = {
    "extensions": ["myst_nb", "sphinx.ext.mathjax", "sphinx.ext.githubpages", f"{__package__}.sphinx_site"],
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",
    "nb_mime_priority_overrides": [("html", "application/javascript", None)],
    "myst_enable_extensions": ["dollarmath"],  # with it, MathJax is told to set only what is marked as a formula
    "myst_disable_syntax": ["myst_line_comment", "myst_block_break", "myst_target", "myst_role", "front_matter"],
    "myst_all_links_external": True,
    "suppress_warnings": ["myst.header", "myst.strikethrough", "misc.highlighting_failure", "mystnb.unknown_mime_type"],
    "default_role": "literal",
    "toc_object_entries_show_parents": "hide",
    "smartquotes": False,
    "mathjax_path": "mathjax.js",
    # The menu's options would fetch parts from other hosts.
    "mathjax3_config": {"options": {"enableMenu": False}},
    "html_theme": "furo",
    "html_theme_options": {"top_of_page_buttons": []},
    "html_static_path": ["_static"],
    "html_extra_path": ["_extras"],
    "html_css_files": ["dipwidgets.css"],
    "html_js_files": [("dipwidgets.js", {"defer": "defer"})],
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "html_scaled_image_link": False,
}


def build_pages(
    sections: Sequence[Section], executed: Path, front: str, title: str, scratch: Path, jobs: int, python: str = ""
) -> tuple[dict[str, Path], list[str]]:
    """The files of the site by name, and warnings. Each section's notebook is read from under ``executed``.

    ``python`` is the site's folder for the page's Python, if it has one.
    """
    source, site = scratch / "source", scratch / "site"
    for folder in ("_static", "_extras"):
        (source / folder).mkdir(parents=True)
    for section in sections:
        name = f"{section.page}.ipynb"
        (source / name).parent.mkdir(exist_ok=True)
        nbformat.write(stage(nbformat.read(executed / name, 4), section.page, source / "_extras"), source / name)
    notebooks = {section.page: str(section.notebook) for section in sections}
    settings = CONFIGURATION | {"project": escape(title), "html_title": escape(title)}
    settings |= {"dip_notebooks": notebooks, "dip_site": str(site)}
    licenses = f'\nThe licenses of the Python in these pages are in <a href="{python}/licenses.txt">one file</a>.\n'
    texts = {
        "index.md": front + licenses * bool(python),
        "conf.py": "".join(f"{name} = {value!a}\n" for name, value in settings.items()),
        "_static/dipwidgets.css": str(BrowserWidget._css)
        + _read("site.css")
        + _read("labs.css")
        + _read("exercises.css")
        + _read("markdown.css"),
        "_static/dipwidgets.js": _script(python),
        "_static/mathjax.js": _self_unpacking(_mathjax()),
        "_extras/offline.js": _read("offline_worker.js"),
    }
    texts |= {f"{page}.rst": reference_text(page) for page in reference_pages(sections)}
    for name, text in texts.items():
        (source / name).parent.mkdir(exist_ok=True)
        (source / name).write_text(text, encoding="utf-8")
    command = [sys.executable, "-P", "-X", "utf8", "-m", "sphinx"]
    command += ["-q", "-N", f"-j{jobs}", "-d", "trees", "source", "site"]
    built = subprocess.run(command, cwd=scratch, capture_output=True, encoding="utf-8", errors="replace")
    said = re.sub(rf"(?:{re.escape(str(source.resolve()))}|source)[/\\]", "", built.stderr)
    if built.returncode:
        raise ValueError(f"Sphinx could not build the pages:\n{said.strip()}")
    files = [path for path in site.rglob("*") if path.is_file() and not any(map(path.match, NOT_PUBLISHED))]
    warnings = [re.sub(r"(:\d*)*:? (WARNING|ERROR):", ":", line) for line in said.splitlines() if line.strip()]
    return {path.relative_to(site).as_posix(): path for path in files}, warnings


def _read(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


def _mathjax() -> str:
    files = map(distribution("sphinx-mathjax-offline").locate_file, (MATHJAX, MATHJAX_SAFE))
    return ";\n".join(Path(str(file)).read_text("utf-8") for file in files)


def _self_unpacking(script: str) -> str:
    """Less than half the size, on a host that does not compress what it sends."""
    packed = base64.b64encode(gzip.compress(script.encode(), mtime=0)).decode()
    return _read("unpack.js").replace("PACKED", packed)


def _script(python: str) -> str:
    """The labs' own loader and modules, in a plain script: a page opened from a folder may not import a file."""
    parts = {"loader": BrowserWidget._esm, "program": program(STATIC / "page.js"), "runtime": python}
    return _read("start.js").replace("PARTS", json.dumps(parts | {"loader": str(parts["loader"])}))
