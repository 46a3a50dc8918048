"""An interactive textbook of image processing: ``import dipwidgets as dip``."""

from importlib import import_module
from typing import Any

# Names load on first use, so that a script or the Jupyter server pays only for the parts that it calls.
_HOMES = {
    "ops.convert": ["to_gray", "to_uint8"],
    "ops.point": [
        "apply_table",
        "gamma",
        "inverse_log",
        "log_scale",
        "log_transform",
        "min_max_stretch",
        "negative",
        "s_curve",
        "slice_levels",
        "stretch",
        "threshold",
    ],
    "ops.bits": ["bit_plane", "hide_bits", "keep_planes", "reveal_bits"],
    "ops.histograms": ["histogram"],
    "images.reader": ["load"],
    "images.errors": ["ImageError"],
    "panels.figure": ["show", "show_grids"],
    "widgets.lab": ["Lab"],
    "widgets.interact": ["interact"],
    "widgets.image_control": ["ImageControl"],
    "widgets.data_controls": ["DataControl", "GridControl"],
    "practice.exercise": ["add_exercise"],
    "practice.tutor": ["check"],
    "practice.problem": ["Problem", "add_drill"],
    "practice.drill_widget": ["drill"],
}
_MODULES = {"labs": "labs", "panels": "panels"}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}

__all__ = sorted([*_HOME_OF, *_MODULES])


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        value = import_module(f".{_MODULES[name]}", __name__)
    elif name in _HOME_OF:
        value = getattr(import_module(f".{_HOME_OF[name]}", __name__), name)
    else:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return __all__
