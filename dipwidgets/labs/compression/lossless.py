"""Labs on entropy, Huffman codes and prediction."""

from typing import Any

import numpy as np

from ...ops.checks import Array
from ...ops.compression import codes, prediction
from ...panels import Caption, Curve, Dot, Grid, Histogram, Picture, Plot
from ...panels.text import tex
from ..kit import grid, images, lab, menu, steps
from ..views import signed_picture

PREDICTORS = {
    "the pixel to the left": "left",
    "the pixel above": "above",
    "the mean of those two": "mean",
    "Paeth's rule": "paeth",
}
ERROR_REACH = 40


def _tree(counts: Array, joined: list[tuple[int, int]], done: int) -> tuple[Plot, list[int]]:
    """The forest after ``done`` merges, laid out as the finished tree is, and every node's count."""
    levels, totals = len(counts), counts.tolist()
    words = codes.words_after(joined, levels)
    leaves = sorted(np.flatnonzero(counts).tolist() or [0], key=lambda level: words.get(level, ""))
    places = {level: (float(across), 0) for across, level in enumerate(leaves)}
    for node, (first, second) in enumerate(joined, levels):
        totals.append(totals[first] + totals[second])
        places[node] = (places[first][0] + places[second][0]) / 2, max(places[first][1], places[second][1]) + 1
    top = max(height for _, height in places.values())
    # A level's name hangs under its count.
    curves = [Curve([-0.09 * top - 0.1, 0], x=[places[level][0]] * 2, color="gray") for level in leaves]
    marks = [Dot(places[level][0], -0.09 * top - 0.1, label=f"r = {level}", color="gray") for level in leaves]
    marks += [Dot(*places[level], label=str(totals[level]), color="blue") for level in leaves]
    for node, pair in enumerate(joined[:done], levels):
        color, (across, height) = "orange" if node == levels + done - 1 else "blue", places[node]
        (left, left_height), (right, right_height) = (places[child] for child in pair)
        curves.append(Curve([left_height, height, height, right_height], x=[left, left, right, right], color=color))
        marks.append(Dot(across, height, label=str(totals[node]), color=color))
    view: dict[str, Any] = {"x_range": (-0.3, len(leaves) - 0.2), "y_range": (-0.13 * top - 0.2, 1.1 * top + 0.2)}
    title = "The tree: a left branch is 0, and a right branch is 1"
    return Plot(curves, title, marks=marks, axes=False, span=2, height=1.05, **view), totals


@lab(
    "Building a Huffman code",
    counts=grid([[790, 1023, 850, 656, 329, 245, 122, 81]], levels=10_000, max_shape=(1, 10)),
    step=steps(),
    presets={
        "Start": {"step": 0},
        "Halfway": {},
        "Finished": {"step": 7},
        "Equal counts": {"counts": [[50] * 8], "step": 7},
        "Halving counts": {"counts": [[64, 32, 16, 8, 4, 2, 1, 1]], "step": 7},
        "Almost all black": {"counts": [[970, 10, 10, 10]], "step": 3},
    },
)
def huffman_tree(counts: Array, step: int = 4) -> list[Any]:
    """The tree and the code words of an editable histogram, built by joining the two least counts at each step."""
    row = counts[0]
    joined = codes.merges(row)
    done = min(step, len(joined))
    tree, totals = _tree(row, joined, done)
    finished = done == len(joined) and row.any()
    words = codes.huffman(row) if finished else codes.words_after(joined[:done], len(row))
    used = np.flatnonzero(row).tolist() or [0]
    table = [[level, row[level], words.get(level, ""), len(words.get(level, ""))] for level in used]
    caption = "Each level is a group of its own. The next step joins the two least counts."
    if done:
        first, second = (totals[node] for node in joined[done - 1])
        caption = (
            f"The two least counts were {first} and {second}, which make {first + second}. "
            "The words of the left group get a 0 in front, and those of the right group a 1."
        )
    if finished:
        bits = codes.coded_bits(row)
        caption = (
            f"Finished. The mean length is ${bits}/{row.sum()} = {tex(bits / row.sum(), 4)}$ bits, "
            f"and the entropy is {codes.entropy_of_counts(row):.4f} bits."
        )
    return [
        [Grid(counts, "The count of each level: type your own", edits="counts", column_labels=range(len(row)))],
        [
            tree,
            Grid(
                table,
                "The code so far",
                column_labels=["$r$", "count", "word", "length"],
                row_labels=[""] * len(used),
                steps=len(joined) + 1,
                span=1.15,
                result=True,
            ),
        ],
        Caption(caption if row.any() else "There is nothing to code. Type a count above 0."),
    ]


@lab(
    "Prediction and entropy",
    image=images("mri", "coffee", "gravel", "text", "ramp", "camera", max_side=512),
    predictor=menu("Predict by", PREDICTORS),
    presets={
        "The scan": {"image": "mri"},
        "Paeth's rule": {"image": "mri", "predictor": "Paeth's rule"},
        "Fine texture": {"image": "gravel"},
        "A ramp": {"image": "ramp"},
    },
)
def prediction_entropy(image: Array, predictor: str = "the pixel to the left") -> list[Any]:
    """The histogram and the entropy of an image, beside those of the errors that remain when each pixel is predicted."""
    errors = prediction.prediction_errors(image, predictor=PREDICTORS[predictor])
    counts = np.bincount(errors.ravel() + 255, minlength=511)
    before, after = codes.entropy(image), codes.entropy_of_counts(counts)
    percent = 100 * counts / errors.size
    top = 1.08 * percent.max()

    def explain(x: int, y: int) -> str:
        left, above, corner = (int(image[p]) if min(p) >= 0 else 0 for p in [(x, y - 1), (x - 1, y), (x - 1, y - 1)])
        level, error = int(image[x, y]), int(errors[x, y])
        return (
            f"Left {left}, above {above}, upper left {corner}. The prediction is {level - error}, "
            f"and the error is ${level} - {level - error} = {error}$."
        )

    return [
        [
            Picture(image, "Image", height=0.95),
            signed_picture(
                errors, "Prediction errors", min(ERROR_REACH, max(2, np.abs(errors).max())), explain=explain
            ),
        ],
        [
            Histogram(image, f"Levels: entropy {before:.2f} bits", top=top, height=0.55),
            Plot(
                [Curve(percent, x=np.arange(-255, 256), style="bars", color="orange")],
                f"Errors: entropy {after:.2f} bits",
                x_label="error",
                y_label="% of pixels",
                x_range=(-129, 129),
                y_range=(0, top),
            ),
        ],
        Caption(
            f"A Huffman code needs {codes.coded_bits(codes.count_values(image)) / image.size:.2f} bits a pixel for the "
            f"levels, and {codes.coded_bits(counts) / image.size:.2f} for the errors. Both histograms have the same scale."
        ),
    ]
