"""The short way to make a lab."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .lab import Lab


def interact(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """Make a `Lab` of a function, show it and return it. Use it as ``ipywidgets.interact`` is used::

        @dip.interact(image="camera", gamma=(0.2, 5.0, 0.05))
        def brighten(image, gamma=1.0):
            return dip.gamma(image, gamma)

    ``title=``, ``presets=`` and ``pure=`` are options; every other keyword names a control.
    """
    if function is None:
        return partial(interact, **options)
    lab = Lab(function, **options)
    lab._show_now()
    return lab
