"""Unequal spans, overhangs and concentrated loads against PyCBA."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pycba import BeamAnalysis
from pytest import approx

from documented import within
from loadspan.tables.beam import Beam

OVERHANG = st.sampled_from([0.0, 0.6, 1.5])


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.floats(1, 8), st.sampled_from([-0.2, 0.1, 1, 2.5]), st.sampled_from([0, 0, 3])),
        min_size=1,
        max_size=6,
    ),
    OVERHANG,
    OVERHANG,
)
def test_any_roof_agrees(spans, left, right):
    L, w, P = map(np.array, zip(*spans, strict=True))
    beam = Beam(L, (left, right), np.array([1.0, *w, 0.5]), P.astype(float))

    members = [(left, 1.0, 0)] * bool(left) + spans + [(right, 0.5, 0)] * bool(right)
    restraints = [0, 0] * bool(left) + [-1, 0] * (len(spans) + 1) + [0, 0] * bool(right)
    loads = [
        load
        for n, (length, w, P) in enumerate(members, 1)
        for load in ([n, 1, w, 0, 0], [n, 2, P, length / 2, 0])
    ]
    analysis = BeamAnalysis([length for length, _, _ in members], 1.0, restraints, loads)
    analysis.analyze(npts=2000)
    results = analysis.beam_results

    assert list(beam.R) == approx(list(results.R), abs=1e-8)
    for n, member in enumerate(results.vRes[bool(left) :][: len(spans)]):
        M, V, D = member.M[1:-1], member.V[1:-1], member.D[1:-1]
        assert (-beam.M[n], -beam.M[n + 1]) == approx((M[0], M[-1]), abs=1e-8)
        assert (beam.V_right[n], -beam.V_left[n + 1]) == approx((V[0], V[-1]), abs=1e-8)
        assert max(beam.span_moments[0][n], M[0], M[-1], 0) == approx(max(M.max(), 0), abs=1e-4)
        assert max(beam.span_moments[1][n], -M[0], -M[-1], 0) == approx(max(-M.min(), 0), abs=1e-4)
        assert beam.span_deflections[n] == approx(np.abs(D).max(), rel=within("roof_deflections"))
    if left:
        assert beam.overhang_deflection(0, left) == approx(
            -results.vRes[0].D[1], rel=within("roof_deflections"), abs=1e-3
        )
    if right:
        assert beam.overhang_deflection(-1, right) == approx(
            -results.vRes[-1].D[-2], rel=within("roof_deflections"), abs=1e-3
        )
