"""Answers as students write them to the compression exercises, each with the mistakes that it makes."""

import heapq

import numpy as np
import pytest
from scipy import fft

import dipwidgets as dip


def by_heap(counts):
    heap, bits = sorted(counts[counts > 0]), 0
    while len(heap) > 1:
        joined = heapq.heappop(heap) + heapq.heappop(heap)
        heapq.heappush(heap, joined)
        bits += joined
    return bits / counts.sum()


def as_a_queue(counts):
    queue, bits = sorted(counts), 0
    while len(queue) > 1:
        queue.append(queue.pop(0) + queue.pop(0))
        bits += queue[-1]
    return bits / sum(counts)


def by_argsort(f, count):
    terms = fft.dctn(f, norm="ortho")
    terms.flat[np.argsort(abs(terms), axis=None)[:-count]] = 0
    return fft.idctn(terms, norm="ortho")


def above_the_limit(f, count):
    terms = fft.dctn(f, norm="ortho")
    return fft.idctn(terms * (terms > sorted(terms.flat)[-count]), norm="ortho")


@pytest.mark.parametrize(
    ("name", "function", "mistakes"),
    [
        ("mean_code_length", by_heap, set()),
        ("mean_code_length", as_a_queue, {"empty levels kept", "sorted only once"}),
        ("keep_largest", by_argsort, set()),
        ("keep_largest", above_the_limit, {"ranked with their signs", "one too few"}),
    ],
)
def test_an_answer_gets_exactly_its_mistakes(name, function, mistakes):
    verdict = dip.check(name, function)
    assert (verdict.passed, set(verdict.mistakes)) == (not mistakes, mistakes), verdict.message


@pytest.mark.parametrize("sigma", [0.5, 0.7, 1, 1.5])
def test_a_blur_alone_does_not_finish_the_project(sigma):
    assert not dip.check("deblock", lambda f: dip.gaussian_blur(f, sigma)).passed


def entropy(counts):
    shares = counts / counts.sum()
    return -np.sum(shares * np.log2(shares))


def by_scipys_defaults(f, count):
    terms = fft.dctn(f.astype(float))
    return fft.idctn(terms * (abs(terms) >= np.sort(abs(terms), None)[-count]))


def zeros_into_a_copy(f, count):
    terms = fft.dctn(f, norm="ortho")
    terms.flatten()[np.argsort(abs(terms), axis=None)[:-count]] = 0
    return fft.idctn(terms, norm="ortho")


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("mean_code_length", entropy, {"the entropy", "wrong when a level is empty"}),
        ("keep_largest", by_scipys_defaults, {"a DCT that is not orthonormal"}),
        ("keep_largest", zeros_into_a_copy, {"the input returned"}),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message
