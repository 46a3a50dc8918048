"""A lab in a notebook: its state, with ipywidgets for its controls and a stage for its panels."""

import gc
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import ipywidgets

from ..panels.display import shell
from ..state.controls import is_shown
from ..state.lab import LabState, Presets, Watcher
from ..state.printed import Output, replay
from ..state.recipes import Recipe
from .abbreviations import build_controls
from .containers import parts_of
from .host import running_a_cell
from .stage import Stage
from .stand_ins import CellWidget


def _of_the_state(name: str) -> Any:
    return property(lambda lab: getattr(lab.state, name), lambda lab, value: setattr(lab.state, name, value))


@contextmanager
def _collecting_later() -> Iterator[None]:
    """Importing matplotlib makes so many objects that the search for garbage would delay the first lab by a tenth of a second."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Lab(CellWidget, ipywidgets.VBox):
    """Calls ``function`` with the values of its controls whenever one moves, and shows what it returns.

    Each keyword names a parameter of the function and gives its control: an ipywidgets control, or an
    abbreviation as for ``ipywidgets.interact``. ``presets`` maps a name to control values, in the order in which to show them.
    ``pure=True`` promises that the function has no side effects and no randomness. ``pure=False`` says that it must
    be called only when a reader asks, so the web edition keeps only its opening picture.

    Calling the lab calls the function.

    Attributes: ``controls`` (name to control), ``result`` (the main output), ``error`` (None, or what is on show).
    """

    children: tuple[ipywidgets.Widget, ...]
    controls = _of_the_state("controls")
    result = _of_the_state("result")
    error = _of_the_state("error")
    presets = _of_the_state("presets")
    title = _of_the_state("title")
    pure = _of_the_state("pure")

    def __init__(
        self,
        function: Callable[..., Any],
        /,
        *,
        title: str | None = None,
        presets: Presets | None = None,
        pure: bool | None = None,
        **controls: Any,
    ) -> None:
        self.comm = None
        if not callable(function):
            raise TypeError(f"A lab needs a function, not {function!r}.")
        conditions = {name: r.condition for name, r in controls.items() if isinstance(r, Recipe) and r.condition}
        made = build_controls(function, controls)
        state = LabState(function, made, title=title, presets=presets, pure=pure, conditions=conditions)
        self._present(state, [control for control in controls.values() if isinstance(control, ipywidgets.Widget)])

    @classmethod
    def of(cls, state: LabState) -> "Lab":
        """The lab that shows this state, whose controls are widgets made for it alone."""
        lab = cls.__new__(cls)
        lab.comm = None
        lab._present(state, [])
        return lab

    def _present(self, state: LabState, borrowed: list[ipywidgets.Widget]) -> None:
        self.state, self._borrowed = state, borrowed
        self.__wrapped__, self.__name__ = state.function, state.name
        self.__doc__ = state.function.__doc__ or self.__doc__
        self._output_area: ipywidgets.Output | None = None
        self._preview: dict[str, Any] | None = None
        self._stage = Stage(state, borrowed)
        bar = ipywidgets.Box(list(filter(is_shown, state.controls.values())), _dom_classes=["dip-controls"])
        head = ipywidgets.Box(_dom_classes=["dip-head"])  # the page puts the toolbar here, before the controls
        ipywidgets.VBox.__init__(self, [head, bar, self._stage], _dom_classes=["dip", "dip-lab"])
        state.watcher = _InNotebook(self)
        self._open_widgets()
        self._hold()

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        return self.state.function(*arguments, **keywords)

    def set(self, **values: Any) -> None:
        """Set several controls and compute once. If one value is refused, none is taken."""
        self.state.set(**values)

    def choose(self, preset: str) -> None:
        """Go to a preset. Controls that it does not name go to their defaults, but the image stays.

        The reader's own image stays even if the preset names another, unless nothing at all would change.
        """
        self.state.choose(preset)

    def reset(self) -> None:
        """Go back to the settings that the lab opened with."""
        self.state.reset()

    def close(self) -> None:
        """Take the lab off the screen and free its widgets."""
        if self.comm is not None:
            self._close_widgets()

    def __repr__(self) -> str:
        return f"<Lab: {self.title}>"

    def _show_state(self) -> None:
        self._preview = None
        self._stage.channel.send_frame()
        outputs = tuple(self.state.outputs)
        if outputs and self._output_area is None:
            self._output_area = ipywidgets.Output(_dom_classes=["dip-output"])
            self.children = (*self.children, self._output_area)
        if self._output_area is not None and outputs != self._output_area.outputs:
            self._output_area.outputs = outputs
            if not shell():
                replay(outputs)

    def _printed(self) -> list[Output]:
        return self.state.outputs

    def _stand_in(self) -> dict[str, Any]:
        with (state := self.state).lock, _collecting_later():
            from ..panels.figure import image_bundle
            from ..panels.still import draw

            if self._preview is None:
                footer = f"{state.problem}\nA still preview. Run this cell in JupyterLab for the live lab.".lstrip()
                still = draw(state.scene.spec, title=state.title, settings=state.settings_line(), footer=footer)
                self._preview = image_bundle(still)
            return self._preview

    def _own_widgets(self) -> list[ipywidgets.Widget]:
        hidden = [c for c in self.controls.values() if isinstance(c, ipywidgets.Widget) and not is_shown(c)]
        return [*(control for control in hidden if control not in self._borrowed), *parts_of(self, self._borrowed)]

    def _open_widgets(self) -> None:
        self.state.start()
        super()._open_widgets()

    def _close_widgets(self) -> None:
        # A borrowed control outlives this lab, and must not keep it computing.
        self.state.stop(self._borrowed)
        self._stage.channel.forget_page()
        super()._close_widgets()


class _InNotebook(Watcher):
    def __init__(self, lab: Lab) -> None:
        self._lab = lab

    def computing(self) -> AbstractContextManager[None]:
        return self._lab._stage.showing_work()

    def changed(self) -> None:
        self._lab._show_state()

    def has_caller_to_interrupt(self) -> bool:
        return running_a_cell()
