"""Cells from the published values of a 135/310 sheet, against a separate program's."""

import pytest
from pytest import approx

import loadspan
from support import ROOT

EXPECTED = {
    (1, 3.0): (5.8000, 5.9136, 3.7794),
    (1, 6.0): (2.0606, 0.7392, 0.6422),
    (2, 3.0): (4.0793, 14.2168, 2.6322),
    (2, 6.0): (1.4553, 1.7771, 0.8829),
    (3, 3.0): (4.7929, 11.1850, 3.1080),
    (3, 6.0): (1.7509, 1.3981, 1.0800),
}


@pytest.fixture(scope="module")
def cells(tmp_path_factory):
    built = loadspan.build(ROOT / "data/approval", tmp_path_factory.mktemp("approval"), pdf=False)
    assert not built.failed
    return built.cells.query("deflection_limit == 300").set_index(["system", "span_m"])


@pytest.mark.parametrize("place", EXPECTED)
def test_cell(cells, place):
    cell = cells.loc[place]
    assert (cell.q_uls, cell.q_sls, cell.q_allow) == approx(EXPECTED[place], abs=5.1e-5)
    assert cell.source == "declared"


def test_what_governs(cells):
    assert [cells.loc[place].governs for place in [(1, 3.0), (1, 6.0), (2, 3.0)]] == [
        "R_end",
        "deflection",
        "M+R",
    ]
