"""Which notebooks go into the web edition, and where."""

from collections.abc import Sequence

import nbformat

from ..web.section import Section
from .copy import CONTENTS, chapters, fingerprint, sections
from .present import find_section

OWN_FOLDER, OWN_HEADING = "notebooks", "Notebooks"


def choose_sections(names: Sequence[str]) -> list[Section]:
    """With no names, the whole book. Its sections stand in the book's order, and then other notebooks in the order given."""
    book = [path.resolve() for path in sections(chapters())]
    folders = {path.parent.name for path in book}
    chosen: dict[str, Section] = {}
    for path in dict.fromkeys(map(find_section, names)) if names else book:
        # A section of a working copy keeps its place in its chapter.
        folder = path.parent.name if path.parent.name in folders else OWN_FOLDER
        chapter = (
            OWN_HEADING if folder == OWN_FOLDER else f"{int(folder[:2])}. {folder[3:].replace('_', ' ').capitalize()}"
        )
        section = Section(path, f"{folder}/{path.stem}", chapter, fingerprint(path.read_bytes()), own=path not in book)
        # Some hosts and disks do not tell capitals apart.
        if (other := chosen.setdefault(section.page.casefold(), section)).notebook != path:
            raise ValueError(f"“{other.notebook}” and “{path}” would both become {section.page}.html: rename one.")
    return sorted(chosen.values(), key=lambda section: (1, "") if section.chapter == OWN_HEADING else (0, section.page))


def title_and_introduction() -> tuple[str, str]:
    """From the top of the book's contents page."""
    heading, first, *_ = nbformat.read(chapters() / CONTENTS, 4).cells[0].source.split("\n\n")
    return heading.lstrip("# "), first
