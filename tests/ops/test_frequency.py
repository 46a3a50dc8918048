import numpy as np
import pytest
from scipy import ndimage
from skimage import filters

import dipwidgets as dip
from dipwidgets import frequency

from .common import assert_close

SHAPES = [(1, 1), (1, 6), (8, 8), (9, 9), (7, 13), (12, 5), (31, 37)]
KINDS = ["ideal", "butterworth", "gaussian"]
rng = np.random.default_rng(0)


@pytest.fixture(params=SHAPES, ids=str)
def f(request):
    return np.random.default_rng(1).integers(0, 256, request.param, np.uint8)


def test_worked_examples():
    assert_close(np.fft.ifftshift(frequency.dft([1, 2, 4, 4])), [11, -3 + 2j, -1, -3 - 2j])
    at = {kind: frequency.lowpass((21, 30), 5, kind=kind)[[10, 13, 10], [15, 19, 21]] for kind in KINDS}
    assert at["ideal"].tolist() == [1, 1, 0] and at["butterworth"][:2].tolist() == [1, 0.5]
    assert at["gaussian"][:2].round(4).tolist() == [1, 0.6065]
    assert frequency.highpass([21], 5, kind="butterworth", order=3)[20] == pytest.approx(1 / (1 + 0.5**6))


def test_the_dft_is_its_sum_and_keeps_the_energy(f):
    down, across = (np.exp(-2j * np.pi * np.outer(np.arange(n) - n // 2, np.arange(n)) / n) for n in f.shape)
    spectrum = frequency.dft(f)
    assert_close(spectrum, down @ f @ across.T, 1e-6)
    assert (np.abs(spectrum) ** 2).mean() == pytest.approx((f.astype(float) ** 2).sum())
    assert_close(frequency.idft(spectrum), f)


@pytest.mark.parametrize("kernel_shape", [(3, 3), (2, 5), (4, 1)])
def test_the_convolution_theorem(f, kernel_shape):
    w = rng.normal(size=kernel_shape)
    transfer = frequency.transfer_function(w, f.shape)
    assert_close(frequency.apply(f, transfer), dip.convolve(f, w, border="wrap"))
    assert_close(dip.convolve(f, frequency.spatial_kernel(transfer), border="wrap"), dip.convolve(f, w, border="wrap"))
    for border in ("zero", "replicate", "symmetric", 50) if min(f.shape) > 4 else ():
        padded = frequency.transfer_function(w, np.multiply(2, f.shape))
        assert_close(frequency.apply(f, padded, padding=border), dip.convolve(f, w, border=border))


def test_apply_is_the_real_part_for_any_transfer_function(f):
    transfer = rng.normal(size=f.shape) + 1j * rng.normal(size=f.shape)
    assert_close(frequency.apply(f, transfer), frequency.idft(transfer * frequency.dft(f)))
    assert_close(frequency.apply(f[0], transfer[0]), frequency.idft(transfer[0] * frequency.dft(f[0])))


@pytest.mark.parametrize("kind", KINDS)
def test_every_filter_gives_real_output_and_means_the_same_with_padding(f, kind):
    makers = [
        (frequency.lowpass, [2]),
        (frequency.highpass, [0]),
        (frequency.bandpass, [3, 2]),
        (frequency.bandreject, [0, 2]),
    ]
    makers += [(frequency.notch_reject, [[(3, -2), (1, 4)], 1.5]), (frequency.notch_pass, [[(0, 2)], 1])]
    for make, arguments in makers:
        transfer = make(f.shape, *arguments, kind=kind)
        assert transfer.min() >= 0 and transfer.max() <= 1
        assert np.abs(np.fft.ifft2(np.fft.ifftshift(transfer * frequency.dft(f))).imag).max() < 1e-9
        padded = make(f.shape, *arguments, kind=kind, padded=True)
        assert_close(padded[len(f) % 2 :: 2, f.shape[1] % 2 :: 2], transfer)
        assert_close(frequency.apply(f, padded, padding="wrap"), frequency.apply(f, transfer))


def test_agreement_with_scipy_and_scikit_image():
    f = dip.load("small_camera").astype(float)
    blurred = ndimage.gaussian_filter(f, 256 / (2 * np.pi * 10), mode="nearest", truncate=8)
    assert_close(frequency.apply(f, frequency.lowpass(f.shape, 10, padded=True), padding="replicate"), blurred, 1e-6)
    theirs = filters.butterworth(f, 20 / 256, high_pass=True, order=3, squared_butterworth=True)
    assert_close(frequency.apply(f, frequency.highpass(f.shape, 20, kind="butterworth", order=3)), theirs)


@pytest.mark.parametrize("kind", KINDS)
def test_a_band_and_a_notch_remove_their_wave(kind):
    shape = (45, 64)
    stripes = frequency.wave(shape, 6, -8, phase=1)
    assert np.argwhere(np.abs(frequency.dft(stripes)) > 1e-6).tolist() == [[16, 40], [28, 24]]
    for transfer in (
        frequency.bandreject(shape, 10, 2, kind=kind),
        frequency.notch_reject(shape, [(6, -8)], 0.5, kind=kind),
    ):
        assert_close(frequency.apply(100 + 30 * stripes, transfer), np.full(shape, 100), 0.01)
    # Butterworth's band is at half height where D² - D0² = ±D·W.
    assert frequency.bandpass([41], 6, 5, kind="butterworth")[[24, 26, 29]].tolist() == [0.5, 1, 0.5]


def test_homomorphic_filtering_takes_a_power_of_each_factor():
    light, detail = (np.exp(0.5 * frequency.wave((64, 64), u, 0)) for u in (1, 30))
    result = frequency.homomorphic(100 * light * detail - 1, 6, low=0.25, high=2)
    gain = 2 - 1.75 * np.exp(-1 / 72)
    assert_close(result + 1, 100 * light**gain * detail**2, 0.01)
    assert_close(
        frequency.homomorphic(np.full((3, 4, 3), 90, np.uint8), 5, padding="replicate"), np.full((3, 4, 3), 90)
    )


def test_a_blur_before_subsampling_prevents_aliasing():
    fine = frequency.wave((64, 64), 0, 28)
    assert_close(dip.subsample(fine, 2), frequency.wave((32, 32), 0, 4))
    assert np.abs(dip.subsample(fine, 2, sigma=1)[:, 2:-2]).max() < 0.03


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: frequency.apply(np.ones((4, 4)), np.ones((4, 4)), padding="zero"), "make it with padded=True"),
        (lambda: frequency.apply(np.ones((4, 4)), np.ones((8, 8))), "needs padding="),
        (lambda: frequency.lowpass(np.ones((4, 4)), 2), r"such as f\.shape"),
        (lambda: frequency.lowpass((4, 4), -2), "cutoff must be .* at least 0"),
        (lambda: frequency.lowpass((4, 4), 2, kind="box"), "'ideal', 'butterworth', 'gaussian', not 'box'"),
        (lambda: frequency.notch_reject((4, 4), (1, 2), 2), "list of pairs"),
        (lambda: frequency.dft(np.ones((4, 4, 3))), r"dip\.to_gray"),
        (lambda: frequency.homomorphic([[-1]], 2), "none negative"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
