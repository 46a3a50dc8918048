"""The labs of chapter 13."""

import io
import re

import numpy as np
import pytest
from PIL import Image
from scipy import fft
from skimage.measure import shannon_entropy
from skimage.metrics import peak_signal_noise_ratio

import dipwidgets as dip

from .common import PIECE, at, close, load, rounded

COLORS = dip.load("chelsea", color=True)[60:188, 120:280]


def by_pillow(f, quality):
    Image.fromarray(f).save(file := io.BytesIO(), "JPEG", quality=quality, optimize=True)
    return file.tell(), Image.open(file)


@at("Finished")
def test_huffman_tree(shown):
    assert shown.result[:, 2].tolist() == ["00", "10", "01", "110", "1110", "11111", "111101", "111100"]
    assert "11053/4096 = 2.6985" in shown.caption and "2.6500" in shown.caption
    assert [int(dot.label) for dot in shown.panel("The tree").marks[-7:]] == [203, 448, 777, 1433, 1640, 2456, 4096]


@at("The scan")
def test_prediction_entropy(shown):
    f = load("mri")
    errors = np.diff(f, prepend=0)
    close(shown.result, errors)
    assert shown.panel("Levels").title.endswith(f"{shannon_entropy(f):.2f} bits")
    assert shown.panel("Errors").title.endswith(f"{shannon_entropy(errors):.2f} bits")
    close(shown.curves("Errors")[0][255], 100 * np.mean(errors == 0))
    assert f"{f[150, 200]:.0f} - {f[150, 199]:.0f} =" in shown.panel("Prediction").explain(150, 200)


@at("Three", image=PIECE)
def test_dct_terms(shown):
    terms = fft.dctn(PIECE.reshape(12, 8, 16, 8), axes=(1, 3), norm="ortho")
    kept = np.add.outer(range(8), range(8)) < 2
    expected = fft.idctn(terms * kept[:, None], axes=(1, 3), norm="ortho").reshape(PIECE.shape)
    close(shown.result, expected)
    assert f"{peak_signal_noise_ratio(PIECE / 255, expected / 255, data_range=1):.1f} dB" in shown.caption


@at("Quality 10", image=PIECE, spot=(0.5, 0.5))
def test_jpeg_block(shown):
    block, table = PIECE[48:56, 64:72], np.reshape(by_pillow(PIECE, 10)[1].quantization[0], (8, 8))
    q = np.round(fft.dctn(block - 128.0, norm="ortho") / table)
    close(shown["1."], block)
    close(shown["3."], table)
    close(shown["4."], q)
    close(shown.result, rounded(fft.idctn(q * table, norm="ortho") + 128))
    assert shown.caption.startswith(f"{np.sum(q == 0)} of the 64")


@at("Quality 50", image=COLORS)
def test_jpeg_quality(shown):
    size, real = by_pillow(COLORS, 50)
    assert np.abs(shown.result - np.asarray(real, float)).mean() < 1
    assert int(re.sub(r".*: |\D", "", shown.panel("Quality").title)) == pytest.approx(size, rel=0.03)
    close(shown.panel("PSNR").marks[0].y, peak_signal_noise_ratio(COLORS, np.asarray(real)), within=0.2)
