"""Running a section: for the frame that holds its live outputs, and for the handout."""

from copy import deepcopy
from pathlib import Path

from nbclient import NotebookClient
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from .shelf import Section

SHOWN = "dip_index"  # in the metadata of a cell that is on a screen: its place in its notebook
SECONDS_FOR_A_CELL = 300


def runnable(notebook: NotebookNode, section: Section, *, sharpness: int, presets: bool = False) -> NotebookNode:
    """Its code, as far as the last cell that is on a screen. A cell that fails does not stop the others."""
    shown = {part["cell"] for screen in section["screens"] for part in screen["parts"] if "cell" in part}
    cells = [new_code_cell(f"__import__('dipwidgets.lecture.kernel', fromlist='*').prepare({sharpness}, {presets})")]
    if section["macros"] and not presets:
        # Voilà's page has a MathJax of its own. It learns the commands from an output that no screen shows.
        latex = {"text/latex": "".join(f"$${tex}$$" for tex in section["macros"])}
        cells[0].source += f"\n__import__('IPython.display').display.display({latex!r}, raw=True)"
        cells[0].metadata[SHOWN] = -1
    for index, cell in enumerate(notebook.cells[: max(shown, default=-1) + 1]):
        if cell.cell_type == "code" and "skip-execution" not in cell.metadata.get("tags", []):
            cells.append(new_code_cell(cell.source, metadata={SHOWN: index} if index in shown else {}))
    for cell in cells:
        cell.metadata.tags = ["raises-exception"]
    return new_notebook(cells=cells, metadata=deepcopy(notebook.metadata) | {"voila": {}})


async def with_presets(notebook: NotebookNode, section: Section, folder: Path) -> NotebookNode:
    """The notebook with fresh outputs. A lab's output has a still of each preset in its metadata."""
    code = runnable(notebook, section, sharpness=2, presets=True)
    if len(code.cells) > 1:
        where = {"metadata": {"path": str(folder)}}
        client = NotebookClient(code, resources=where, timeout=SECONDS_FOR_A_CELL, coalesce_streams=True)
        await client.async_execute()
    for cell in code.cells:
        if SHOWN in cell.metadata:
            notebook.cells[cell.metadata[SHOWN]].outputs = cell.outputs
    return notebook
