"""Exercises and drills by name: the book's, and any that a teacher adds."""

import difflib
import importlib
import pkgutil
import sys
from functools import cache
from typing import Generic, TypeVar

from . import catalog

Entry = TypeVar("Entry")


@cache
def _load_catalog() -> None:
    for module in pkgutil.walk_packages(catalog.__path__, f"{catalog.__name__}."):
        importlib.import_module(module.name)


class Registry(Generic[Entry]):
    def __init__(self, noun: str) -> None:
        self._noun = noun
        self._book: dict[str, Entry] = {}
        self._added: dict[str, Entry] = {}
        # For each of the book's entries: the name of the module that added it, and that module's spec at the time.
        self._sources: dict[str, tuple[str, object]] = {}

    def add(self, name: str, entry: Entry, module: str) -> None:
        """A teacher's entry hides the book's of the same name, so a later chapter can never take their name."""
        if not isinstance(name, str) or not name:
            raise TypeError(f"The name of the {self._noun} must be text, not {name!r}.")
        if not module.startswith(catalog.__name__):
            self._added[name] = entry
            return
        # A reload, or an import that is tried again, gives the module a new spec, and may add its own entries again.
        spec = getattr(sys.modules.get(module), "__spec__", None)
        first, first_spec = self._sources.get(name, (module, object()))
        if first != module or first_spec is spec:
            raise ValueError(f"{module} adds a second {self._noun} named {name!r}, after {first}: rename one of them.")
        self._book[name], self._sources[name] = entry, (module, spec)

    def is_added(self, name: str) -> bool:
        return name in self._added

    def names(self) -> list[str]:
        _load_catalog()
        return sorted(self._book | self._added)

    def __getitem__(self, name: str) -> Entry:
        names = self.names()
        if name not in names:
            close = difflib.get_close_matches(str(name), names, 1)
            guess = f" Did you mean {close[0]!r}?" if close else ""
            raise ValueError(
                f"There is no {self._noun} named {name!r}.{guess} The {self._noun}s are {', '.join(names)}."
            )
        return (self._book | self._added)[name]
