"""The factors of EN 1990 Annex D against its printed tables D1 and D2."""

import pytest
from pytest import approx

from loadspan.evaluation.annex_d import CHARACTERISTIC, DESIGN, fractile_factor

N = (1, 2, 3, 4, 5, 6, 8, 10, 20, 30)
PRINTED = {
    (CHARACTERISTIC, True): (2.31, 2.01, 1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67),
    (CHARACTERISTIC, False): (None, None, 3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73),
    (DESIGN, True): (4.36, 3.77, 3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13),
    (DESIGN, False): (None, None, None, 11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44),
}


@pytest.mark.parametrize(("probability", "V_known"), PRINTED)
def test_the_factors_are_the_printed_ones_and_never_less(probability, V_known):
    """The tables were made from rounded quantiles, such as 1.64 for 1.645."""
    for n, printed in zip(N, PRINTED[probability, V_known], strict=True):
        if printed:
            k = fractile_factor(n, probability, V_known)
            assert k == approx(printed, rel=0.01)
            assert round(k, 2) >= printed
