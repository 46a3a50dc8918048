"""What a lab can show, as plain data. A lab's function returns a list of these, or a list of rows of them."""

from .grid import Grid
from .marks import Band, Box, Circle, Dot, Handle, Line
from .picture import Picture
from .plot import Curve, Histogram, Plot
from .text import Caption, Text

__all__ = [
    "Band",
    "Box",
    "Caption",
    "Circle",
    "Curve",
    "Dot",
    "Grid",
    "Handle",
    "Histogram",
    "Line",
    "Picture",
    "Plot",
    "Text",
]
