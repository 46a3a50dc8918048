"""What cannot be read gets one sentence that names the cause."""

import struct
import tracemalloc
import zlib

import numpy as np
import pytest
from PIL import Image

import dipwidgets as dip
from dipwidgets.images import errors

from ..browser.actions import encoded
from .test_variants import GRAY, LOSSY, SMOOTH, tiff

FILES = {kind: save(Image.fromarray(SMOOTH)) for kind, save in LOSSY.items()}
FILES |= {kind: encoded(SMOOTH, kind) for kind in ("GIF", "BMP", "PPM")}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.4", "is a PDF"),
        (b"Dear students,", "is not an image"),
        (b"<!DOCTYPE html><html>", "is a web page"),
        (b"PK\x03\x04", "is a ZIP archive"),
        (b"P2 2 1 9 3 12", "its header allows 0 to 9"),
        (b"P2 2 2 9 3 1", "cut off or damaged"),
    ],
)
def test_a_file_that_is_no_image(tmp_path, data, cause):
    (tmp_path / "photo.png").write_bytes(data)
    with pytest.raises(dip.ImageError, match=f"^“photo.png” .*{cause}") as caught:
        dip.load(tmp_path / "photo.png")
    assert "\n" not in str(caught.value) and ". " not in str(caught.value)


@pytest.mark.parametrize("kind", FILES)
def test_a_file_that_is_cut_off(kind):
    data = FILES[kind]
    for length in (30, len(data) // 4, len(data) // 2, len(data) * 9 // 10):
        with pytest.raises(dip.ImageError, match="cut off or damaged"):
            dip.load(data[:length])


def test_a_folder_a_missing_path_and_a_mistyped_sample(tmp_path):
    with pytest.raises(dip.ImageError, match="is a folder"):
        dip.load(tmp_path)
    (tmp_path / "holiday.jpeg").touch()
    with pytest.raises(FileNotFoundError, match=r"There is no file .*; did you mean “holiday\.jpeg”"):
        dip.load(tmp_path / "holiday.jpg")
    with pytest.raises(dip.ImageError, match="did you mean “camera”"):
        dip.load("camra")
    with pytest.raises(dip.ImageError, match="backslash"):
        dip.load("C:\new\table.png")


def declaring(kind, side):
    """A small file whose header claims ``side`` × ``side`` pixels."""
    data = bytearray(tiff(GRAY) if kind == "TIFF" else encoded(GRAY, kind))
    if kind == "PNG":
        data[16:24] = struct.pack(">II", side, side)
        data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    elif kind == "TIFF":
        data[18:22] = data[30:34] = struct.pack("<I", side)
    elif kind == "PPM":
        data[:8] = b"P5 %d %d" % (side, side)
    else:
        start, layout = {"JPEG": (data.find(b"\xff\xc0") + 5, ">HH"), "GIF": (6, "<HH"), "BMP": (18, "<II")}[kind]
        struct.pack_into(layout, data, start, side, side)
    return bytes(data)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "GIF", "BMP", "PPM"])
def test_too_many_pixels_are_refused_from_the_header(kind):
    with pytest.raises(dip.ImageError, match=r"16000×16000 pixels \(256.0 megapixels\), over the limit of 250"):
        dip.load(declaring(kind, 16_000))


@pytest.mark.parametrize("kind", FILES)
def test_every_format_has_the_pixel_limit(kind, monkeypatch):
    monkeypatch.setattr(errors, "MAX_PIXELS", 64 * 96 - 1)
    with pytest.raises(dip.ImageError, match="has 64×96 pixels"):
        dip.load(FILES[kind])


def test_too_many_bytes_are_refused_unread(tmp_path):
    with (tmp_path / "scan.tif").open("wb") as file:
        file.truncate(200_100_000)
    tracemalloc.start()
    with pytest.raises(dip.ImageError, match=r"is 200\.1 MB, over the limit of 200 MB"):
        dip.load(tmp_path / "scan.tif")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "GIF", "TIFF"])
def test_pillows_own_lower_limit_does_not_apply(kind, monkeypatch):
    data = FILES[kind]
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 300_000)
    large = encoded(np.zeros((900, 900), np.uint8), kind)
    assert dip.load(data).shape == (64, 96) and dip.load(large).shape == (900, 900)
