"""DICOM, through the optional pydicom: rescale, window and MONOCHROME1."""

import io
from typing import Any

import numpy as np

from ...ops.checks import Array
from ...ops.convert import finite_range
from ..errors import Refusal, check_dimensions, check_page
from ..raster import Raster


def decode(data: bytes, kind: str, page: int) -> Raster:
    try:
        import pydicom.pixels
    except ImportError:
        raise Refusal(
            'is a DICOM file, which needs one more package: run  %pip install "pydicom>=3"  in a cell'
        ) from None
    dataset = pydicom.dcmread(io.BytesIO(data), force=True)
    if "Rows" not in dataset:
        raise Refusal("is a DICOM file that holds no picture, or is cut off before it")
    check_dimensions(dataset.Rows, dataset.Columns)
    pages = int(dataset.get("NumberOfFrames") or 1)
    check_page(page, pages)
    if "TransferSyntaxUID" not in dataset.file_meta:  # a file from before the standard had a header
        implicit = dataset.original_encoding[0]
        uids = pydicom.uid
        dataset.file_meta.TransferSyntaxUID = uids.ImplicitVRLittleEndian if implicit else uids.ExplicitVRLittleEndian
    syntax = dataset.file_meta.TransferSyntaxUID
    if not pydicom.pixels.get_decoder(syntax).is_available:
        raise Refusal(f'is compressed as {syntax.name}: run  %pip install "pylibjpeg[all]"  in a cell, and restart')
    samples = pydicom.pixels.pixel_array(dataset, index=page)
    if dataset.PhotometricInterpretation == "PALETTE COLOR":
        raster = Raster(pydicom.pixels.apply_color_lut(samples, dataset), "rgb")
    elif samples.ndim == 3:
        raster = Raster(samples, "rgb", 2**dataset.BitsStored - 1)
    else:
        raster = _gray(dataset, samples, page)
    raster.pages = pages
    return raster


def _gray(dataset: Any, stored: Array, page: int) -> Raster:
    from pydicom.pixels import apply_modality_lut, apply_voi_lut

    values = apply_modality_lut(stored, _settings(dataset, "PixelValueTransformationSequence", page))
    raster = Raster(values, "gray", min_is_white=dataset.PhotometricInterpretation == "MONOCHROME1")
    view = _settings(dataset, "FrameVOILUTSequence", page)
    center, width = (_first(view.get(keyword)) for keyword in ("WindowCenter", "WindowWidth"))
    if center is not None and width:
        function = view.get("VOILUTFunction") or "LINEAR"
        if function == "SIGMOID":
            raster.samples, raster.limits = np.tanh(2 * (values - center) / width), (-1, 1)
        else:
            # The standard's plain LINEAR window ends one value short of LINEAR_EXACT.
            raster.limits = (center - width / 2, center + width / 2 - (function != "LINEAR_EXACT"))
        raster.notes.append(f"window of center {center:g} and width {width:g} applied")
    elif view.get("VOILUTSequence"):
        raster.samples = apply_voi_lut(np.rint(values).astype(np.int64), dataset)
        raster.limits = (0, 2 ** view.VOILUTSequence[0].LUTDescriptor[2] - 1)
        raster.notes.append("the file's look-up table applied")
    elif stored.dtype.kind == "u" and np.array_equal(values, stored):
        raster.samples, raster.maximum = stored, 2**dataset.BitsStored - 1
    else:
        low, high = raster.limits = finite_range(values)
        raster.notes.append(f"no window given, so stretched from {low:g}..{high:g}")
    return raster


def _settings(dataset: Any, sequence: str, page: int) -> Any:
    """Enhanced multi-frame files keep the rescale and the window in groups, by frame or shared."""
    own = list(dataset.get("PerFrameFunctionalGroupsSequence") or [])[page : page + 1]
    for group in [*own, *(dataset.get("SharedFunctionalGroupsSequence") or [])]:
        if group.get(sequence):
            return group.get(sequence)[0]
    return dataset


def _first(value: Any) -> float | None:
    return None if value in (None, "") else float(np.ravel(value)[0])
