"""Writes the site: runs the sections that have changed, side by side, and then builds the pages."""

import hashlib
import json
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from importlib.metadata import distributions
from pathlib import Path

import nbformat

from .downloads import Unavailable, cache
from .folder import Folder, digest
from .pages import build_pages
from .records import SectionNote
from .running import Run, Runner
from .runtime import RUNTIME, runtime_folder
from .section import DATA, Section

PACKAGE = Path(__file__).parent.parent
# A change to these alters the pages, but nothing that a kernel computes.
PAGES_ONLY = {"pages.py", "reference.py", "staging.py", "sphinx_site.py", "export.py", "folder.py"}
PAGES_ONLY |= {"formulas.py", "markdown.py", "markdown_dialect.py", "sphinx_markdown.py", "written_html.py"}
OFFLINE = "files.json"
# Open files to allow for each running kernel, with its sockets and event loop, and for the rest of this process.
FILES_PER_KERNEL, OTHER_FILES = 40, 48


def export_site(
    path: Path,
    sections: Sequence[Section],
    *,
    front: str,
    title: str,
    budget: float | None,
    redo: bool = False,
    say: Callable[[str], None] = print,
) -> int:
    """Returns the size of the site in bytes. With a ``budget``, labs are recorded, in so many bytes each."""
    folder = Folder(path)
    for section in sections:
        section.read()
        if section.notebook.is_relative_to(path.resolve()):
            raise ValueError(f"“{section.notebook}” is inside the site, where it could be overwritten: move it out.")
    has_code = any(cell.cell_type == "code" for section in sections for cell in section.read().cells)
    runtime = _runtime(say) if has_code else None
    computing = [file for file in sorted(PACKAGE.rglob("*.py")) if file.name not in PAGES_ONLY]
    installed = sorted(f"{package.name} {package.version}" for package in distributions())
    tools = _key([budget, has_code and not runtime, installed, *map(digest, computing)])
    notes = folder.notes.setdefault("sections", {})
    stale = [s for s in sections if redo or not _is_current(folder, s, notes.get(s.page), _key([tools, s.fingerprint]))]
    with tempfile.TemporaryDirectory(prefix="dipwidgets-") as scratch:
        say(f"Sections: {len(stale)} to run, on {_kernels_at_once()} cores; {len(sections) - len(stale)} unchanged.")
        _run_all(stale, folder, tools, Runner(budget, runtime), Path(scratch), say)
        kept = folder.notes["sections"] = {section.page: notes[section.page] for section in sections}
        data = [name for note in kept.values() for name in note["files"]]
        runtime = runtime if any(name.endswith(".pickle") for name in data) else None
        python = f"{RUNTIME}/{runtime.name}" if runtime else ""
        if runtime:
            carried = {
                f"{python}/{file.relative_to(runtime).as_posix()}": file
                for file in runtime.rglob("*")
                if file.is_file()
            }
            folder.put(carried)
            data += carried
        looks = [file for file in sorted(PACKAGE.rglob("*")) if file.suffix in (".py", ".pyi", ".js", ".css", ".md")]
        key = _key([front, title, python, *map(digest, looks), *(digest(path / f"{page}.ipynb") for page in kept)])
        pages = folder.notes.get("pages", {})
        # An author's own text may show pictures and link to files, which only Sphinx finds.
        if stale or pages.get("key") != key or not folder.holds(pages["files"]) or any(s.own for s in sections):
            say("Building the pages…")
            files, warnings = build_pages(sections, path, front, title, Path(scratch), _cores(), python)
            folder.put(files)
            pages = folder.notes["pages"] = {"key": key, "files": sorted(files), "warnings": warnings}
        folder.put({OFFLINE: _offline_list([*data, *pages["files"]], path, Path(scratch))})
    folder.keep_only([*data, *pages["files"], OFFLINE])
    for warning in [f"{page}: {text}" for page, note in kept.items() for text in note["warnings"]] + pages["warnings"]:
        say(f"Note, {warning}")
    return folder.size


def _runtime(say: Callable[[str], None]) -> Path | None:
    try:
        return runtime_folder()
    except (Unavailable, OSError) as error:
        say(f"Python for the page is not in {cache()}, and could not be downloaded: {error}.")
        say(
            "So the labs are recorded, and drills and exercises are not marked. Export again with a network to change that."
        )
        return None


def _offline_list(names: Iterable[str], site: Path, scratch: Path) -> Path:
    """What a browser needs for the whole book, and the size of each."""
    sizes = {name: (site / name).stat().st_size for name in sorted(names) if not name.startswith(".")}
    (scratch / OFFLINE).write_text(json.dumps(sizes), encoding="utf-8")
    return scratch / OFFLINE


def _run_all(
    sections: Sequence[Section], folder: Folder, tools: str, runner: Runner, scratch: Path, say: Callable[[str], None]
) -> None:
    """Each section is stored as it ends, so neither a failure nor an interruption loses the others."""
    failures = []

    def run(section: Section) -> tuple[Run, Path, float]:
        start, own = time.monotonic(), Path(tempfile.mkdtemp(dir=scratch))
        return runner.run(section, own), own, time.monotonic() - start

    with ThreadPoolExecutor(_kernels_at_once()) as pool:
        try:
            waiting = {pool.submit(run, section): section for section in sections}
            for number, done in enumerate(as_completed(waiting), 1):
                section = waiting[done]
                try:
                    result, own, seconds = done.result()
                except ValueError as error:
                    failures.append(f"{section.notebook.name}: {error}")
                    say(f"[{number}/{len(sections)}] {section.page} failed")
                    continue
                size = _store(folder, section, result, _key([tools, section.fingerprint]), own)
                say(f"[{number}/{len(sections)}] {section.page}: {size / 1e6:.1f} MB, {seconds:.0f} s")
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            runner.stop()
            raise
    if failures:
        advice = "The pages were not rebuilt. A cell that is meant to fail needs the tag raises-exception."
        raise ValueError("\n".join([*failures, advice]))


def _store(folder: Folder, section: Section, run: Run, key: str, scratch: Path) -> int:
    """The executed notebook goes beside its page: readers download it, and the next export starts from it."""
    nbformat.write(run.notebook, scratch / "executed.ipynb")
    files = {f"{section.page}.ipynb": scratch / "executed.ipynb"} | {f"{DATA}/{file.name}": file for file in run.data}
    folder.notes["sections"].pop(section.page, None)
    folder.put(files)
    inputs = {}
    for file in run.inputs:
        with suppress(ValueError):  # on another drive
            inputs[os.path.relpath(file, section.notebook.parent)] = digest(file)
    note: SectionNote = {"key": key, "inputs": inputs, "files": sorted(files), "warnings": run.warnings}
    folder.notes["sections"][section.page] = note
    folder.save()
    return sum(file.stat().st_size for file in files.values())


def _is_current(folder: Folder, section: Section, note: SectionNote | None, key: str) -> bool:
    if note is None or note["key"] != key or not folder.holds(note["files"]):
        return False
    return all(digest(section.notebook.parent / name) == known for name, known in note["inputs"].items())


def _key(parts: Iterable[object]) -> str:
    return hashlib.sha256(repr(list(parts)).encode()).hexdigest()[:24]


def _kernels_at_once() -> int:
    """One for each core, if enough files may be open. macOS allows 256 until a process asks for more."""
    if sys.platform == "win32":
        return _cores()
    import resource

    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    needed = OTHER_FILES + FILES_PER_KERNEL * _cores()
    if allowed == resource.RLIM_INFINITY or allowed >= needed:
        return _cores()
    with suppress(OSError, ValueError):
        raised = needed if ceiling == resource.RLIM_INFINITY else min(needed, ceiling)
        resource.setrlimit(resource.RLIMIT_NOFILE, (raised, ceiling))
        allowed = raised
    return max(1, (allowed - OTHER_FILES) // FILES_PER_KERNEL)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
