"""Two plain trapezoids against a separate program's values, to the four figures that it printed."""

import json

import pytest
from pytest import approx

from support import T40, T120, run, write_project

CASES = [
    (
        T40,
        60,
        {
            "A_g": 847.5,
            "I_y": 244_046,
            "I_eff": 189_896,
            "M_span": 2.390,
            "V": 46.29,
            "R_end": 6.696,
            "R_support": 23.39,
        },
    ),
    (
        T120,
        160,
        {"A_g": 1065.9, "I_y": 2_182_490, "I_eff": 1_322_372, "M_span": 5.301, "M_support": 5.251}
        | {"V": 19.70, "R_end": 4.423, "R_support": 22.51},
    ),
]


@pytest.mark.parametrize(("section", "bearing", "expected"), CASES)
def test_per_metre_loaded_down(tmp_path, section, bearing, expected):
    result = run("section", write_project(tmp_path, section=section), "--bearing", bearing, "--json")
    (values,) = json.loads(result.stdout)["sections"]
    obtained = values | values["down"]
    assert result.exit_code == 0
    assert {name: obtained[name] for name in expected} == approx(expected, rel=2.6e-4)
    assert (values["up"]["M_span"], values["up"]["M_support"]) == (obtained["M_support"], obtained["M_span"])
