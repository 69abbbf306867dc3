"""Properties of the curve reader over generated files. All the data is synthetic."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from loadspan.building.curves import read_coupon, read_curve
from loadspan.core.errors import InputError
from loadspan.documents.json_curves import coupon_json, curve_json
from loadspan.documents.json_parts import dumps
from loadspan.project.curve_settings import CurveSettings
from synthetic_curves import polyline

# In mm and N; as a coupon of 25 mm² and 1000 mm it yields at 320 MPa.
DELTA, F = polyline(((0, 0), (1.6, 8000), (30, 10_000), (70, 4000)), per_leg=16)
NAMES = (("Time", "Deflection", "Load"), ("Temps", "Flèche", "Effort"), ("ZEIT", "WEG", "KRAFT"))
FORCES = {"N": 1, "daN": 10, "kN": 1000, "lbf": 4.4482216152605}
LENGTHS = {"mm": 1, "cm": 10, "in": 25.4}


@st.composite
def exports(draw):
    def one_of(*choices):
        return draw(st.sampled_from(choices))

    delimiter, decimal = one_of(",", ";", "\t", "|", "   "), one_of(".", ",")
    form, thousands = one_of(".8f", ".10e", ",.8f", "+.8f"), one_of(".,"[decimal == "."], "'", "\u00a0")
    is_aligned = delimiter == "   "
    thousands = "'" if is_aligned else thousands
    quote = '"' * (draw(st.booleans()) or (delimiter == "," and (decimal == "," or "," in form)))
    force, length, sign = one_of(*FORCES), one_of(*LENGTHS), one_of(1, -1)
    names, units = [*one_of(*NAMES), "Ch 4"], ["s", length, force, "V"]
    columns = [np.arange(len(F)) / 8, sign * DELTA / LENGTHS[length], sign * F / FORCES[force], 0 * F - 1e6]
    order = draw(st.permutations(range(one_of(3, 4))))
    ending = "" if is_aligned else one_of("", delimiter)

    def line(cells):
        return delimiter.join(f"{quote}{cells[position]}{quote}" for position in order) + ending

    def written(value):
        return format(value, form).translate({ord(","): thousands, ord("."): decimal})

    style = one_of("{} [{}]", "{} ({})", None)
    header = [line(names), line(units)] if style is None else [line(list(map(style.format, names, units)))]
    rows = [line([written(value) for value in row]) for row in zip(*columns, strict=True)]
    cut = draw(st.integers(3, len(rows) - 3))
    titles = one_of(
        [], ["Prüfung 12", ""], [f"Operator{delimiter}A. B.", f"Rate{delimiter}4{delimiter}mm/min"]
    )
    between = one_of([], [""], header, ["", "Segment 2", *header])
    lines = [*titles, *header, *rows[:cut], *between, *rows[cut:], *one_of([], [""], ["", "End of test", ""])]
    text = one_of("\n", "\r\n", "\r").join(lines)
    return text.encode(one_of("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("curves") / "export.txt"


@settings(max_examples=150)
@given(exports())
def test_any_mix_of_forms_reads_back_equal(path, content):
    path.write_bytes(content)
    curve = read_curve(path, CurveSettings())
    assert np.array(curve.points) == approx(np.c_[DELTA, F], abs=1e-4)
    assert not [each for each in curve.findings if each.status != "passed"]


DAMAGE = st.sampled_from(
    [
        b"",
        b'"',
        b"\n",
        b"\r",
        b",",
        b";",
        b"\t",
        b" ",
        b"-",
        b"e99",
        b"9e999",
        b"\0",
        b"nan",
        b"True",
        b"9" * 30,
    ]
)


@settings(max_examples=200)
@given(
    exports(),
    st.lists(
        st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 9, 300, 9999]), DAMAGE | st.binary(max_size=3)),
        min_size=1,
        max_size=4,
    ),
)
def test_no_mutated_file_gives_a_traceback(path, content, mutations):
    for share, cut, inserted in mutations:
        at = int(share * len(content))
        content = content[:at] + inserted + content[at + cut :]
    path.write_bytes(content)
    assert_read_or_refused(path)


@settings(max_examples=150)
@given(
    st.lists(
        st.tuples(*[st.sampled_from(["0", "1", "2", "-3", "5", "9", "9.01", "1e-300", "1e14", ""])] * 4),
        max_size=12,
    )
)
def test_no_table_of_numbers_gives_a_traceback(path, rows):
    header = ("Load [kN]", "Mid-span [mm]", "Support A [mm]", "Support B [mm]")
    path.write_text("\n".join(map(",".join, [header, *rows])), encoding="utf-8")
    assert_read_or_refused(path)


def assert_read_or_refused(path):
    options = CurveSettings(coupon_area=25.0, coupon_gauge=1000.0)
    for read in (
        lambda: curve_json(read_curve(path, options, 100, is_limited=True, is_support_test=True)),
        lambda: coupon_json(read_coupon(path, options)),
    ):
        try:
            with warnings.catch_warnings(action="error"):
                result = read()
        except InputError as error:
            assert str(error).startswith(str(path))
        else:
            assert dumps(result)
            assert result.get("F_failure", result.get("R_m")) > 0
