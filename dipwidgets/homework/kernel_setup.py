"""Prepares the kernel that runs a hand-in, so that code meant for the student's machine does no harm on the teacher's."""

import sys
from pathlib import Path
from typing import Any, NoReturn
from unittest.mock import MagicMock

import dipwidgets

from . import marking  # noqa: F401  (imported before the student's folder is on the path)

STARTS_A_PROGRAM = {"subprocess.Popen", "os.system", "os.exec", "os.spawn", "os.posix_spawn", "os.startfile"}


def prepare(shell: Any, top: str) -> None:
    """``top`` is the folder that holds the student's files."""
    # The hidden tests try each function, so the student's own checks would only take time.
    dipwidgets.check = MagicMock()
    colab = MagicMock(__path__=[])
    sys.modules.update({"google.colab": colab, "google.colab.patches": colab.patches})
    shell.user_ns.update(exit=sys.exit, quit=sys.exit)  # IPython's own would end the kernel, a moment later

    # Whatever the spelling, %pip, !pip or subprocess, installing means starting a program or importing pip.
    shell.system = shell.getoutput = _refuse
    sys.modules.update(dict.fromkeys(["pip", "ensurepip"]))  # type: ignore[arg-type]
    sys.addaudithook(lambda event, arguments: _refuse() if event in STARTS_A_PROGRAM else None)

    # As in Jupyter, the notebook's folder comes after Python's own modules and before installed packages.
    installed = next((place for place, folder in enumerate(sys.path) if "-packages" in folder), len(sys.path))
    sys.path.insert(installed, str(Path.cwd()))
    sys.path += sorted({str(module.parent) for module in Path(top).rglob("*.py")})


def _refuse(*arguments: object, **keywords: object) -> NoReturn:
    raise PermissionError("grading installs nothing, and starts no other program")
