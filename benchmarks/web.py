"""What the web edition weighs, what its labs keep, and how long an export takes: python -m benchmarks.web FOLDER"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

import nbformat

from dipwidgets.web.running import facts_of
from dipwidgets.web.section import DATA
from tests.web.reading import Recorded


def export(site: Path, *flags: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "dipwidgets", "export", str(site), *flags], check=True)
    return time.perf_counter() - start


def main_stops(lab: Recorded) -> tuple[int, int] | None:
    """The stops of the first slider that leave every other control as the lab opens, and those that it has in Python."""
    controls, opening = lab.header["controls"], lab.frames[0]["state"]
    kinds = [control["kind"] for control in controls]
    if "slider" not in kinds or "step" in kinds:
        return None
    main = kinds.index("slider")
    others = [place for place in range(len(controls)) if place != main]
    kept = sum(all(frame["state"][place] == opening[place] for place in others) for frame in lab.frames)
    low, high, step = controls[main]["range"]
    return kept, max(kept, round((high - low) / step) + 1)


def main(site: Path) -> None:
    whole, again = export(site, "--redo"), export(site)
    print(f"All sections: {whole:.0f} s. With nothing changed: {again:.1f} s, {again / whole:.3f} of that.")
    print(f"The site: {sum(file.stat().st_size for file in site.rglob('*') if file.is_file()) / 1e6:.0f} MB.")
    sizes, stops = [], []
    for notebook in sorted(site.glob("*/*.ipynb")):
        outputs = [output for cell in nbformat.read(notebook, 4).cells for output in cell.get("outputs", [])]
        for facts in filter(lambda facts: facts.get("kind") == "lab", map(facts_of, outputs)):
            script = (site / DATA / facts["file"]).read_bytes()
            lab = Recorded(script)
            sizes.append(len(script) / 1e6)
            stops.append(main_stops(lab))
            kept = "{} of {} stops".format(*stops[-1]) if stops[-1] else ""
            print(f"{facts['title'][:50]:50} {sizes[-1]:5.2f} MB {len(lab.frames):5} frames  {kept}")
    print(f"{len(sizes)} labs: a median of {statistics.median(sizes):.1f} MB, and at most {max(sizes):.2f}.")
    thinned = [kept for kept, full in filter(None, stops) if kept < full]
    print(f"Of {sum(map(bool, stops))} main sliders, {len(thinned)} lose stops.")
    print(f"Those keep {min(thinned)} to {max(thinned)}, with a median of {statistics.median(thinned):g}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
