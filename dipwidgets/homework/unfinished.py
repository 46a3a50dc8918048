"""The results of a run that has not ended, kept in a file so that the next run can go on from them."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from ..state.files import write_whole
from .results import Mark, Result

FORMAT = 1


@dataclass
class Unfinished:
    path: Path
    seed: int  # of the unseen inputs, which must be the same for the whole class
    results: dict[str, Result] = field(default_factory=dict)  # by a hash of all that a result depends on

    def add(self, key: str, result: Result) -> None:
        self.results[key] = result
        results = {key: asdict(each) for key, each in self.results.items()}
        write_whole(self.path, json.dumps({"format": FORMAT, "seed": self.seed, "results": results}).encode())


def read_unfinished(path: Path) -> Unfinished | None:
    if not path.exists():
        return None
    try:
        record = json.loads(path.read_bytes())
        if (version := record["format"]) == FORMAT:
            results = {
                key: Result({test: Mark(**mark) for test, mark in each["marks"].items()}, each["notes"])
                for key, each in record["results"].items()
            }
            return Unfinished(path, int(record["seed"]), results)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(f"“{path}” is not a readable record of an unfinished run. Delete it to start again.") from None
    raise ValueError(f"“{path}” has format {version}, and this dipwidgets reads format {FORMAT}: update it.")
