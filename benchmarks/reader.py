"""Peak memory and time of dip.load against Pillow, at 12 and 120 megapixels: python -m benchmarks.reader"""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

import dipwidgets as dip

SIZES = {12: (4000, 3000), 120: (12_000, 10_000)}
READERS = {"ours": "dip.load(path)", "Pillow": "np.asarray(Image.open(path).convert('L'))"}
# In a fresh process. Linux only: getrusage would report the parent's peak.
MEASURE = """
import re, sys, time, numpy as np, dipwidgets as dip
from PIL import Image
Image.MAX_IMAGE_PIXELS, path = None, sys.argv[1]
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024
dip.load("text")
before, start = peak(), time.perf_counter()
%s
print(peak() - before, time.perf_counter() - start)
"""


def measure(reader: str, path: Path) -> list[float]:
    return list(map(float, subprocess.check_output([sys.executable, "-c", MEASURE % READERS[reader], path]).split()))


def main() -> None:
    print("file          bytes a pixel   memory / Pillow's   time / Pillow's")
    with tempfile.TemporaryDirectory() as scratch:
        for megapixels, size in SIZES.items():
            photograph = Image.fromarray(dip.load("coffee", color=True)).resize(size)
            for suffix, options in {"jpg": {}, "png": {"compress_level": 1}, "tif": {"compression": "jpeg"}}.items():
                path = Path(scratch, f"photograph.{suffix}")
                photograph.save(path, **options)
                (memory, time), (their_memory, their_time) = (measure(reader, path) for reader in READERS)
                each = memory / megapixels / 1e6
                print(
                    f"{megapixels:3} MP {suffix} {each:16.1f} {memory / their_memory:19.2f} {time / their_time:17.2f}"
                )


if __name__ == "__main__":
    main()
