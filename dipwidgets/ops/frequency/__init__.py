"""The frequency domain: ``dip.frequency``. Spectra and transfer functions are centered at ``(M//2, N//2)``."""

from .filtering import Spectrum, apply, homomorphic
from .transfer import bandpass, bandreject, high_emphasis, highpass, lowpass, notch_pass, notch_reject
from .transform import dft, idft, spatial_kernel, transfer_function, wave

__all__ = [
    "Spectrum",
    "apply",
    "bandpass",
    "bandreject",
    "dft",
    "high_emphasis",
    "highpass",
    "homomorphic",
    "idft",
    "lowpass",
    "notch_pass",
    "notch_reject",
    "spatial_kernel",
    "transfer_function",
    "wave",
]
