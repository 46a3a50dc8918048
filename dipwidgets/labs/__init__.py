"""The book's labs. Each call makes a fresh `Lab`, and any control can be preset by keyword."""

import importlib
import pkgutil

from .kit import MAKERS

# Every function that a module here decorates with @lab is public, under its own name.
for _module in pkgutil.walk_packages(__path__, f"{__name__}."):
    importlib.import_module(_module.name)
globals().update(MAKERS)

__all__ = sorted(MAKERS)
