"""Runs one hand-in's steps in a kernel, and reads the marks. This runs in the hand-in's own process and folder."""

import logging
import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.preprocessors import Execute

from .arranging import Step
from .assignment import KEY
from .notebooks import KERNEL
from .results import Mark, Result

QUIET = logging.Logger("dipwidgets.homework", logging.CRITICAL)
STARTING_SECONDS = 120
TEST_SECONDS = 15  # more than for a student's statement, so that the tutor can stop a loop itself and name its line
MOST_OUTPUTS, LONGEST_TEXT, MOST_NOTES = 20, 5000, 8
PREPARE = "__import__('dipwidgets.homework.kernel_setup').homework.kernel_setup.prepare(get_ipython(), {!r})"


class _Execute(Execute):
    """Runs steps in this Python, adds what they give to a result, and knows which step it has reached."""

    def run(self, steps: Sequence[Step], result: Result) -> None:
        self.steps, self.result, self.reached = steps, result, 0
        notebook = new_notebook(metadata={"kernelspec": KERNEL})
        notebook.cells = [new_code_cell(step.source) for step in steps]
        self.preprocess(notebook, {"metadata": {"path": os.getcwd()}})

    def create_kernel_manager(self) -> Any:
        manager = super().create_kernel_manager()
        manager.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
        if sys.platform != "win32":  # kernels that start together can pick the same port
            manager.transport, manager.ip = "ipc", os.path.join(tempfile.gettempdir(), ".kernel")
        return manager

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        self.reached, step = index, self.steps[index]
        earlier = self.result.marks.get(step.test_id)
        if earlier and earlier.score == 1:
            return cell, resources
        super().preprocess_cell(cell, resources, index)
        if step.test_id:
            _keep_best(self.result, step.test_id, _mark(cell))
        elif (error := _error(cell)) and not step.shown:
            raise RuntimeError(f"the kernel could not be set up: {error}")
        elif error and not error.startswith("NotImplementedError"):
            self.result.notes.append(f"{_named(step)} raised {error}")
        return cell, resources

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        wanted = ("error", "display_data") if self.steps[cell_index].test_id else ("error",)
        if msg["msg_type"] == "status" or (msg["msg_type"] in wanted and len(cell.outputs) < MOST_OUTPUTS):
            return super().process_message(msg, cell, cell_index)
        return None


def run_steps(steps: Sequence[Step], seconds: int, top: str) -> Iterator[Result]:
    """The result so far, after each kernel. A step that hangs or ends its kernel is left out of the next one's run."""

    def limit(step: Step) -> int:
        return seconds + TEST_SECONDS if step.test_id else seconds if step.shown else STARTING_SECONDS

    steps, result = [Step(PREPARE.format(top)), *steps], Result()
    while any(step.test_id for step in steps):
        execute = _Execute(
            log=QUIET,
            interrupt_on_timeout=False,
            raise_on_iopub_timeout=False,
            shutdown_kernel="immediate",
            startup_timeout=STARTING_SECONDS,
            extra_arguments=["--HistoryManager.hist_file=:memory:", "--InteractiveShellApp.ignore_cwd=True"],
        )
        execute.timeout_func = lambda cell, running=execute: limit(running.steps[running.reached])
        stop = ""
        try:
            execute.run(steps, result)
        except CellTimeoutError:
            stop = f"was stopped after {limit(steps[execute.reached])} seconds"
        except DeadKernelError:
            stop = "used too much memory, or ended Python"
        if stop:
            culprit = steps[execute.reached]
            if not (culprit.shown or culprit.test_id):
                raise RuntimeError(f"setting up the kernel {stop}")
            result.notes.append(f"{_named(culprit)} {stop}.")
            if culprit.test_id:
                _keep_best(result, culprit.test_id, Mark(0, f"It {stop}."))
        result.notes = _shortened(result.notes)
        done = [step for step in steps[: execute.reached] if not step.test_id]
        steps = done + steps[execute.reached + 1 :]
        yield result


def _keep_best(result: Result, test_id: str, mark: Mark) -> None:
    """Of equal marks the later, whose reasons are about the student's last version."""
    if mark.score >= result.marks.get(test_id, mark).score:
        result.marks[test_id] = mark


def _shortened(notes: list[str]) -> list[str]:
    """One missing file can make every later line fail."""
    unique = list(dict.fromkeys(notes))
    errors = [note for note in unique if " raised " in note]
    return [note for note in unique if note not in errors[MOST_NOTES:]]


def _named(step: Step) -> str:
    return f"The test of {step.test_id.removeprefix('test-')}" if step.test_id else f"The line “{step.shown[:60]}”"


def _error(cell: NotebookNode) -> str:
    errors = (f"{each.ename}: {each.evalue}"[:200] for each in cell.outputs if each.output_type == "error")
    return next(errors, "")


def _mark(cell: NotebookNode) -> Mark:
    """Read from what the test displays, since a student's code can change how a cell's value is printed."""
    shown = [output for output in cell.outputs if KEY in output.get("metadata", {})]
    try:
        mark = Mark(reasons=str(shown[-1].data["text/plain"])[:LONGEST_TEXT], **shown[-1].metadata[KEY])
        if 0 <= mark.score <= 1 and not _error(cell):
            return mark
    except (LookupError, TypeError, AttributeError):
        pass
    return Mark(0, f"The test gave no mark. {_error(cell)}")
