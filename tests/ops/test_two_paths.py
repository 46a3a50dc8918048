"""The definitions in NumPy and the fast paths give the same values."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.ops import fast

from .without_libraries import everything

BORDERS = ["zero", "replicate", "symmetric", "reflect101", "wrap", "keep", 7]


@pytest.mark.parametrize("seed", range(35))
def test_filters(agree, seed):
    rng = np.random.default_rng(seed)
    dtype, border = [np.uint8, np.uint16, np.int16, np.float32, np.float64][seed % 5], BORDERS[seed % 7]
    shape = (*rng.integers(1, 30, 2), *[3][: seed % 4 == 0])
    f = rng.uniform(0, 256 if dtype == np.uint8 else 4000, shape).astype(dtype)
    for function in dip.correlate, dip.convolve:
        for w in rng.normal(size=rng.integers(1, 7, 2)), rng.integers(-9, 9, rng.integers(7, 40, 2)):
            agree(function, f, w, border=border)
        agree(function, f, w, mode="full")
    for longest in 9, 300:
        agree(dip.correlate_separable, f, *(rng.normal(size=n) for n in rng.integers(1, longest, 2)), border=border)
    for size in 1, 3, 5, 2 * int(rng.integers(3, 25)) + 1:
        for function in dip.median, dip.min_filter, dip.max_filter, dip.kuwahara, dip.local_variance:
            agree(function, f, size, border=border)
        agree(dip.box_blur, f, size + seed % 2, border=border)
        agree(dip.rank_filter, f, size, int(rng.integers(size**2)), border=border)
    agree(dip.max_filter, f, 201)
    agree(dip.gaussian_blur, f, 2.5, border="partial")
    gray = np.atleast_3d(f)[..., 0]
    agree(dip.match_template, gray, gray[:9, :8])
    agree(dip.frequency.dft, gray)
    agree(dip.frequency.idft, gray + 1j * gray[::-1])
    agree(dip.frequency.apply, f, rng.normal(size=gray.shape))
    few = rng.integers(0, 8, shape, np.uint8)
    agree(dip.local_equalize, few, 15, border=border)
    agree(dip.equalize, few)
    agree(dip.histogram, few.ravel())


@pytest.mark.parametrize("seed", range(30))
def test_resampling_and_regions(agree, seed):
    rng = np.random.default_rng(seed)
    f = rng.integers(0, 256, (*rng.integers(1, 200, 2), 3), np.uint8)
    gray = f[..., 0].copy()
    for image in f, gray:
        agree(fast.shrink, image, *(int(rng.integers(1, side + 1)) for side in gray.shape))
    for factors in (2, 2), rng.integers(1, 7, 2):
        agree(fast.shrink, rng.integers(0, 256, (21 * factors[0], 37 * factors[1]), np.uint8), 21, 37)
    agree(fast.fill, gray, *rng.integers(1, 300, 2).tolist())
    agree(fast.warp, gray, tuple(rng.normal([1, 0, 0, 0, 1, 0], [0.3, 0.3, 9] * 2)))
    agree(fast.count_regions, gray < 9 * seed)


def test_examples_labs_and_checks_give_the_same_without_the_libraries(tmp_path):
    code = (
        "import pickle, sys\n"
        "sys.modules.update(dict.fromkeys('cv2 scipy PIL matplotlib skimage tifffile imagecodecs pydicom'.split()))\n"
        "from tests.ops.without_libraries import everything\n"
        "with open(sys.argv[1], 'wb') as file: pickle.dump(everything(), file)"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path / "found"], check=True, cwd=Path(__file__).parents[2])
    found, expected = pickle.loads((tmp_path / "found").read_bytes()), everything()
    assert found.keys() == expected.keys()

    def same(name, value):
        if isinstance(value, str):
            return found[name] == value
        # The result of `bilateral` on 8 bits, whose fast path is documented to be within 0.001 of a level.
        in_single_precision = name.startswith("bilateral, ") and name.endswith(", panel 2, values")
        return np.allclose(found[name], value, 1e-9, 0.001 if in_single_precision else 1e-6, True)

    assert [name for name, value in expected.items() if not same(name, value)] == []


def test_a_lab_that_opens_on_an_array_offers_it_once_and_keeps_it_under_a_preset():
    f = np.arange(64, dtype=np.uint8).reshape(8, 8)
    state = dip.labs.blur_and_threshold.state(image=f)
    assert [label for label, _ in state.images[0].menu].count("array") == 1
    for name in dip.labs.__all__:
        make = getattr(dip.labs, name)
        presets = make.__signature__.parameters["presets"].default
        if preset := next((preset for preset in presets if "image" in presets[preset]), None):
            state = make.state(image=f)
            before = state.values()
            state.choose(preset)
            # The preset's own image is shown only if nothing else would change.
            changed = any(not np.array_equal(state.values()[key], before[key]) for key in before.keys() - {"image"})
            assert (state.controls["image"].value is f) == changed, name
