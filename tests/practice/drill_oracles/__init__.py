"""Each drill solved again from what a student is shown. Nothing here imports dipwidgets.

An oracle has its drill's name. It takes a `Shown`, and gives the answer's rows.
"""

import inspect

from . import color_and_compression, filters, frequency_and_geometry, levels, regions

ORACLES = {
    name: oracle
    for module in (levels, filters, frequency_and_geometry, color_and_compression, regions)
    for name, oracle in inspect.getmembers(module, inspect.isfunction)
    if oracle.__module__ == module.__name__ and not name.startswith("_")
}
