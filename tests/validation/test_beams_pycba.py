"""Equal spans against PyCBA."""

import numpy as np
import pytest
from pycba import BeamAnalysis
from pytest import approx

from loadspan.tables.beam import equal_spans


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5])
def test_equal_spans_agree_with_pycba(count):
    analysis = BeamAnalysis(
        [1.0] * count, 1.0, [-1, 0] * (count + 1), [[n + 1, 1, 1.0, 0, 0] for n in range(count)]
    )
    analysis.analyze(npts=2000)
    results, beam = analysis.beam_results, equal_spans(count)
    x, M, V = results.results.x, results.results.M, results.results.V
    assert beam.M_span == approx(M.max(), rel=1e-5)
    assert beam.deflection == approx(np.abs(results.results.D).max(), rel=1e-4)
    assert beam.R_end == approx(results.R[0])
    assert len(beam.supports) == count // 2
    for position, support in enumerate(beam.supports, 1):
        there = np.isclose(x, position)
        assert approx((-M[there].min(), results.R[position], np.abs(V[there]).max())) == (
            support.M,
            support.R,
            support.V,
        )
