"""The frequency domain. The source is in ``ops``."""

from .ops.frequency import *  # noqa: F403
from .ops.frequency import __all__ as __all__
