"""Two worked examples of a lipped C 200 × 74 × 66 × 20.8 × 2 with sharp corners, to EN 1993-1-3."""

from functools import partial

import pytest

from members import C200, member_of, section_of, steps

SHARP = C200 | {"corners": "sharp"}
close = partial(pytest.approx, rel=0.005)


def test_compression(tmp_path):
    section = section_of(tmp_path, SHARP)
    trace = section["trace"]["N_c"]
    assert (section["A_g"], 198 - section["z_c"], section["A_eff"]) == close((732, 96.88, 437.6))
    assert steps(trace, "λ_p")[:3] == close([0.789, 0.702, 0.614])
    assert steps(trace, "ρ")[:2] == close([0.914, 0.978])
    assert steps(trace, "A_s")[:2] == close([103.3, 100.2])
    assert steps(trace, "I_s")[:2] == close([3663, 3618])
    assert steps(trace, "b_1")[:2] == close([61.73, 54.41])
    # The example prints 0.406 for the lower lip, with k_f where its inverse belongs.
    assert steps(trace, "K")[:2] == close([0.331, 0.398])
    assert steps(trace, "σ_cr,s")[0] == close(309)
    assert [steps(trace, "χ")[0], *steps(trace, "χ")[2:]] == close([0.701, 0.693, 0.741])
    assert [steps(trace, name)[-1] for name in ("λ_p", "ρ", "b_eff")] == close([2.171, 0.414, 82])
    assert 198 - section["z_c"] - section["e_Ny"] == close(98.39)
    assert section["resistances"]["N_c"] == close(437.6 * 0.350)
    assert not section["failed"]


def test_compression_without_iterating(tmp_path):
    assert section_of(tmp_path, SHARP | {"stiffener_method": "single-pass"})["A_eff"] == close(433.4)


def test_bending_sx022a(tmp_path):
    effective = member_of(tmp_path, SHARP).effective("top")
    assert steps(effective.trace, "χ")[-1] == close(0.737)
    assert (effective.properties.A, effective.properties.I_y) == close((689.2, 4.14e6))
    assert (effective.W_com, effective.W_ten) == close((40_460, 43_260))
    assert section_of(tmp_path, SHARP)["down"]["M_span"] == close(40_460 * 350 / 1e6)
