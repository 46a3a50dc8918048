"""Other people's test images, read in place, against ImageMagick's decoding of each."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pillow_heif
import pytest
import tifffile
from PIL import ImageCms

import dipwidgets as dip

FOLDER = Path(os.environ.get("DIPWIDGETS_TEST_IMAGES") or Path(__file__).parents[3] / "shared" / "images")
FILES = sorted(path for path in FOLDER.glob("*/*") if path.suffix not in ("", ".txt"))
LOSSY = (".jpg", ".mpo", ".webp", ".heic", ".heif")

pytestmark = pytest.mark.skipif(not FILES, reason="No public test images: set DIPWIDGETS_TEST_IMAGES to their folder")


def is_magick(program):
    """Other programs are called convert too."""
    return subprocess.run([program, "-version"], capture_output=True).stdout.startswith(b"Version: ImageMagick")


MAGICK = next(filter(is_magick, filter(None, map(shutil.which, ("magick", "convert")))), None)


def magick(path, scratch):
    """The first frame, upright, as RGBA on 0..1."""
    (scratch / "srgb.icc").write_bytes(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    ask = [MAGICK, f"{path}[0]", "-auto-orient", "-format", "%h %w %[colorspace]", "info:"]
    rows, columns, model = subprocess.check_output(ask, stderr=subprocess.DEVNULL, text=True).split()
    # As ours, no gamma correction, and no profile for a gray file.
    color = ["-profile", scratch / "srgb.icc"] if model in ("sRGB", "CMYK") else []
    color += ["-set", "colorspace", "sRGB"] if model.endswith(("Gray", "RGB")) else []
    command = [MAGICK, f"{path}[0]", "-auto-orient", *color, "-colorspace", "sRGB", "-depth", "16", "-endian", "LSB"]
    raw = subprocess.check_output([*command, "rgba:-"], stderr=subprocess.DEVNULL)
    return np.frombuffer(raw, "<u2").reshape(int(rows), int(columns), 4) / 65535


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_file_agrees_with_an_independent_decoder(path, tmp_path):
    loaded = dip.load(path, color=True)
    if not MAGICK:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("ImageMagick is not installed")
    color, alpha = np.split(magick(path, tmp_path), [3], axis=2)
    if path.suffix.startswith(".tif") and color.max() <= 1023 / 65535:
        color = color * 65535 / 1023  # a 16-bit file that uses ten bits
    # ImageMagick 6 misreads three files, so what it leaves out is put back here.
    if path.name == "seq-1c-4b-miniswhite-fb92dcae.tiff":
        color = np.arange(256).reshape(16, 16, 1) % 16 / 15
    elif path.name == "RGBA_8__128x128.heif":
        alpha = np.asarray(pillow_heif.open_heif(path))[..., 3:] / 255
    elif path.name == "minisblack-2c-8b-alpha.tiff":
        premultiplied, alpha = tifffile.imread(path)[..., None] / 255
        color = np.minimum(premultiplied / np.maximum(alpha, 1e-9), 1)
    error = np.abs(loaded - 255 * (color * alpha + 1 - alpha))
    # Lossy decoders differ in how they interpolate color. Otherwise only rounding may differ.
    assert (error.mean() if path.suffix in LOSSY else error.max()) < 1.1
