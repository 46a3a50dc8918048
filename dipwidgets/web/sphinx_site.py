"""A Sphinx extension that reads links and images as Jupyter does, and keeps a page from asking another host for anything."""

import hashlib
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from docutils import nodes
from sphinx.transforms import SphinxTransform
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from .sphinx_markdown import ANCHORS
from .written_html import is_script_address, relocated

# The browser enforces this, even on HTML that an author wrote or a cell put out.
POLICY = "default-src 'self' file: data: blob: 'unsafe-inline' 'unsafe-eval'"
REMOTE = re.compile(
    r"""(?i)<(?:script|iframe|img|link|video|audio|source|embed)\b[^>]*(?:src|href)=["']?(?:https?:)?//"""
)
OURS = re.compile(r'(<div class="output text_html">)?<(div|p) class="dip-')

logger = logging.getLogger(__name__)


class _OfANotebook(SphinxTransform):
    def apply(self, **_: Any) -> None:
        self._page = self.env.docname
        if self._page in self.config.dip_notebooks:
            self._folder = Path(self.config.dip_notebooks[self._page]).parent
            self._change()

    def _change(self) -> None:
        raise NotImplementedError

    def _all(self, kind: type) -> Iterator[Any]:
        yield from list(self.document.findall(kind))

    def _copy(self, file: Path, folder: Path) -> Path:
        copy = folder / hashlib.sha256(file.read_bytes()).hexdigest()[:12] / file.name
        copy.parent.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copyfile(file, copy))

    def _warn(self, text: str) -> None:
        logger.warning("%s", text, location=self._page)


class Images(_OfANotebook):
    default_priority = 400

    def _change(self) -> None:
        for image in self._all(nodes.image):
            self._image(image)

    def _image(self, image: Any) -> None:
        address, words = image["uri"], image.get("alt") or "image"
        if address.startswith("data:") or "candidates" in image:
            return
        if _is_remote(address) and not address.startswith("attachment:") and not is_script_address(address):
            self._warn(f"the image at {address} is on another host, so it becomes a link")
            inside_link = isinstance(image.parent, nodes.reference)
            shown: nodes.Element = (
                nodes.inline("", words) if inside_link else nodes.reference("", words, refuri=address)
            )
        elif (target := self._folder / unquote(urlsplit(address).path)).is_file():
            copy = self._copy(target, Path(self.env.srcdir, "_pictures"))
            image["uri"], image["alt"] = f"/{copy.relative_to(self.env.srcdir).as_posix()}", words
            return
        else:
            self._warn(f"the image {unquote(address)} is missing")
            shown = nodes.inline("", words)
        image.replace_self(shown if isinstance(image.parent, nodes.TextElement) else nodes.paragraph("", "", shown))


class Addresses(_OfANotebook):
    """It runs once all pages have been read, so that the anchors of each are known."""

    default_priority = 400

    def _change(self) -> None:
        for link in self._all(nodes.reference):
            if "refuri" in link:
                self._link(link)
        for raw in self._all(nodes.raw):
            self._raw(raw)

    def _link(self, link: Any) -> None:
        if address := self._address(link["refuri"], False):
            link["refuri"] = address
        else:
            link.replace_self(nodes.inline("", "", *link.children))

    def _raw(self, raw: Any) -> None:
        if OURS.match(text := raw.astext()):
            return
        if REMOTE.search(text):
            self._warn("some HTML loads from another host, and the browser will block that")
        raw.children = [nodes.Text(relocated(text, self._address))]

    def _address(self, written: str, shown: bool) -> str | None:
        """Where in the site an address leads, or None. A file that is ``shown`` may lie outside the notebook's folder."""
        if _is_remote(written) and not written.startswith("attachment:"):
            return written
        address = urlsplit(written)
        target = (self._folder / unquote(address.path)).resolve()
        pages = {Path(notebook): page for page, notebook in self.config.dip_notebooks.items()}
        if not address.path:
            return self._anchor(self._page, address.fragment) or written
        if page := pages.get(target):
            return quote(relative_uri(self._page, f"{page}.html")) + self._anchor(page, address.fragment)
        if target.suffix == ".ipynb":  # a section that is not part of this export
            return None
        if target.is_file() and (shown or target.is_relative_to(self._folder)):
            copy = self._copy(target, Path(self.config.dip_site, "_files"))
            place = quote(relative_uri(self._page, copy.relative_to(self.config.dip_site).as_posix()))
            return place + f"#{address.fragment}" * bool(address.fragment)
        self._warn(f"{unquote(address.path)} is left out: it is no file in the notebook's folder")
        return None

    def _anchor(self, page: str, fragment: str) -> str:
        """A link that is not spelled as JupyterLab wants it, such as one in lowercase, may still fit a section's id."""
        name = unquote(fragment)
        return fragment and "#" + quote(self.env.metadata[page][ANCHORS].get(name) or nodes.make_id(name) or name)


def _is_remote(address: str) -> bool:
    return bool(re.match(r"[a-zA-Z][\w+.-]*:|//", address))


def _add_policy(app: Any, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    context["metatags"] = (
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">\n{context.get("metatags", "")}'
    )


def _set_dashes(app: Any, doctree: Any) -> None:
    """Sphinx puts two hyphens after a parameter and leaves the dash to smart quotes, which are off as in Jupyter."""
    for field in doctree.findall(nodes.field_body):
        for text in list(field.findall(nodes.Text)):
            if text.startswith(" -- "):
                text.parent.replace(text, nodes.Text(text.replace("--", "–", 1)))


def setup(app: Any) -> dict[str, bool]:
    app.add_config_value("dip_notebooks", {}, "env")  # each page's notebook
    app.add_config_value("dip_site", "", "env")
    app.setup_extension(f"{__package__}.sphinx_markdown")
    app.add_transform(Images)
    app.add_post_transform(Addresses)
    app.connect("doctree-read", _set_dashes)
    app.connect("html-page-context", _add_policy)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
