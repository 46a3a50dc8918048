"""The ``dipwidgets`` command."""

import argparse
import os
import runpy
import subprocess
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from .copy import CONTENTS, RECORD, copy_book
from .present import JUPYTER_FOLDER, find_lecture, lecture_command

DEFAULT_FOLDER = "dipwidgets-book"


def main(arguments: Sequence[str] | None = None) -> int:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # a Windows code page may lack a letter of a folder's name
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # From its first flag on, the line is Jupyter's: argparse would take the 9999 of "--port 9999" for the folder.
    passed_on: list[str] = []
    if arguments[:1] in (["lab"], ["present"]) and not {"-h", "--help"} & set(arguments):
        first_flag = next((index for index, word in enumerate(arguments) if word.startswith("-")), len(arguments))
        arguments, passed_on = arguments[:first_flag], arguments[first_flag:]
    options = _parser().parse_args(arguments)
    options.passed_on = passed_on
    try:
        return options.run(options)
    except (OSError, ValueError) as error:
        cause = f"{error.filename}: {error.strerror}" if isinstance(error, OSError) and error.filename else error
        print(f"dipwidgets: {cause}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. Run the same command again to finish.", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="dipwidgets", description="An interactive textbook of image processing.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab",
        help="put a working copy of the book in a folder, and open it",
        epilog="Flags after FOLDER, such as --port 9000 or --no-browser, go to JupyterLab.",
    )
    lab.add_argument("folder", nargs="?", metavar="FOLDER", type=_path, help=f"by default ./{DEFAULT_FOLDER}")
    lab.set_defaults(run=_lab)

    copy = commands.add_parser("copy", help="put a working copy of the book in a folder, or bring one up to date")
    copy.add_argument("folder", metavar="FOLDER", type=_path)
    copy.set_defaults(run=_copy)

    present = commands.add_parser(
        "present", help="open sections as one lecture", epilog="Flags after the sections go to Voila."
    )
    present.add_argument(
        "sections",
        nargs="+",
        metavar="SECTION",
        help="such as gamma or 1.2, a chapter such as 3, a notebook, or a folder of notebooks",
    )
    present.set_defaults(run=_present)

    sheet = commands.add_parser("worksheet", help="write a printable sheet of drills, and a separate answer key")
    sheet.add_argument("drills", nargs="*", metavar="DRILL", help="with none, the drills are listed")
    sheet.add_argument("--count", type=int, default=1, help="problems of each drill; by default 1")
    sheet.add_argument("--seed", type=int, help="the same seed gives the same sheet")
    sheet.add_argument("-o", "--output", type=_path, default=Path("worksheet.html"), help="by default worksheet.html")
    sheet.add_argument("--title", default="Image processing: practice sheet")
    sheet.add_argument("--load", type=_path, metavar="FILE.py", help="a Python file that adds drills of your own")
    sheet.add_argument("--force", action="store_true", help="replace files that exist")
    sheet.set_defaults(run=_worksheet)

    assign = commands.add_parser("assign", help="write a notebook of homework, to hand out")
    assign.add_argument(
        "problems",
        nargs="+",
        metavar="PROBLEM",
        help="an exercise, a drill, or a section such as 2.2; exercise:NAME or drill:NAME where a name is both",
    )
    assign.add_argument("-o", "--output", type=_path, default=Path("homework.ipynb"), help="by default homework.ipynb")
    assign.add_argument("--seed", type=int, help="the same seed gives the same drills")
    assign.add_argument("--title", help="by default the name of the file")
    assign.add_argument("--load", type=_path, metavar="FILE.py", help="a Python file that adds problems of your own")
    assign.add_argument("--same-numbers", action="store_true", help="give every student the same numbers in the drills")
    assign.add_argument("--source", type=_path, metavar="FILE.ipynb", help="also write nbgrader's source version")
    assign.add_argument("--force", action="store_true", help="replace files that exist")
    assign.set_defaults(run=_assign)

    grade = commands.add_parser(
        "grade",
        help="grade hand-ins, and write a feedback page for each student",
        epilog="Students' code runs with your rights: this is no sandbox. docs/homework.md says how to get one.",
    )
    grade.add_argument("handout", type=_path, metavar="HANDOUT", help="your own copy of the notebook that assign wrote")
    grade.add_argument("handins", type=_path, metavar="HANDINS", help="a folder of notebooks, or a zip of them")
    grade.add_argument("-o", "--output", type=_path, default=Path("grades.csv"), help="by default grades.csv")
    grade.add_argument("--seed", type=int, help="of the unseen inputs; by default a new one, which the report gives")
    grade.add_argument("--load", type=_path, metavar="FILE.py", help="the file given to assign, if it has moved")
    grade.add_argument("--seconds", type=int, default=20, help="the time that a statement may take; by default 20")
    grade.add_argument("--memory", type=int, default=1500, metavar="MB", help="for each hand-in; by default 1500")
    grade.add_argument("--jobs", type=int, default=2, help="hand-ins at a time; by default 2")
    grade.add_argument("--force", action="store_true", help="move earlier results aside")
    grade.set_defaults(run=_grade)

    export = commands.add_parser("export", help="write the book as a static web site, whose labs run in the browser")
    export.add_argument("folder", metavar="FOLDER", type=_path, help="new, empty, or made by an earlier export")
    export.add_argument(
        "sections",
        nargs="*",
        metavar="SECTION",
        help="such as gamma or 1.2, a chapter such as 3, a notebook, or a folder of notebooks; by default the whole book",
    )
    export.add_argument("--title", help="by default the book's")
    export.add_argument("--repository", metavar="URL", help="where readers can get dipwidgets, for the front page")
    export.add_argument("--lab-size", type=float, metavar="MB", help="record the labs, in so many megabytes each")
    export.add_argument("--redo", action="store_true", help="run every section, even if nothing seems to have changed")
    export.set_defaults(run=_export)

    progress = commands.add_parser("progress", help="add progress that the web edition exported to this working copy")
    progress.add_argument("file", metavar="FILE", type=_path)
    progress.set_defaults(run=_progress)

    doctor = commands.add_parser("doctor", help="find out why the sliders are missing")
    doctor.set_defaults(run=_doctor)
    return parser


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))


def _copy(options: argparse.Namespace) -> int:
    report = copy_book(options.folder)
    for name in report.updated:
        print(f"Updated {name}")
    for name in report.removed:
        print(f"Removed {name}, which the book no longer has")
    for name, beside in report.kept.items():
        print(f"Kept your edited {name}; the new version is beside it, as {Path(beside).name}")
    added = f"{len(report.added)} section{'s' * (len(report.added) != 1)} added" if report.added else "up to date"
    print(f"The book is in {options.folder} ({added}).", flush=True)
    return 0


def _lab(options: argparse.Namespace) -> int:
    # Started from inside a working copy, open that one and do not nest another in it.
    options.folder = options.folder or Path("." if Path(RECORD).exists() else DEFAULT_FOLDER)
    _copy(options)
    # Kernels do not inherit -P, as they would PYTHONSAFEPATH, so a notebook still imports the modules beside it.
    command = [sys.executable, "-P", "-m", "jupyterlab"]
    if not any(flag.startswith("--LabApp.default_url") for flag in options.passed_on):
        command.append(f"--LabApp.default_url=/lab/tree/{CONTENTS}")
    command += options.passed_on
    # Its labconfig turns off the prompt about Jupyter's news. That is a default, so the reader's own setting wins.
    folders = [os.environ.get("JUPYTER_CONFIG_PATH"), str(JUPYTER_FOLDER)]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, folders))
    return _hand_over(command, options.folder)


def _present(options: argparse.Namespace) -> int:
    notebooks = [path for name in options.sections for path in find_lecture(name)]
    return _hand_over(lecture_command(notebooks, options.passed_on), notebooks[0].parent)


def _hand_over(command: list[str], folder: Path) -> int:
    # With this environment first on the path, the stock "python" kernel is this Python even where none is activated.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    os.chdir(folder)
    if os.name == "posix":
        os.execv(command[0], command)
    with subprocess.Popen(command) as server:
        while server.poll() is None:
            try:
                server.wait()
            except KeyboardInterrupt:  # the server got it too, and is shutting down
                continue
    return server.returncode


def _worksheet(options: argparse.Namespace) -> int:
    from ..practice.problem import DRILLS
    from ..practice.worksheet import write_worksheet

    if options.load:
        sys.path += [str(options.load.resolve().parent), os.getcwd()]  # last, so that they hide no library
        runpy.run_path(str(options.load))
    if not options.drills:
        print("Name one or more of these drills:", *DRILLS.names(), sep="\n  ")
        return 2
    sheet, key = write_worksheet(
        options.drills, options.output, count=options.count, seed=options.seed, title=options.title, force=options.force
    )
    print(f"Wrote {sheet} and its answer key, {key}. Open them in a browser to print.")
    return 0


def _assign(options: argparse.Namespace) -> int:
    from .homework import assign

    return assign(options)


def _grade(options: argparse.Namespace) -> int:
    from .homework import grade

    return grade(options)


def _export(options: argparse.Namespace) -> int:
    from ..web.export import export_site
    from ..web.staging import front_page
    from .edition import choose_sections, title_and_introduction

    if options.lab_size is not None and not 0.1 <= options.lab_size <= 100:
        raise ValueError(f"--lab-size must be from 0.1 to 100 megabytes, not {options.lab_size:g}.")
    if options.repository and not options.repository.startswith(("https://", "http://")):
        raise ValueError(f"--repository must be a web address that starts with https://, not “{options.repository}”.")
    sections = choose_sections(options.sections)
    title, introduction = title_and_introduction()
    title = " ".join((options.title or "").split()) or title
    front = front_page(sections, title, "" if options.sections else introduction, options.repository)
    size = export_site(
        options.folder,
        sections,
        front=front,
        title=title,
        budget=options.lab_size and options.lab_size * 1e6,
        redo=options.redo,
        say=partial(print, flush=True),
    )
    print(
        f"The site is in {options.folder} ({size / 1e6:.0f} MB). To try it, run  python -m http.server --bind 127.0.0.1  there."
    )
    return 0


def _progress(options: argparse.Namespace) -> int:
    from ..practice.record import Record
    from ..practice.record_place import FILE_NAME, working_copy

    copy = working_copy() or Path(DEFAULT_FOLDER)
    if not (copy / RECORD).is_file():
        raise ValueError("Run this in your working copy of the book, or in the folder that holds it.")
    record = Record(copy / FILE_NAME)
    record.merge(options.file.read_bytes())
    print(record.notice or f"Added to {record.path}.")
    return bool(record.notice)


def _doctor(options: argparse.Namespace) -> int:
    from .doctor import examine

    return examine()
