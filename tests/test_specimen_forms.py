"""Workbooks, names, marks and limits of specimen files, and what a caller can ask of the reader."""

import datetime
import io
import json
import zipfile

import pandas as pd
import pytest
from pytest import approx

import loadspan
from loadspan.core.errors import InputError
from loadspan.intake import grid, workbook
from loadspan.intake.columns import NumberColumn
from loadspan.intake.header import Needs
from loadspan.intake.specimens import read_specimens
from loadspan.project.file_format import FileFormat
from saved_tables import WORKBOOKS, as_csv, as_xlsx
from support import codes, run, series

HEADER = ["specimen", "t_nom", "t_obs", "f_yb_obs", "F_max"]
TABLE = [HEADER, ["A", 0.75, 0.7, 352, 3.125], ["B", 0.75, 0.72, 350, 3.24]]
OTHER = [HEADER, ["C", 0.88, 0.85, 340, 4.5]]
NEEDS = Needs()


@pytest.fixture
def read(tmp_path):
    def specimens(content, needs=NEEDS, **form):
        path = tmp_path / "tests"
        path.write_bytes(as_csv(content) if isinstance(content, list) else content)
        return read_specimens(grid.read_grid(path, FileFormat(**form)), needs)

    return specimens


def column(file, name="F_max"):
    return [each.values.get(name) for each in file.specimens]


def loads(heading, *cells, t="0.75"):
    rows = [[f"S{n}", t, t, "350", cell] for n, cell in enumerate(cells)]
    return as_csv([[*HEADER[:4], heading], *rows], ";")


@pytest.mark.parametrize("save", WORKBOOKS.values())
def test_a_workbook_gives_its_only_table_or_the_sheet_chosen(read, save):
    file = read(save({"Notes": [["About these tests"]], "Results": [["Title"], [], *TABLE]}))
    assert (column(file), [each.line for each in file.specimens]) == ([3125, 3240], [4, 5])

    both = save({"Thin": TABLE, "Thick": OTHER})
    assert column(read(both, sheet="thick")) == column(read(both, sheet=2)) == [4500]
    with pytest.raises(InputError, match=r"several sheets hold specimens \(Thin, Thick\).*--sheet"):
        read(both)
    with pytest.raises(InputError, match="unknown sheet 'Thik'; did you mean 'Thick'"):
        read(both, sheet="Thik")


def test_a_stored_number_is_not_subject_to_the_decimal_mark(read):
    content = as_xlsx({"S": [*TABLE, ["C", "0,75", "0,71", "351", "3,333"]]})
    assert column(read(content)) == column(read(content, decimal=",")) == [3125, 3240, 3333]


def test_merged_cells_hold_for_every_row_and_a_hidden_sheet_is_passed_over(read):
    def change(book):
        book["S"].merge_cells("B2:B3")
        book["S"].merge_cells("F2:F3")
        book["Old"].sheet_state = "hidden"

    rows = [[*HEADER, "group"], [*TABLE[1], 7], TABLE[2]]
    file = read(as_xlsx({"S": rows, "Old": OTHER}, change))
    assert [(each.t_nom, each.group) for each in file.specimens] == [(0.75, "7")] * 2


@pytest.mark.parametrize(
    ("cell", "cause"),
    [(datetime.date(2026, 3, 3), "looks like a date"), (True, "not a finite number"), ("=1+2", "is empty")],
)
def test_a_workbooks_fault_names_sheet_line_and_column(read, cell, cause):
    with pytest.raises(InputError, match=f"sheet 'S', line 4, column F_max: .*{cause}"):
        read(as_xlsx({"S": [*TABLE, ["C", 0.75, 0.71, 350, cell]]}))


def test_a_workbook_that_unpacks_too_large_is_refused(read):
    content = io.BytesIO(as_xlsx({"S": TABLE}))
    with (
        zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("padding", "w") as part,
    ):
        for _ in range(workbook.LARGEST_UNPACKED // 10**6 + 1):
            part.write(bytes(10**6))
    with pytest.raises(InputError, match="unpacks to 251 MB, and the limit is 250 MB"):
        read(content.getvalue())


@pytest.mark.parametrize(
    ("corner", "cause"), [("XFD1048576", "very far from the rest"), ("A300000", "the limit")]
)
def test_a_stray_cell_far_away_is_refused(read, corner, cause):
    def change(book):
        book["S"][corner] = "x"

    with pytest.raises(InputError, match=cause):
        read(as_xlsx({"S": TABLE}, change))


def test_the_limit_of_rows_holds_for_files_and_frames(read):
    rows = [HEADER, *([n, 1, 1, 350, 3] for n in range(grid.MOST_ROWS))]
    assert len(read([*rows, ["Mean", 1, 1, 350, 3]]).specimens) == grid.MOST_ROWS
    with pytest.raises(InputError, match="line 100002: more than 100000 rows"):
        read([*rows, ["last", 1, 1, 350, 3]])
    with pytest.raises(InputError, match="more than 100000 rows"):
        grid.grid_of_frame(pd.DataFrame({"specimen": range(2 * grid.MOST_ROWS)}))


def test_a_file_full_of_faults_reports_the_first_hundred(read):
    with pytest.raises(InputError, match="line 102: too many faults") as raised:
        read(loads("F_max", *["x"] * 500))
    assert len(raised.value.faults) == 101


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (loads("F_max [N]", "1,234", "1,300"), [1234, 1300]),
        (loads("F_max [daN]", "1.234", "1.300", t="0,75"), [12340, 13000]),
        (loads("F_max [N]", "1,234", "987"), [1234, 987]),
        (loads("F_max [N]", "1,234", "1,300.5", t="1"), [1234, 1300.5]),
        (loads("F_max [N]", "1 234,5", "1\u202f300", "1'400", t="1"), [1234.5, 1300, 1400]),
        (loads("F_max", "1,234", "1,3", t="1"), [1234, 1300]),
        (loads("F_max", "1,234", t="0,75"), [1234]),
        (loads("F_max", "1,234", t="1,250"), [1234]),
        (as_csv([HEADER, ["A", 1, 1, 350, "1.234"]]), [1234]),
    ],
)
def test_a_mark_that_the_file_proves(read, content, expected):
    assert column(read(content)) == approx(expected)


@pytest.mark.parametrize(
    "content",
    [
        loads("F_max", "1,234", t="1"),
        loads("F_max", "1.234", t="1"),
        loads("F_max [N]", "1,234", "987", t="1"),
        loads("F_max", "1,234", "1,300"),
        loads("F_max [N]", "1,234", "1.3"),
        loads("R_obs", "1.234", t="0,75"),
        as_csv([HEADER, ["A", 1, 1, 350, "1,234"]]),
    ],
)
def test_a_mark_that_nothing_proves_stops_the_run(read, content):
    with pytest.raises(InputError, match=r"line 2, .* is ambiguous: it may be 1\.234 or 1234.*--decimal"):
        read(content)


def test_the_setting_settles_it(read):
    content = loads("F_max [N]", "1,234", t="1")
    assert column(read(content, decimal="point")) == [1234]
    assert column(read(content, decimal="comma")) == [1.234]


@pytest.mark.parametrize(
    ("heading", "cell", "N_mm"),
    [
        ("Failure load N", "2000", 2000),
        ("Bruchlast F [daN]", "200", 2000),
        ("M_max [m.daN]", "2", 2e4),
        ("M_max [ft-lbs]", "1", 1355.818),
        ("R_obs [daN/ml]", "100", 1),
        ("F_max [kg]", "10", 98.0665),
    ],
)
def test_units_as_laboratories_write_them(read, heading, cell, N_mm):
    file = read(loads(heading, cell))
    assert column(file, file.result) == approx([N_mm])


@pytest.mark.parametrize(
    ("name", "encoding", "guessed"),
    [
        ("Prüfkörper n° 1", "cp1252", False),
        ("Образец номер один", "cp1251", True),
        ("Próbka łącznika ściennego", "cp1250", True),
    ],
)
def test_a_code_page_is_guessed_aloud_unless_it_is_western(read, name, encoding, guessed):
    content = as_csv([HEADER, [name, *TABLE[1][1:]]], encoding=encoding)
    file = read(content)
    assert (column(file), "encoding-assumed" in codes(file, "warning")) == ([3125], guessed)
    file = read(content, encoding=encoding)
    assert (file.specimens[0].name, file.findings) == (name, ())


def test_a_stray_byte_does_not_garble_utf_8(read):
    file = read(as_csv([HEADER, ["Éprouvé", *TABLE[1][1:]], TABLE[2]]).replace(b"B", b"B\xe9"))
    assert [each.name for each in file.specimens] == ["Éprouvé", "Bé"]
    assert codes(file, "warning") == {"encoding-assumed"}


@pytest.mark.parametrize(
    "columns",
    [
        {"t_nom": "d", "t_obs": "d", "F_max [N]": "Pt", "span": "D"},
        {"T nom": "d", "t_obs": "d", "F_max": "pt [N]", "D": "span"},
    ],
)
def test_the_map_of_columns(read, columns):
    file = read(
        [["specimen", "d", "D [m]", "t_obs", "f_yb_obs", "Pt"], ["A", 1.5, 3, 9, 350, 800]], columns=columns
    )
    assert file.specimens[0].values == {
        "t_nom": 1.5,
        "t_obs": 1.5,
        "span": 3000,
        "f_yb_obs": 350,
        "F_max": 800,
    }


def test_a_map_that_does_not_suit_the_file(read):
    with pytest.raises(InputError, match="no column of that name; did you mean 'Load'"):
        read(loads("Load", "3"), columns={"F_max": "Loads"})
    with pytest.raises(InputError, match="two units, kN and N"):
        read(loads("Load [kN]", "3"), columns={"F_max [N]": "Load"})


def test_a_usual_name_yields_to_the_columns_own(read):
    file = read([[*HEADER, "yield strength", "resistance"], [*TABLE[1], 320, 5]])
    assert (column(file, "f_yb_obs"), file.result, file.findings) == ([352], "F_max", ())


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ([["Loads in daN"], *TABLE], "unit-assumed"),
        ([["specimen", "t_nom", "Dicke", "f_yb_obs", "F_max"], TABLE[1]], "column-name"),
        ([["specimen", "t_nom", "t_obs", "fy", "F_max"], TABLE[1], ["B", 0.75, 0.71, 352, 3]], "column-name"),
        ([HEADER, ["A", 0.75, 0.7, 352, 3125]], "implausible-result"),
        ([[*HEADER[:4], "F_max [N]"], TABLE[1]], "implausible-result"),
        ([*TABLE, ["C", 0.75, 0.7, 352, 350]], "implausible-result"),
        ([*TABLE, ["Valeur moyenne", 0.75, 0.71, 351, 3.18]], "summary-row"),
        ([*TABLE, ["C", 0.75, 0.74, 360, 3.3], ["Gemiddelde", 0.75, 0.72, 354, 3.22]], "summary-row"),
        ([[*HEADER, "group"], [*TABLE[1], "g"], [*TABLE[2], ""]], "group-empty"),
        ([*TABLE, ["Signed: A. Person"]], "note-row"),
    ],
)
def test_nothing_doubtful_passes_in_silence(read, rows, code):
    assert codes(read(rows), "warning") == {code}


def test_a_row_of_units_above_the_header_counts_too(read):
    assert column(read([["", "mm", "mm", "MPa", "daN"], *TABLE])) == approx([31.25, 32.4])


def test_a_caller_brings_its_own_columns(read):
    needs = Needs(
        numbers={"residual": NumberColumn(("length",), (0.1, 100))}, texts=["coil"], has_result=False
    )
    rows = [[*HEADER[:4], "Residual [cm]", "COIL"], ["A", 1, 1, 350, 2, "c7"]]
    file = read(rows, needs)
    assert (file.result, column(file, "residual"), file.specimens[0].other) == ("", [20], {"coil": "c7"})
    with pytest.raises(InputError, match="column residual: 200 mm is not plausible"):
        read([rows[0], ["A", 1, 1, 350, 20, "c7"]], needs)


def test_a_cell_may_be_left_to_a_curve_only_in_a_row_that_has_one(read):
    needs = Needs(filled_from={"F_max": "curve", "f_yb_obs": None})
    file = read([[*HEADER[:3], "curve"], ["A", 1, 1, "a.csv"]], needs)
    assert (file.result, file.units["F_max"].symbol, column(file)) == ("F_max", "kN", [None])
    with pytest.raises(InputError) as raised:
        read([[*HEADER, "curve"], ["A", 1, 1, "", "", "a.csv"], ["B", 1, 1, "", "", ""]], needs)
    assert [(each.line, each.column) for each in raised.value.faults] == [(3, "column F_max")]


def test_the_settings_reach_the_command_and_the_function(tmp_path):
    path = tmp_path / "tests.xlsx"
    path.write_bytes(
        as_xlsx({"One": TABLE, "Two": [["no", *HEADER[1:4], "P, max"], ["A", 1, 0.96, 320, "1,234"]]})
    )
    columns = {"specimen": "no", "F_max": "P, max"}
    options = {"rules": "env", "kind": "sheeting", "f_yb": 320, "sheet": "Two", "decimal": ","}
    flags = [part for name, value in options.items() for part in (f"--{name.replace('_', '-')}", value)]
    printed = json.loads(
        run("evaluate", path, *flags, "--columns", "specimen=no,F_max=P, max", "--json").stdout
    )
    assert printed == loadspan.evaluate(path, **options, columns=columns).to_dict()
    assert printed["groups"][0]["R_m"] == approx(1.234)
    for option, value in [("--columns", "F_max"), ("--decimal", ";"), ("--encoding", "hex")]:
        result = run("evaluate", path, *flags, option, value)
        assert (result.exit_code, f"option {option}" in result.stderr) == (2, True)


def test_a_series_reads_a_french_workbook_as_it_reads_the_clean_file(analyse, tmp_path):
    clean = [
        {
            "t_nom": 0.75,
            "t_obs": 0.7 + n / 100,
            "f_yb_obs": 340,
            "span": 3000,
            "width": 1000,
            "F_max": 7 + n / 10,
        }
        for n in range(4)
    ]
    french = [
        ["Éprouvette", "Épaisseur nominale", "Épaisseur mesurée", "f_yb_obs", "Portée", "Largeur", "P"],
        ["", "mm", "mm", "daN/mm²", "m", "cm", "daN"],
        *([f"E{n}", 0.75, f"0,7{n}", 34, 3, 100, 700 + 10 * n] for n in range(4)),
    ]
    (tmp_path / "essais.xlsx").write_bytes(as_xlsx({"Autre": TABLE, "Flexion": french}))
    settings = {"file": "essais.xlsx", "sheet": "Flexion", "columns": {"F_max": "P"}}
    from_workbook = analyse(series=[{"test": "single-span", "direction": "down", **settings}])
    from_csv = analyse(series=[series("single-span", clean)])
    R_k, expected = (each.json["series"][0]["groups"][0]["R_k"] for each in (from_workbook, from_csv))
    assert expected > 0
    assert R_k == approx(expected)
