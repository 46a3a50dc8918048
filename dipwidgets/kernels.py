"""Spatial kernels. The source is in ``ops``."""

from .ops.kernels import *  # noqa: F403
from .ops.kernels import __all__ as __all__
