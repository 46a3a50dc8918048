"""Frees a cell's widgets when the cell runs again.

ipywidgets keeps every widget in a global registry and IPython keeps every cell result, so without this each
re-run would leave a whole lab behind, in the kernel and in the page.
"""

from collections.abc import Iterator
from typing import Any

import ipywidgets

from ..panels.display import Displayed, shell

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

_running_cell: str | None = None
_held_by_cell: dict[str, list["CellWidget"]] = {}
_watching = False


class CellWidget(Displayed):
    """A widget that lives as long as a cell shows it, and that has a still stand-in for when it is saved."""

    _cells: frozenset[str] = frozenset()

    def _stand_in(self) -> dict[str, Any]:
        """A MIME bundle that reads well with no kernel."""
        raise NotImplementedError

    def _own_widgets(self) -> list[ipywidgets.Widget]:
        """The widgets that go when this one does, parts before wholes."""
        raise NotImplementedError

    def _wake(self) -> None:
        for widget in self._own_widgets():
            if widget.comm is None:
                widget._model_id = None
                vars(widget).pop("_repr_mimebundle_", None)
                widget.open()

    def _sleep(self) -> None:
        for widget in reversed(self._own_widgets()):
            ipywidgets.Widget.close(widget)

    def _hold(self) -> None:
        """Tie this widget to the cell that is running."""
        cell = _current_cell()
        if cell is not None and cell not in self._cells:
            self._cells |= {cell}
            _held_by_cell.setdefault(cell, []).append(self)

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        self._wake()
        self._hold()
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}  # type: ignore[attr-defined]
        # The metadata tells the server's save hook that this output has a stand-in.
        return {"text/plain": repr(self), **self._stand_in(), WIDGET_VIEW: view}, {"dipwidgets": {"stand_in": True}}


def parts_of(widget: ipywidgets.Widget, skip: list[ipywidgets.Widget]) -> Iterator[ipywidgets.Widget]:
    """The widget and all that it is made of, parts first."""
    if widget in skip:
        return
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if isinstance(part, ipywidgets.Widget):
            yield from parts_of(part, skip)
    yield widget


def _current_cell() -> str | None:
    global _watching, _running_cell
    running = shell()
    if running and not _watching:
        _watching = True
        running.events.register("pre_run_cell", _before_cell)
        result = running.displayhook.exec_result
        _running_cell = result and result.info.cell_id
    return _running_cell


def _before_cell(info: Any) -> None:
    global _running_cell
    _running_cell = info.cell_id
    for widget in _held_by_cell.pop(info.cell_id, []):
        widget._cells -= {info.cell_id}
        if not widget._cells:
            widget._sleep()
            _forget_result(widget)


def _forget_result(widget: CellWidget) -> None:
    running = shell()
    results = running.user_ns.get("_oh", {})
    for count in [count for count, result in results.items() if result is widget]:
        del results[count]
        running.user_ns.pop(f"_{count}", None)
        running.user_ns_hidden.pop(f"_{count}", None)
