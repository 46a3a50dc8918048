"""What a coding exercise is made of."""

import inspect
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from .attempt import Case, attempt
from .mistakes import Function, Mistake
from .registry import Registry

KERNELS = "w", "kernel", "element", "template"


class Either(tuple[Any, ...]):
    """Several values of a choice that are all the same mistake."""


@dataclass(frozen=True, eq=False)
class Exercise:
    name: str
    solution: Function
    cases: list[Case]  # smallest first
    mistakes: list[Mistake]
    hints: Sequence[str]
    shrink: bool
    formula: Function  # before rounding; it takes each of `choices` as a keyword
    gives_levels: bool
    choices: Mapping[str, Sequence[tuple[Mistake, Any]]]
    border: str | None
    window: Function | None
    task: str
    explanation: str
    forbid: Sequence[str]
    books_own: Sequence[str]
    more_cases: Callable[[np.random.Generator], Iterable[Any]] | None
    terms: Function | None  # from the arguments to whether the task allows them
    edges: Mapping[Mistake, Function]
    undone: Sequence[str]  # the names of the mistakes that earn no marks
    memo: dict[object, object] = field(default_factory=dict, repr=False)  # results that depend on no student

    @cached_property
    def parameters(self) -> list[str]:
        return list(inspect.signature(self.solution).parameters)[: len(self.cases[0])]

    @property
    def solution_text(self) -> str:
        try:
            return textwrap.dedent(inspect.getsource(self.solution))
        except (OSError, TypeError):
            return ""

    @cached_property
    def kind(self) -> str:
        """Of the solution's results: a "number", a "mask" of 0s and 1s, or "floats"."""
        results = [np.asarray(attempt(self.solution, case).values) for case in self.cases]
        if all(result.ndim == 0 for result in results):
            return "number"
        return "mask" if all(((result == 0) | (result == 1)).all() for result in results) else "floats"

    @cached_property
    def companions(self) -> list[int]:
        """The places of the arrays that always have the shape of the first argument, as a kernel does not."""
        return [
            place
            for place in range(min(map(len, self.cases)))
            if all(isinstance(c[place], np.ndarray) and c[place].shape == getattr(c[0], "shape", 0) for c in self.cases)
        ]

    def allows(self, case: Case) -> bool:
        """Whether the task allows this input, and the solution is finite on it."""
        if self.terms and not attempt(self.terms, case).returned:
            return False
        values = attempt(self.solution, case).values
        return values is not None and bool(np.isfinite(values).all())

    def window_of(self, case: Case) -> tuple[int, int] | None:
        """The shape of the window or the kernel in this case, if the exercise has one."""
        if self.window:
            return tuple(self.window(*case))
        named = dict(zip(self.parameters, case, strict=False))
        if "size" in named:
            return named["size"], named["size"]
        kernels = [named[name] for name in KERNELS if np.ndim(named.get(name, 0)) == 2]
        return np.shape(kernels[0]) if kernels else (3, 3) if self.border else None


EXERCISES: Registry[Exercise] = Registry("exercise")


def add_exercise(
    name: str,
    solution: Function,
    *,
    cases: Iterable[Any],
    mistakes: Mapping[str, Any] | None = None,
    hints: Sequence[str] = (),
    unrounded: Function | None = None,
    shrink: bool = True,
    task: str = "",
    explanation: str = "",
    formula: Function | None = None,
    choices: Mapping[str, Mapping[Any, Any]] | None = None,
    border: str | None = None,
    window: Function | None = None,
    forbid: Sequence[str] = (),
    books_own: Sequence[str] | None = None,
    more_cases: Callable[[np.random.Generator], Iterable[Any]] | None = None,
    allows: Function | None = None,
    edges: Mapping[str, Function] | None = None,
    undone: Sequence[str] = (),
) -> None:
    """Add an exercise for `check`.

    Every exercise knows the usual slips of rounding, range, scale, type and shape, and names them in combination with
    its own.

    Parameters
    ----------
    name : str
        What `check` knows it by. It hides one of the book's that has the same name.
    solution : callable
        Gives the right answers. Its source is shown on request. If it gives booleans, an answer may give 0 and 1, or
        0 and 255.
    cases : iterable
        The inputs to try. Each is a tuple of arguments, or a lone argument.
    mistakes : mapping, optional
        From ``"name: advice"`` to a whole function that makes that mistake. At most one of them is named at a time.
    hints : sequence of str, optional
        Shown one at a time.
    unrounded : callable, optional
        For a result in levels: the formula before rounding and clipping to 0..255.
    shrink : bool, optional
        Whether a failing image may be cropped, to show a smaller example. Arrays that have its shape in every case are
        cropped with it.
    task : str, optional
        The problem, with all that is checked. Homework prints it.
    explanation : str, optional
        How the solution works. It is shown with the source.
    formula : callable, optional
        For any other result: a function that equals `solution`, but takes the `choices`.
    choices : mapping, optional
        From a keyword of `unrounded` or `formula` to its wrong values, each under ``"name: advice"``. The keyword's
        default is the right one. Slips in different choices are named together. List the commonest first.
    border : {"zero", "replicate"}, optional
        For a window operation on the first argument: its right border. The other borders then become known slips.
    window : callable, optional
        From the arguments to the window's shape, if that is not ``size`` a side, the shape of ``w``, ``kernel``,
        ``element`` or ``template``, or 3×3.
    forbid : sequence of str, optional
        Functions or modules that the task rules out, such as ``"np.pad"`` or ``"np.fft"``.
    books_own : sequence of str, optional
        The ``dip`` functions that do the whole task, by default the one of this name. Calling one earns no marks.
    more_cases : callable, optional
        From a NumPy generator to inputs for grading. By default the images of `cases` get other values.
    allows : callable, optional
        From the arguments to whether the task allows them, such as ``lambda f, size: min(f.shape) >= size``. State
        here what the task promises of its inputs. No other input is shown or graded, and each of `cases` must be one.
    edges : mapping, optional
        From ``"name: advice"`` to a function of the arguments that picks out a special kind of input, such as an empty
        class. It is named when an answer goes wrong on those inputs in a way that it does not on the others.
    undone : sequence of str, optional
        The names of those `mistakes` and `choices` that are no slips, but leave the point of the task undone. They are
        named like the others, and earn 0 in homework.

    Returns
    -------
    None

    Examples
    --------
    >>> dip.add_exercise("twice", lambda f: 2.0 * f, cases=[np.array([[1, 200]], np.uint8)])
    >>> dip.check("twice", lambda f: f + f).mistake
    'uint8 wrap-around'
    """
    listed = as_cases(cases)
    if not listed:
        raise ValueError(f"cases must hold at least one input for the exercise {name!r}.")
    if border not in (None, "zero", "replicate"):
        raise ValueError(f"border must be 'zero', 'replicate' or None, not {border!r}.")
    for case in listed:
        if allows and not allows(*case):
            raise ValueError(f"cases holds an input that allows rules out, in the exercise {name!r}: {case}.")
    model = unrounded or formula or solution
    for keyword in choices or {}:
        if keyword not in inspect.signature(model).parameters:
            raise ValueError(f"choices names {keyword}, which is no keyword of the formula of {name!r}.")
    exercise = Exercise(
        name=name,
        solution=solution,
        cases=listed,
        mistakes=[Mistake.of(text, slip) for text, slip in (mistakes or {}).items()],
        hints=_texts(hints),
        shrink=shrink,
        formula=model,
        gives_levels=unrounded is not None,
        choices={keyword: _wrong_values(values) for keyword, values in (choices or {}).items()},
        border=border,
        window=window,
        task=task,
        explanation=explanation,
        forbid=_texts(forbid),
        books_own=[f"dip.{own}" for own in _texts([name] if books_own is None else books_own)],
        more_cases=more_cases,
        terms=allows,
        edges={Mistake.of(text): is_edge for text, is_edge in (edges or {}).items()},
        undone=_texts(undone),
    )
    own = [*exercise.mistakes, *(mistake for slips in exercise.choices.values() for mistake, _ in slips)]
    if unknown := sorted(set(exercise.undone) - {mistake.name for mistake in own}):
        raise ValueError(f"undone names {unknown[0]!r}, which is none of the mistakes or choices of {name!r}.")
    EXERCISES.add(name, exercise, getattr(solution, "__module__", None) or "")


def as_cases(cases: Iterable[Any]) -> list[Case]:
    return sorted((case if isinstance(case, tuple) else (case,) for case in cases), key=size_of)


def size_of(case: Case) -> int:
    return sum(argument.size for argument in case if isinstance(argument, np.ndarray))


def _texts(texts: Sequence[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)


def _wrong_values(values: Mapping[str | Mistake, Any]) -> list[tuple[Mistake, Any]]:
    return [
        (text if isinstance(text, Mistake) else Mistake.of(text), each)
        for text, value in values.items()
        for each in (value if isinstance(value, Either) else [value])
    ]
