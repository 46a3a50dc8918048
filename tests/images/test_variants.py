"""One picture, saved every way, loads the same."""

import io
import struct
import unicodedata

import imagecodecs
import numpy as np
import pillow_heif
import pytest
import tifffile
from PIL import Image, ImageCms

import dipwidgets as dip
from dipwidgets.images.reader import read

from ..browser.actions import encoded

GRAY = np.random.default_rng(0).permutation(384).reshape(16, 24).clip(0, 255).astype(np.uint8)
COLOR = np.dstack([GRAY, GRAY[::-1], GRAY[:, ::-1]])
SMOOTH = dip.load("chelsea", color=True)[100:164, 100:196]
DEEP = GRAY.astype(np.uint16) * 257


def tiff(array, **options):
    file = io.BytesIO()
    tifffile.imwrite(file, array, **options)
    return file.getvalue()


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def heic(image, **options):
    file = io.BytesIO()
    pillow_heif.from_pillow(image).save(file, **options)
    return file.getvalue()


def scaled(top, dtype=np.uint16):
    return np.rint(GRAY * (top / 255)).astype(dtype)


GRAY_FILES = {
    **{kind: encoded(GRAY, kind) for kind in ("PNG", "TIFF", "BMP", "GIF", "PPM")},
    "WebP": encoded(GRAY, "WEBP", lossless=True),
    "gray as RGB": encoded(np.dstack([GRAY] * 3)),
    "palette": saved(Image.fromarray(GRAY).convert("P"), "PNG"),
    "opaque alpha": encoded(np.dstack([GRAY, np.full_like(GRAY, 255)])),
    "16-bit PNG": encoded(DEEP),
    "16-bit RGB PNG": imagecodecs.png_encode(np.dstack([DEEP] * 3)),
    "12 bits in a 16-bit PNG": encoded(scaled(4095)),
    "10 bits in a 16-bit TIFF": tiff(scaled(1023)),
    "big-endian": tiff(DEEP, byteorder=">"),
    "BigTIFF, tiled, LZW": tiff(DEEP, bigtiff=True, tile=(16, 16), compression="lzw"),
    "32-bit": tiff(scaled(2**32 - 1, np.uint32)),
    "min-is-white": tiff(255 - GRAY, photometric="miniswhite"),
    "16-bit min-is-white": tiff(65535 - DEEP, photometric="miniswhite"),
    **{f"{dtype} in 0..1": tiff((GRAY / 255).astype(dtype)) for dtype in ("float16", "float32", "float64")},
    "float, any range": tiff(GRAY * 7.5 - 1000),
    "planar": tiff(np.stack([GRAY] * 3), photometric="rgb", planarconfig="separate"),
    "CMYK": tiff(np.dstack([0 * GRAY] * 3 + [255 - GRAY]), photometric="separated"),
    "maxval 1000": b"P5 24 16 1000\n" + scaled(1000, ">u2").tobytes(),
    "plain PGM": b"P2\r\n# a comment\r\n24 16\r\n255\r\n" + " ".join(map(str, GRAY.flat)).encode(),
}


@pytest.mark.parametrize("name", GRAY_FILES)
def test_gray_comes_back_bit_for_bit(name):
    loaded = dip.load(GRAY_FILES[name])
    assert loaded.dtype == np.uint8
    np.testing.assert_array_equal(loaded, GRAY)


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "BMP", "PPM", "WEBP"])
def test_color_is_kept_or_weighted_by_rec_601(kind):
    data = encoded(COLOR, kind, **{"lossless": True} if kind == "WEBP" else {})
    np.testing.assert_array_equal(dip.load(data, color=True), COLOR)
    np.testing.assert_array_equal(dip.load(data), np.floor(COLOR @ [299, 587, 114] / 1000 + 0.5))


LOSSY = {
    "JPEG": lambda image, **options: saved(image, "JPEG", quality=95, **options),
    "progressive CMYK JPEG": lambda image, **options: saved(
        image.convert("CMYK"), "JPEG", quality=95, progressive=True, **options
    ),
    "WebP": lambda image, **options: saved(image, "WEBP", quality=95, **options),
    "AVIF": lambda image, **options: saved(image, "AVIF", quality=95, speed=10, **options),
    "HEIC": lambda image, **options: heic(image, quality=90, **options),
    "PNG": lambda image, **options: saved(image, "PNG", **options),
    "TIFF": lambda image, **options: saved(image, "TIFF", **options),
}
# How a camera stores an upright scene under each EXIF code.
STORED = {
    1: SMOOTH,
    2: SMOOTH[:, ::-1],
    3: SMOOTH[::-1, ::-1],
    4: SMOOTH[::-1],
    5: SMOOTH.swapaxes(0, 1),
    6: SMOOTH.swapaxes(0, 1)[::-1],
    7: SMOOTH.swapaxes(0, 1)[::-1, ::-1],
    8: SMOOTH.swapaxes(0, 1)[:, ::-1],
}


@pytest.mark.parametrize("kind", LOSSY)
def test_every_orientation_comes_out_upright(kind):
    for code, stored in STORED.items():
        exif = Image.Exif()
        exif[0x0112] = code
        loaded = dip.load(LOSSY[kind](Image.fromarray(stored), exif=exif.tobytes()), color=True)
        assert loaded.shape == SMOOTH.shape and np.abs(loaded - SMOOTH.astype(int)).mean() < 3, code


@pytest.mark.parametrize("bits", [1, 2, 4])
def test_shallow_files_fill_the_range(bits):
    top = 2**bits - 1
    levels = GRAY >> (8 - bits)
    for data in (tiff(levels, bitspersample=bits), b"P5 24 16 %d\n" % top + levels.tobytes()):
        np.testing.assert_array_equal(dip.load(data), levels * (255 // top))


def test_transparency_goes_over_white():
    straight = np.array([[[0, 0, 0, 0], [0, 0, 0, 255], [100, 100, 100, 51]]], np.uint8)
    premultiplied = np.array([[[0, 0, 0, 0], [0, 0, 0, 255], [20, 20, 20, 51]]], np.uint8)
    files = [encoded(straight), encoded(straight, "WEBP", lossless=True), straight]
    files += [tiff(premultiplied, photometric="rgb", extrasamples=["assocalpha"])]
    files += [imagecodecs.png_encode(straight.astype(np.uint16) * 257)]
    for source in files:
        assert dip.load(source).tolist() == [[255, 0, 224]]
    assert dip.load(encoded(np.array([[5, 9]], np.uint8), "GIF", transparency=9, optimize=False)).tolist() == [[5, 255]]


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "JPEG", "WebP", "AVIF", "HEIC"])
def test_a_color_profile_is_applied(kind):
    # sRGB with its red and blue primaries exchanged.
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    profile = profile.replace(b"rXYZ", b"????").replace(b"bXYZ", b"rXYZ").replace(b"????", b"bXYZ")
    loaded = read(LOSSY[kind](Image.fromarray(SMOOTH[..., ::-1]), icc_profile=profile), color=True)
    assert np.abs(loaded.pixels - SMOOTH.astype(int)).mean() < 3
    assert "color profile converted to sRGB" in loaded.notes


def test_deep_data_is_scaled_by_its_declared_depth():
    assert dip.load(tiff(np.array([[0, 4096, 32768]], np.uint16))).tolist() == [[0, 16, 128]]
    dim = tiff(np.array([[0, 514, 1023]], np.uint16))
    assert read(dim).notes == ["16-bit with no value over 1023, so read as 10-bit"]
    assert dip.load(dim, bits=16).tolist() == [[0, 2, 4]]
    assert dip.load(dim, bits=12).tolist() == [[0, 32, 64]]
    assert dip.load(tiff(np.array([[0, 819]], np.uint16), bitspersample=12)).tolist() == [[0, 51]]
    assert dip.load(tiff(np.array([[np.nan, 0.2, np.inf, 0.4]], np.float32))).tolist() == [[0, 51, 255, 102]]
    assert dip.load(tiff(np.full((1, 2), np.nan, np.float32))).tolist() == [[0, 0]]


@pytest.mark.parametrize("kind", ["TIFF", "GIF", "PNG", "WEBP"])
def test_the_first_page_or_the_one_asked_for(kind):
    pages = [Image.new("L", (4, 3), level) for level in (10, 90, 200)]
    data = saved(pages[0], kind, save_all=True, append_images=pages[1:], lossless=True)
    assert [dip.load(data)[0, 0], dip.load(data, page=2)[0, 0]] == [10, 200]
    assert read(data).notes[0] == "page 1 of 3"
    with pytest.raises(dip.ImageError, match="has 3 pages, counted from 0, so there is no page=3"):
        dip.load(data, page=3)


def test_a_top_down_bmp():
    data = bytearray(encoded(GRAY[::-1], "BMP"))
    data[22:26] = struct.pack("<i", -16)
    np.testing.assert_array_equal(dip.load(data), GRAY)


def test_paths_as_people_give_them(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    path = tmp_path / "my café.JPG"
    path.write_bytes(GRAY_FILES["PNG"])
    decomposed = unicodedata.normalize("NFD", str(path))
    with path.open("rb") as file:
        for source in (path, f'"{path}"', f" '{path}'\n", "~/my café.JPG", decomposed, path.as_uri(), file, file):
            np.testing.assert_array_equal(dip.load(source), GRAY)


def test_every_sample_loads_as_a_copy():
    from dipwidgets.images.samples import NAMES

    for name in NAMES:
        first = dip.load(name)
        assert first.dtype == np.uint8 and first.ndim == 2 and np.ptp(first) > 20, name
        first[:] = 0
        assert dip.load(name).any()
