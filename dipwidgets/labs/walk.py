"""The stepper: one position of a window on its way over a small image, for any window operation."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..ops import borders
from ..ops.checks import Array, Pair
from ..panels import Box, Grid
from ..panels.arithmetic import in_full, rounded, worked


@dataclass
class Walk:
    padded: Array
    padding: Array  # true for the cells that are not the image's own
    origin: Pair
    result: Array  # one entry for each position of the window inside `padded`
    step: int

    @classmethod
    def over(
        cls, f: Array, shape: tuple[int, ...], origin: Pair, result: Array, step: int, border: str, mode: str = "same"
    ) -> "Walk":
        reach = {"same": borders.margins(shape, origin), "full": [(side - 1,) * 2 for side in shape], "valid": 0}[mode]
        padding = np.pad(np.zeros(f.shape, bool), reach, constant_values=True)  # type: ignore[call-overload]
        return cls(borders.extend(f, reach, border), padding, origin, result, step)

    @property
    def place(self) -> Pair:
        return divmod(min(self.step, self.result.size - 1), self.result.shape[1])

    @property
    def shape(self) -> Pair:
        return len(self.padded) - len(self.result) + 1, self.padded.shape[1] - self.result.shape[1] + 1

    @property
    def window(self) -> Array:
        return self._cut(self.padded)

    @property
    def value(self) -> float:
        return float(self.result[self.place])

    def _cut(self, array: Array) -> Array:
        (x, y), (rows, columns) = self.place, self.shape
        return array[x : x + rows, y : y + columns]

    def _go_to(self, x: int, y: int) -> dict[str, int]:
        return {"step": int(np.ravel_multi_index((x, y), self.result.shape, mode="clip"))}

    def input_grid(self, title: str, span: float = 0, **options: Any) -> Grid:
        """The padded image, with the window on it. Pointing at a cell previews the window's origin there."""
        top, left = np.argwhere(~self.padding)[0].tolist()
        return Grid(
            self.padded,
            title,
            styles={"padding": self.padding},
            marks=[Box(*self.place, *self.shape)],
            offset=(top, left),
            on_hover=lambda x, y: self._go_to(x - self.origin[0], y - self.origin[1]),
            span=span or self.padded.shape[1],
            **options,
        )

    def output_grid(self, title: str, span: float = 0, result: bool = True, **options: Any) -> Grid:
        """The result, filled in as far as the window has come."""
        order = np.arange(self.result.size).reshape(self.result.shape)
        return Grid(
            self.result,
            title,
            styles={"empty": order > order[self.place]},
            marks=[Box(*self.place)],
            on_hover=self._go_to,
            steps=self.result.size,
            span=span or max(self.result.shape[1], 3),
            result=result,
            **options,
        )

    def window_grid(self, values: Array, title: str, span: float = 0, **options: Any) -> Grid:
        """Numbers that belong to the window's cells, with its padding marked."""
        styles = {"padding": self._cut(self.padding)} | options.pop("styles", {})
        return Grid(values, title, styles=styles, span=span or max(self.shape[1], 3), **options)


def kernel_grid(w: Array, title: str, origin: Pair, span: float = 0, **options: Any) -> Grid:
    """With its origin in bold."""
    at_origin = np.zeros(w.shape, bool)
    at_origin[origin] = True
    digits = 4 if np.array_equal(w, w.round(4)) else 3  # sixteenths in full
    return Grid(w, title, styles={"strong": at_origin}, span=span or max(w.shape[1], 3), digits=digits, **options)


def sum_of_products(w: Array, window: Array, total: float, between_rows: str = "   +   ") -> str:
    """Every weight times its pixel, written out."""
    factors, result, count = _as_typed(w) + _as_typed(window), in_full(rounded(total, 2)), np.size(w)
    if len(factors) < 2 * count:
        *factors, result = worked(lambda *each: np.dot(each[:count], each[count:]), np.ravel([w, window]), total, 2, 3)
    factors = [f"({text})" if "−" in text or "/" in text else text for text in factors]
    products = np.reshape([f"{a}×{b}" for a, b in zip(factors[:count], factors[count:], strict=True)], np.shape(w))
    return f"{between_rows.join(' + '.join(row) for row in products)}  =  {result}"


def _as_typed(array: Array) -> list[str]:
    """The numbers exactly, as short decimals or as fractions over one denominator. Empty if they are neither."""
    values = np.ravel(array).tolist()
    if all(round(value, 5) == value for value in values):
        return [in_full(value) for value in values]
    below = math.lcm(*(Fraction(value).limit_denominator(1000).denominator for value in values))
    if below > 1000 or not all(math.isclose(round(value * below) / below, value, rel_tol=1e-14) for value in values):
        return []
    return [f"{in_full(round(value * below))}/{below}" if value % 1 else in_full(value) for value in values]


def window_at(f: Array, x: int, y: int, shape: tuple[int, ...]) -> Array:
    """The window about one pixel, under the replicate border."""
    top, left = borders.origin_of(shape)
    rows, columns = np.arange(shape[0]) + x - top, np.arange(shape[1]) + y - left
    return f[np.ix_(rows.clip(0, len(f) - 1), columns.clip(0, f.shape[1] - 1))]
