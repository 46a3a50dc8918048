"""Fuzzy sets and rules. The source is in ``ops``."""

from .ops.fuzzy import *  # noqa: F403
from .ops.fuzzy import __all__ as __all__
