import numpy as np
import pytest

from dipwidgets.ops import fast


@pytest.fixture
def agree(monkeypatch):
    """``agree(function, ...)`` asserts that the definition in NumPy gives what the fast path does."""

    def compare(function, *args, **options):
        quick = np.asarray(function(*args, **options))
        with monkeypatch.context() as patch:
            patch.setattr(fast, "cv2", None)
            patch.setattr(fast, "library", lambda name: None)
            defined = np.asarray(function(*args, **options))
        assert (defined.dtype, defined.shape) == (quick.dtype, quick.shape)
        tolerance = 1e-9 * max(1, np.abs(quick).max()) if quick.dtype.kind in "fc" else 0
        np.testing.assert_allclose(defined, quick, rtol=0, atol=tolerance, err_msg=f"{function.__name__} {options}")

    return compare


@pytest.fixture(params=["fast", "plain"])
def either_path(request, monkeypatch):
    """Runs a test with the libraries, and again with NumPy alone."""
    if request.param == "plain":
        monkeypatch.setattr(fast, "cv2", None)
        monkeypatch.setattr(fast, "library", lambda name: None)
