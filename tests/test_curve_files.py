"""Exports in the forms that machines and people write them. All the data is synthetic."""

import hashlib

import numpy as np
import openpyxl
import pytest
from pytest import approx

from synthetic_curves import polyline, refusal_of, result_of, rows_of, warnings_of, write_lines, write_record

DELTA, F = polyline()
ROWS = rows_of(DELTA, F)
HEADER = "Deflection [mm],Load [kN]"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "curve.csv"


def read_whole(path, *options):
    result = result_of("curve", path, *options)
    assert (result["points"], result["F_max"], result["stiffness"]) == approx((301, 10, 0.5))
    return result


@pytest.mark.parametrize(
    ("header", "length", "force"),
    [
        (["Weg (mm),Kraft (N)"], 1, 1e3),
        (["Flèche,Charge", "mm,daN"], 1, 100),
        (["disp_mm,load_kN"], 1, 1),
        (["w/cm,F/kN"], 0.1, 1),
        (["Stroke in mm,Force in kN"], 1, 1),
        (["# Travel [in],Force [lbf]"], 1 / 25.4, 1e3 / 4.4482216152605),
        (["LVDT,Cell 3", "[µm],[MN]"], 1e3, 1e-3),
        (["mm,kN"], 1, 1),
        (["Load point displacement [m],Axial force [kN]"], 1e-3, 1),
        (["Maximum load,99,kN", "12,2024", "", "s,F", "", "(mm),(kN)", ","], 1, 1),
    ],
)
def test_names_and_units(path, header, length, force):
    result = read_whole(write_lines(path, [*header, *rows_of(DELTA * length, F * force)]))
    assert not warnings_of(result)
    assert result["sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()


def test_columns_aligned_with_spaces(path):
    rows = [f"{delta:14.4f}{load:12.4f}" for delta, load in zip(DELTA, F, strict=True)]
    read_whole(write_lines(path, ["Mid span [mm] Total load [kN]", *rows]))


def test_columns_of_clock_times_and_words_are_passed_over(path):
    rows = [
        f"2024-03-01T10:{n // 60:02}:{n % 60:02},{row},{'hold' if n % 7 else 'ramp'}"
        for n, row in enumerate(ROWS)
    ]
    read_whole(write_lines(path, [f"Stamp,{HEADER},State", *rows]))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Synthetic"], [], HEADER.split(","), *zip(DELTA, F, strict=True)):
        book.active.append(row)
    book.save(tmp_path / "curve.xlsx")
    read_whole(tmp_path / "curve.xlsx")


def test_set_points_and_dead_channels_are_never_the_load(path):
    flicker = 0.002 * (np.arange(301) % 2)
    headings = (
        "Load command [kN]",
        "Force 1 [kN]",
        "Force 2 [kN]",
        "Force 3 [kN]",
        "Mid-span [mm]",
        "Stroke [mm]",
    )
    result = read_whole(write_record(path, (1.2 * F, 0 * F - 1e6, flicker, F, flicker, DELTA), headings))
    assert result["channels"] == {"load": "Force 3 [kN]", "displacement": ["Stroke [mm]"], "settlement": []}
    assert "'Force 1 [kN]', 'Force 2 [kN]', 'Mid-span [mm]'" in warnings_of(result)["dead-channels"]


def test_two_live_loads_need_a_choice(path):
    write_record(path, (DELTA, 2 * F, F), ("Weg [mm]", "Kraft A [kN]", "Kraft B [kN]"))
    assert "--load" in refusal_of("curve", path)
    assert "did you mean 'Kraft B'" in refusal_of("curve", path, "--load", "Kraft BB")
    assert "not in N" in refusal_of("curve", path, "--load", "Kraft B [N]")
    assert "not a unit of force" in refusal_of("curve", path, "--load", "Weg")
    read_whole(path, "--load", "kraft b")
    read_whole(path, "--load", "3")


def test_the_gauge_on_the_specimen_comes_before_the_crosshead(path):
    read_whole(write_record(path, (1.5 * DELTA, DELTA, F), ("Crosshead [mm]", "LVDT [mm]", "Load [kN]")))


def test_of_nameless_gauges_the_softest_is_taken_with_a_warning(path):
    result = read_whole(write_record(path, (0.7 * DELTA, DELTA, F), ("W1 [mm]", "W2 [mm]", "Load [kN]")))
    assert "'W2 [mm]' moves most" in warnings_of(result)["curve-channels"]


def test_gauges_at_mid_span_are_averaged_whatever_their_sign(path):
    read_whole(
        write_record(
            path, (0.8 * DELTA, -1.2 * DELTA, F), ("Mitte links [mm]", "Mitte rechts [mm]", "F [kN]")
        )
    )


def test_a_file_without_a_header_needs_its_channels_named(path):
    write_lines(path, rows_of(DELTA, 1e3 * F))
    assert "'2 [kN]'" in refusal_of("curve", path)
    read_whole(path, "--load", "2 [N]", "--displacement", "1 [mm]")


def test_a_load_without_a_unit_is_in_kilonewtons_only_where_that_is_likely(path):
    assert "unit-assumed" in warnings_of(read_whole(write_record(path, (DELTA, F), ("deflection", "load"))))
    write_record(path, (DELTA, 1e3 * F), ("deflection", "load"))
    assert "line 1, column load: there is no unit" in refusal_of("curve", path)
    read_whole(path, "--load", "load [N]")


def test_a_load_in_volts_is_refused(path):
    assert "'V' is not a known unit" in refusal_of(
        "curve", write_record(path, (DELTA, F), ("w [mm]", "Load [V]"))
    )


def test_a_mark_that_reads_either_way_needs_a_setting(path):
    write_lines(path, ["Weg [mm];Kraft [N]", "0;0", "1;1,250", "2;2,500", "3;2,125"])
    assert "--decimal" in refusal_of("curve", path)
    assert result_of("curve", path, "--decimal", ".")["F_max"] == approx(2.5)
    assert result_of("curve", path, "--decimal", ",")["F_max"] == approx(0.0025)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("8,4.O", "line 52, column Load: '4.O' is not a number"),
        ("oops,4", "line 52, column Deflection: 'oops' is not a number"),
        ("8,0,4,0", "line 52: this row has more numbers"),
        ('8,"4', "line 52: the rows from here on are not a table"),
    ],
)
def test_a_damaged_row_is_refused_with_its_place(path, row, expected):
    assert expected in refusal_of("curve", write_lines(path, [HEADER, *ROWS[:50], row, *ROWS[51:]]))


@pytest.mark.parametrize("remark", ["Paused", "Load held, operator away", "N/A,N/A", "17"])
def test_a_remark_among_the_readings_loses_none_of_them(path, remark):
    result = read_whole(write_lines(path, [HEADER, *ROWS[:150], remark, *ROWS[150:]]))
    assert "line 152" in warnings_of(result)["lines-skipped"]


def test_a_summary_at_the_foot_is_not_a_reading(path):
    assert (
        "line 304"
        in warnings_of(read_whole(write_lines(path, [HEADER, *ROWS, "", "Sum,7000,1900"])))["lines-skipped"]
    )


def test_rows_without_a_load_are_reported(path):
    result = read_whole(write_lines(path, [HEADER, *ROWS[:9], "1.3,", "1.4,-1000000", *ROWS[9:]]))
    assert "lines 11, 12" in warnings_of(result)["readings-missing"]


def test_blocks_that_continue_are_one_test(path):
    assert not warnings_of(
        read_whole(write_lines(path, [HEADER, *ROWS[:90], "", "Segment 2", HEADER, *ROWS[90:]]))
    )


def test_a_trial_run_before_the_test_is_left_out(path):
    result = read_whole(write_lines(path, [HEADER, *ROWS[:30], HEADER, *ROWS]))
    assert "from line 33" in warnings_of(result)["curve-blocks"]


def test_two_specimens_in_a_file_need_a_choice(path):
    write_lines(path, [HEADER, *rows_of(DELTA, 1.2 * F), HEADER, *ROWS])
    assert "holds 2 tests" in refusal_of("curve", path)
    assert "there is no block 3" in refusal_of("curve", path, "--block", "3")
    read_whole(path, "--block", "2")


def test_a_machines_own_peak_counts_only_if_the_curve_bears_it_out(path):
    def with_peak(peak):
        return result_of(
            "curve",
            write_lines(path, [HEADER, f"30,{peak}", "", f"Time [s],{HEADER}", *rows_of(DELTA, DELTA, F)]),
        )

    assert with_peak(10.01)["F_max"] == approx(10.01)
    assert with_peak(11)["F_max"] == approx(10)
    assert "stated-peak" in warnings_of(with_peak(11))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no readings"),
        (HEADER.encode(), "no readings"),
        (b"Weg [mm],Kraft [N]\n1,2\n", "3 readings or more"),
        (b"Weg [mm],Kraft [N]\n1,0\n2,0\n3,0\n", "dead: 'Kraft [N]'"),
        (bytes(range(256)), "not a text file"),
        (b"1," * 60_000, "line 1: this line is too long"),
    ],
    ids=range(6),
)
def test_what_is_no_curve_is_refused(path, content, cause):
    path.write_bytes(content)
    assert cause in refusal_of("curve", path)


def test_a_missing_file_and_a_folder_are_refused(path):
    assert "cannot be read" in refusal_of("curve", path)
    assert "cannot be read" in refusal_of("coupon", path.parent)


@pytest.mark.parametrize("command", ["curve", "coupon"])
def test_a_file_over_500_megabytes_is_refused(path, command):
    with path.open("wb") as stream:
        stream.truncate(500_000_001)
    assert "larger than 500 MB" in refusal_of(command, path)


def test_a_header_with_rows_about_each_channel(path):
    about = ["Weg,Kraft", "mm,kN", "CH 1,CH 2", "301,301", "dt = 20 ms,dt = 20 ms", "Sensor: WA,Sensor: U9"]
    assert "spike" not in warnings_of(read_whole(write_lines(path, ["CHANNELS: 2", *about, *ROWS])))


def test_a_long_rest_at_zero_does_not_hide_the_decimal_comma(path):
    rows = [row.replace(",", ";").replace(".", ",") for row in ROWS[:201:10]]
    write_lines(path, ["Weg [mm];Kraft [kN]", *["0;0"] * 20_000, *rows, *["70;0"] * 20_000])
    assert result_of("curve", path)["stiffness"] == approx(0.5)


def test_a_reaction_is_not_the_load(path):
    read_whole(write_record(path, (DELTA, 0.6 * F, F), ("w [mm]", "Reaction [kN]", "Jack [kN]")))


def test_a_clock_that_starts_again_is_reported(path):
    rows = rows_of(DELTA, DELTA, F)
    result = result_of("curve", write_lines(path, [f"Time [s],{HEADER}", *rows, *rows]))
    assert "line 303" in warnings_of(result)["curve-blocks"]
