"""A lab's state: a function from control values to panels, its controls and presets, and what it last gave."""

import inspect
import threading
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from ..panels.grid import Grid
from ..panels.profile import ACROSS, Segment, with_profile
from ..panels.scene import Scene, arrange, compose
from .controls import advice_on_text, argument, assign, enable, is_shown, literal, same
from .data_values import with_editing
from .errors import in_plain_words
from .image_value import ImageValue
from .kinds import is_a
from .messages import Frame, Slider
from .plain_controls import StepValue
from .printed import Output, Printed
from .sliders import GEOMETRY, stop_at, stops_of

Presets = Mapping[str, Mapping[str, Any]]
Condition = Callable[..., Any]  # its parameters name controls

INTERRUPTED = "Interrupted. What is on show belongs to earlier settings. Move a control to compute again."


class Watcher:
    """What a lab tells whoever shows it. This one shows nothing."""

    def computing(self) -> AbstractContextManager[None]:
        return nullcontext()

    def changed(self) -> None:
        """There is a new frame, or an error."""

    def has_caller_to_interrupt(self) -> bool:
        return True


class _Chosen(NamedTuple):
    """The preset that was last chosen."""

    name: str
    loaded: list[Any]  # what each image control held afterward
    set_aside: dict[str, Any]  # the reader's own images that it took off the screen, by control


class LabState:
    """Once started, it calls ``function`` whenever a control changes. A control is a plain one or a widget.

    ``opening`` sets controls before the first call, and ``conditions`` say when each is enabled. ``call`` is the
    Python that takes the controls' values to make this state again.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        controls: Mapping[str, Any],
        *,
        title: str | None = None,
        presets: Presets | None = None,
        pure: bool | None = None,
        conditions: Mapping[str, Condition] | None = None,
        opening: Mapping[str, Any] | None = None,
        call: str = "",
    ) -> None:
        name = getattr(function, "__name__", "")
        self.function, self.name = function, name if name.isidentifier() else "lab"
        self.title = self.name.replace("_", " ").capitalize() if title is None else str(title)
        self.pure, self.recordable = bool(pure), pure is None or bool(pure)
        self.controls = MappingProxyType(dict(controls))
        self.images = [control for control in controls.values() if isinstance(control, ImageValue)]
        self.presets = _checked_presets(presets or {}, controls)
        self.defaults = {name: value for name, value in self.values().items() if controls[name] not in self.images}
        self.scene = compose([], "")
        self.result: Any = None
        self.error: Exception | None = None
        self.outputs: list[Output] = []  # what the function printed or plotted
        self.watcher = Watcher()
        self.lock = threading.RLock()  # callbacks may run on another thread than the notebook's cells
        self._call = call or f"{self.name}.set"
        self.conditions = dict(conditions or {})
        self.origin: tuple[str, Mapping[str, Any]] | None = None  # of a book lab: its name, and the values it was given
        self._conditions = [
            (controls[name], condition, tuple(inspect.signature(condition).parameters))
            for name, condition in self.conditions.items()
        ]
        opening = opening or {}
        # An image control that was made on the opening image need not load it again, and that image is the reader's.
        loaded = [
            name for name in opening if controls.get(name) in self.images and controls[name].value is opening[name]
        ]
        own = {name: value for name, value in self.values().items() if name not in loaded}
        self._authors_images = [
            values[name] for values in (own, *self.presets.values()) for name in values if controls[name] in self.images
        ]
        self._profile: Segment | None = None
        self._changes: Counter[Any] = Counter()  # of each control's value, and under None of anything else
        self._changing, self._stale, self._listening, self._has_printed = 0, False, False, False
        self._chosen = _Chosen("", [], {})
        self._assign({name: value for name, value in opening.items() if name not in loaded})
        self.opening = self.values()

    def start(self) -> Self:
        """Compute, and follow the controls from now on."""
        with self.lock:
            if not self._listening:
                self._listening = True
                for control in self.controls.values():
                    control.observe(self._moved, _watched(control))
                self._compute()
        return self

    def stop(self, controls: Sequence[Any]) -> None:
        """Follow these controls no longer, until the next `start`."""
        for control in self.controls.values():
            if control in controls and self._listening:
                control.unobserve(self._moved, _watched(control))
        self._listening = False

    @contextmanager
    def unwatched(self) -> Iterator[None]:
        """Whatever is computed meanwhile is not shown."""
        watcher, self.watcher = self.watcher, Watcher()
        try:
            yield
        finally:
            self.watcher = watcher

    def set(self, **values: Any) -> None:
        """Set several controls and compute once. If one value is refused, none is taken."""
        with self.one_change():
            before = self.values()
            try:
                self._assign(values)
            except Exception:
                self._assign({name: before[name] for name in values if name in before})
                raise

    def choose(self, preset: str) -> None:
        """Go to a preset. Controls that it does not name go to their defaults, but the image stays.

        The reader's own image stays even if the preset names another, unless nothing at all would change. Then the
        preset's image is shown, until a preset that names an image changes a setting.
        """
        if preset not in self.presets:
            raise ValueError(f"preset must be one of {', '.join(map(repr, self.presets))}, not {preset!r}.")
        with self.one_change():
            self._stale = True
            named = [name for name in self.presets[preset] if self.controls[name] in self.images]
            set_aside, values = self._last_chosen.set_aside, self._preset_values(preset)
            if all(same(self.controls[name].value, values[name]) for name in values if name not in named):
                set_aside = set_aside | {name: self.controls[name].value for name in named if name not in values}
                values |= self.presets[preset]
            else:
                values |= {name: own for name, own in set_aside.items() if name in named}
                set_aside = {name: own for name, own in set_aside.items() if name not in named}
            self.set(**values)
            self._chosen = _Chosen(preset, [image.loaded for image in self.images], set_aside)

    @property
    def _last_chosen(self) -> _Chosen:
        """It is forgotten once the reader picks an image."""
        unchanged = all(image.loaded is loaded for image, loaded in zip(self.images, self._chosen.loaded, strict=False))
        return self._chosen if unchanged else _Chosen("", [], {})

    def reset(self) -> None:
        """Go back to the settings that the lab opened with."""
        with self.one_change():
            if self._profile:
                self._show_profile(None)
            self.set(**self.opening)

    def toggle_profile(self) -> None:
        self._show_profile(None if self._profile else ACROSS)

    def values(self) -> dict[str, Any]:
        """Of every control that can change."""
        return {name: control.value for name, control in self.controls.items() if not is_a(control, "fixed")}

    def settings_line(self) -> str:
        """The settings, as a still preview states them."""
        return "    ".join(
            f"{control.description or name}: {_setting(control)}"
            for name, control in self.controls.items()
            if is_shown(control) and hasattr(control, "description")
        )

    def _preset_values(self, preset: str) -> dict[str, Any]:
        values = self.defaults | self.presets[preset]
        return {name: value for name, value in values.items() if not self._shows_own_image(self.controls[name])}

    def _shows_own_image(self, control: Any) -> bool:
        if not isinstance(control, ImageValue) or control.shows_a_sample:
            return False
        value = control.value
        return not any(
            value is image or (isinstance(image, str) and same(value, image)) for image in self._authors_images
        )

    def _assign(self, values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            if name not in self.controls:
                raise TypeError(f"This lab has no control named {name}; it has {', '.join(self.controls)}.")
            assign(name, self.controls[name], value)

    @contextmanager
    def one_change(self) -> Iterator[None]:
        """However many controls change meanwhile, the function is called once."""
        with self.lock:
            self._changing += 1
            try:
                yield
            finally:
                self._changing -= 1
                if not self._changing and (self._stale or self.error or not self._listening):
                    self._compute()

    def _moved(self, change: Any) -> None:
        with self.one_change():
            self._stale = True
            self._changes[change["owner"] if change["name"] == "value" else None] += 1

    def _compute(self) -> None:
        self._stale = False
        for control, condition, needs in self._conditions:
            enable(control, bool(condition(*(self.controls[other].value for other in needs))))
        printed = Printed()
        try:
            with self.watcher.computing():
                self.scene = self.scene_for({}, printed)
        except KeyboardInterrupt:
            self.fail(InterruptedError(INTERRUPTED))
            if self.watcher.has_caller_to_interrupt():
                raise
            return
        except Exception as error:
            self.outputs = printed.outputs
            self.fail(error)
            return
        self.outputs = printed.outputs
        self._has_printed |= bool(printed.outputs)
        counts = [panel.steps for panel in self.scene.panels if isinstance(panel, Grid) and panel.steps]
        for control in self.controls.values():
            if counts and isinstance(control, StepValue):
                control.count = counts[-1]
        self.result, self.error = self.scene.result, None
        self.watcher.changed()

    def scene_for(self, instead: Mapping[str, Any], printed: Printed | None = None) -> Scene:
        """With these values in place of their controls'. It changes nothing."""
        arguments = {name: argument(control) for name, control in self.controls.items()} | dict(instead)
        printed = printed or Printed()
        with printed.collecting():
            returned = self.function(**arguments)
            for_panels = printed.take_from(returned)
        if for_panels is None and (printed.outputs or self._has_printed):
            for_panels = []
        rows, caption = arrange(for_panels, self.images[0].argument if self.images else None)
        scene = with_editing(with_profile(rows, self._profile, self._move_profile), caption, self.controls)
        return scene if rows else replace(scene, result=returned)

    def frame_at_stop(self, name: str, stop: int) -> Frame:
        instead = {name: stops_of(self.controls[name])[stop]}
        return self._frame(self.scene_for(instead), self.values() | instead)

    def sliders(self) -> list[Slider]:
        """What the page needs to prefetch frames. A frame holds for as long as its slider's ``context`` stays the same."""
        shown = [(name, control) for name, control in self.controls.items() if is_shown(control)]
        return [
            {
                "name": name,
                "place": place,
                "count": count,
                "start": getattr(control, "min", 0),
                "step": getattr(control, "step", 1),
                "stop": stop_at(control),
                "disabled": getattr(control, "disabled", False),
                "context": self._changes.total() - self._changes[control],
            }
            for place, (name, control) in enumerate(shown)
            if self.pure and (count := len(stops_of(control)))
        ]

    def _show_profile(self, line: Segment | None) -> None:
        with self.one_change():
            self._profile, self._stale = line, True
            self._changes[None] += 1

    def _move_profile(self, line: Segment) -> dict[str, Any]:
        """A gesture that sets no control: the profile belongs to the view, like the zoom."""
        self._show_profile(line)
        return {}

    def fail(self, error: Exception) -> None:
        with self.lock:
            self.error = error
            self.watcher.changed()

    @property
    def problem(self) -> str:
        if self.error is None or isinstance(self.error, InterruptedError):
            return str(self.error or "")
        words, advice = in_plain_words(self.error, self.function), advice_on_text(self.controls)
        return f"{words.removesuffix('.')}. {advice}" if advice else words

    def frame(self) -> Frame:
        """What the page should show now."""
        return {**self._frame(self.scene, self.values()), "error": self.problem or None}

    def _frame(self, scene: Scene, values: Mapping[str, Any]) -> Frame:
        last = self._last_chosen.name
        whole = {name: self._preset_values(name) for name in self.presets}
        # On the reader's own image, a preset that is about a sample counts only once it has been pressed.
        whole = {name: own for name, own in whole.items() if name == last or own.keys() >= self.presets[name].keys()}
        fitting = [name for name in whole if all(same(values.get(key), value) for key, value in whole[name].items())]
        # The one just pressed wins, and otherwise one that names the image.
        preset = max(fitting, key=lambda name: (name == last, len(whole[name])), default=None)
        return {
            **scene.spec,
            "title": self.title,
            "presets": list(self.presets),
            "preset": preset,
            "images": [
                self._image_summary(name, preset) for name in self.controls if self.controls[name] in self.images
            ],
            "profile": self._profile is not None,
            "call": self._recreating_call(values),
            "error": None,
        }

    def _image_summary(self, name: str, preset: str | None) -> str:
        control = self.controls[name]
        if name in self._last_chosen.set_aside:
            return f"{control.summary}. This is the preset's image. Yours is still in the {control.description} menu"
        kept = preset and self._shows_own_image(control) and name in self.presets[preset]
        return control.summary + ". Presets keep your image; press this one again to see its own" * bool(kept)

    def _recreating_call(self, values: Mapping[str, Any]) -> str:
        arguments, remark = [], ""
        for name, value in values.items():
            control = self.controls[name]
            if isinstance(control, ImageValue) and (value := control.source_text) is None:
                remark = f"  # and {name}= your array"
            else:
                arguments.append(f"{name}={literal(value)}")
        return f"{self._call}({', '.join(arguments)}){remark}"


def _watched(control: Any) -> list[str]:
    return list(getattr(control, "watched_traits", ["value", *filter(control.has_trait, GEOMETRY)]))


def _setting(control: Any) -> str:
    if isinstance(control, ImageValue):
        return control.label
    if isinstance(control.value, bool):
        return "on" if control.value else "off"
    return str(getattr(control, "label", None) or literal(control.value))[:40]


def _checked_presets(presets: Presets, controls: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    if not isinstance(presets, Mapping) or not all(isinstance(values, Mapping) for values in presets.values()):
        raise TypeError('presets must map each name to control values, as in {"Brighter": {"gamma": 0.4}}.')
    for preset, values in presets.items():
        if unknown := [name for name in values if name not in controls]:
            raise ValueError(f"The preset {preset!r} sets {unknown[0]}, but the controls are {', '.join(controls)}.")
    return {str(preset): dict(values) for preset, values in presets.items()}
