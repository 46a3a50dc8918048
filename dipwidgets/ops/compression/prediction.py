"""PNG's predictors, which guess a pixel from its neighbors to the left, above, and above left."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..calling import drops_alpha
from ..checks import Array
from ..convert import by_channel
from ..rounding_errors import as_integers

# Undoing the mean or Paeth's predictor takes a step of Python for each diagonal.
MOST_DIAGONALS = 200_000


def _paeth(left: Array, above: Array, corner: Array) -> Array:
    """The neighbor that is nearest to ``left + above - corner``; on a tie, the first in that order."""
    to_left, to_above, to_corner = abs(above - corner), abs(left - corner), abs(left + above - 2 * corner)
    return np.where(
        (to_left <= to_above) & (to_left <= to_corner), left, np.where(to_above <= to_corner, above, corner)
    )


PREDICTORS: dict[str, Callable[[Array, Array, Array], Array]] = {
    "left": lambda left, above, corner: left,
    "above": lambda left, above, corner: above,
    "mean": lambda left, above, corner: (left + above) // 2,
    "paeth": _paeth,
}


def _integers(name: str, value: ArrayLike, remedy: str) -> Array:
    array = as_integers(checks.image(name, value))
    if array.dtype.kind == "f":
        raise TypeError(f"{name} must hold whole numbers, not {array.dtype} values: {remedy}.")
    if array.itemsize > 2 and (reach := max(-int(array.min()), int(array.max()))) >= 2**24:
        raise ValueError(f"{name} must hold numbers of at most 24 bits, but reaches {reach} in magnitude.")
    return array


@drops_alpha
def prediction_errors(f: ArrayLike, *, predictor: str = "left") -> Array:
    """Each pixel minus a prediction from the pixels before it. Neighbors outside the image count as 0.

    Parameters
    ----------
    f : array_like
        A signal, or a gray or color image, of whole numbers of at most 24 bits. Alpha is left out.
    predictor : str, default "left"
        ``"left"``, ``"above"``, the ``"mean"`` of those two rounded down, or ``"paeth"``: whichever of the left, upper
        and upper left neighbors is nearest to ``left + above - upper left``. PNG calls them Sub, Up, Average and Paeth.

    Returns
    -------
    ndarray
        int32, in the shape of ``f``. PNG stores these modulo 256.

    Examples
    --------
    >>> dip.compression.prediction_errors([100, 102, 103, 101]).tolist()
    [100, 2, 1, -2]
    """
    predict = PREDICTORS[checks.choice("predictor", predictor, PREDICTORS)]
    pixels = _integers("f", f, "call dip.to_uint8(f) first, or dip.to_uint8(255 * f) if f is on 0..1")

    def errors(channel: Array) -> Array:
        padded = np.pad(channel.astype(np.int16 if channel.itemsize == 1 else np.int32), (1, 0))
        return np.subtract(padded[1:, 1:], predict(padded[1:, :-1], padded[:-1, 1:], padded[:-1, :-1]), dtype=np.int32)

    return by_channel(errors, np.atleast_2d(pixels)).reshape(pixels.shape)


@drops_alpha
def from_prediction_errors(errors: ArrayLike, *, predictor: str = "left", wrap: bool = False) -> Array:
    """The image that has these `prediction_errors`, exactly.

    Parameters
    ----------
    errors : array_like
        Whole numbers, in the shape of a signal, or of a gray or color image.
    predictor : str, default "left"
        The one that made the errors. For ``"mean"`` and ``"paeth"``, rows plus columns may be at most 200,000.
    wrap : bool, default False
        Add modulo 256, as a PNG decoder does. Errors that were stored modulo 256 need this.

    Returns
    -------
    ndarray
        int64, in the shape of ``errors``.

    Examples
    --------
    >>> dip.compression.from_prediction_errors([100, 2, 1, -2]).tolist()
    [100, 102, 103, 101]
    >>> dip.compression.from_prediction_errors([100, 2, 1, 254], wrap=True).tolist()
    [100, 102, 103, 101]
    """
    predict = PREDICTORS[checks.choice("predictor", predictor, PREDICTORS)]
    given = _integers("errors", errors, "call np.round(errors).astype(int) first")
    # A bitwise and with 255 is modulo 256, and one with -1 changes nothing.
    e, mask = np.atleast_2d(given), 255 if wrap else -1
    if predictor in ("left", "above"):
        return (e.cumsum(1 if predictor == "left" else 0, np.int64) & mask).reshape(given.shape)
    rows, columns = e.shape[:2]
    if rows + columns > MOST_DIAGONALS:
        raise ValueError(
            f"errors has shape {given.shape}, but for {predictor!r} rows plus columns may be at most {MOST_DIAGONALS:,}."
        )
    f = np.zeros((rows + 1, columns + 1, *e.shape[2:]), np.int64)
    # The pixels of one diagonal depend only on the two diagonals before it.
    for diagonal in range(rows + columns - 1):
        x = np.arange(max(0, diagonal - columns + 1), min(rows, diagonal + 1))
        y = diagonal - x
        f[x + 1, y + 1] = (e[x, y].astype(np.int64) + predict(f[x + 1, y], f[x, y + 1], f[x, y])) & mask
    return f[1:, 1:].reshape(given.shape).copy()
