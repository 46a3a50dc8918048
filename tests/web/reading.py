"""Reads an exported site in Python, independently of the page's own code."""

import base64
import json
import zlib
from decimal import ROUND_HALF_UP, Decimal
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import nbformat
import numpy as np


class Recorded:
    def __init__(self, script):
        index, self.blobs = map(base64.b64decode, json.loads(script.partition(b"=")[2].rstrip(b";\n")))
        *self.frames, self.header = map(json.loads, zlib.decompress(index).splitlines())
        self.entries = {key: entry for frame in self.frames for key, entry in frame["arrays"].items()}

    def array(self, key):
        entry, dtype = self.entries[key], key.split(":")[0]
        if "table" in entry:
            return self.array(entry["table"]).reshape(-1, entry["width"])[self.array(entry["indices"])].ravel()
        *shape, down, across, width = entry["layout"]
        planes = np.frombuffer(zlib.decompress(self.blobs[entry["start"] :][: entry["length"]]), np.uint8)
        folded = sum(plane.astype(np.int64) << 8 * byte for byte, plane in enumerate(planes.reshape(width, -1)))
        words = np.where(folded % 2, -(folded + 1) // 2, folded // 2).reshape(shape)
        for axis in [0] * down + [1] * across:
            words = words.cumsum(axis)
        words = words.astype(np.int32).ravel()
        return words.view(dtype) if dtype.startswith("float") else words.astype(dtype)

    def pictures(self, frame):
        """Of each picture, what is on screen and what a hover reads."""
        specs = [spec for spec in frame["body"]["panels"] if spec["kind"] == "picture"]
        return [[self.array(part["$array"]) for part in (s["shown"], s["values"] or s["shown"])] for s in specs]

    def texts(self, frame):
        """What each visible control reads."""
        pairs = zip(self.header["controls"], frame["state"], strict=True)
        return {control["label"]: control["faces"][number]["text"] for control, number in pairs if control["faces"]}


def printed(value, digits):
    """What the page prints: so many decimals, or below 1 one more significant digit than that."""
    if not np.isfinite(value):
        return str(value)
    exact = Decimal(float(value))
    last = exact.adjusted() - digits if 1e-9 < abs(float(value)) < 1 else -digits
    return float(exact.quantize(Decimal(10) ** last, ROUND_HALF_UP)) if abs(value) < 1e20 else float(value)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.links, self.loads, self.ids = [], [], set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id" or (tag, name) == ("a", "name"):
                self.ids.add(value)
            elif name in ("href", "src", "data-source", "action"):
                (self.links if tag == "a" else self.loads).append(value)


def broken_links(site):
    """Whatever a page names that the site lacks, or loads from elsewhere."""
    pages, broken = {path.resolve(): Page(path) for path in site.rglob("*.html")}, []
    assert pages
    for path, page in pages.items():
        for address in [*page.links, *page.loads]:
            parts = urlsplit(address)
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            if parts.scheme or parts.netloc:
                sound = parts.scheme == "data" or address not in page.loads
            else:
                sound = target.is_file() and target.is_relative_to(site.resolve()) and not address.startswith("/")
                sound = sound and (not parts.fragment or unquote(parts.fragment) in pages[target].ids)
            broken += [] if sound else [f"{path.name}: {address}"]
    return broken


def write_notebook(path, *cells):
    """A text that starts with "md:" is Markdown. A pair is a text and its tags."""
    made = []
    for source, *tags in ([cell] if isinstance(cell, str) else cell for cell in cells):
        new = nbformat.v4.new_markdown_cell if source.startswith("md:") else nbformat.v4.new_code_cell
        made.append(new(source.removeprefix("md:"), metadata={"tags": tags}))
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=made), path)
    return path
