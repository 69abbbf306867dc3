"""Any mix of forms reads back equal, and no mutated file gives a traceback. The data is synthetic."""

import csv
import io
import zipfile
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import loadspan
from loadspan.documents.json_parts import dumps
from loadspan.intake.grid import read_grid
from loadspan.intake.header import Needs
from loadspan.intake.specimens import read_specimens
from saved_tables import WORKBOOKS, as_csv

NAMES = {
    "specimen": ["specimen", "Sample ID", "N° éprouvette", "Prüfkörper", "Pruefkoerper"],
    "t_nom": ["t_nom", "t nom", "Thickness (nominal)", "Épaisseur nominale", "Nennblechdicke"],
    "t_obs": ["t_obs", "core thickness", "epaisseur mesuree", "Kerndicke", "Dicke t_obs"],
    "f_yb_obs": ["f_yb_obs", "f_yb,obs", "Yield strength", "Limite d’élasticité", "Streckgrenze ReH"],
    "span": ["span", "Portée", "Stützweite", "Portée L"],
    "F_max": ["F_max", "Fmax", "Failure load", "Charge de ruine", "Bruchlast"],
    "failure_mode": ["failure_mode", "Mode of failure", "Mode de ruine", "Versagensart"],
}
MODES = {
    "yielding": ["yielding", "Plastification", "Fließen"],
    "local-buckling": ["Local buckling", "voilement local", "örtliches Beulen"],
    "web-crippling": ["web_crippling", "écrasement de l'âme", "Stegkrüppeln"],
}
LENGTHS = {"mm": 1, "cm": 10, "in": 25.4}
# For each column of numbers: its units with their sizes in N and mm, the default first.
UNITS = {
    "t_nom": LENGTHS,
    "t_obs": LENGTHS,
    "f_yb_obs": {"MPa": 1, "N/mm²": 1, "daN/mm2": 10, "ksi": 6.894757293168, "psi": 0.006894757293168},
    "span": {"mm": 1, "m": 1000, "ft": 304.8},
    "F_max": {"kN": 1000, "N": 1, "daN": 10, "kip": 4448.2216152605, "lbf": 4.4482216152605},
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
MARKS = [(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " "), (",", "\u00a0")]

specimens = st.lists(
    st.fixed_dictionaries(
        {
            "t_nom": st.sampled_from([0.75, 0.88]),
            "t_obs": st.integers(700, 900).map(lambda n: n / 1000),
            "f_yb_obs": st.integers(280, 450),
            "span": st.sampled_from([800, 3000, 7500]),
            "F_max": st.integers(2000, 40_000),
            "failure_mode": st.sampled_from(list(MODES)),
        }
    ),
    min_size=1,
    max_size=5,
).map(lambda rows: [{"specimen": f"É-{n}; ü, a", **row} for n, row in enumerate(rows)])


@st.composite
def tables(draw, rows, stored):
    """The specimens as cells, in a form drawn at random."""

    def one_of(choices):
        return draw(st.sampled_from(list(choices)))

    columns = draw(st.permutations(list(NAMES)))
    units = {name: one_of(sizes) for name, sizes in UNITS.items()}
    pattern = one_of(["{} [{}]", "{} ({})", "{}[{}]", " {}  ( {} ) ", "{} in {}", None])
    case, (mark, between) = one_of([str, str.upper, str.lower]), one_of(MARKS)

    def heading(name):
        written = case(one_of(NAMES[name]))
        return pattern.format(written, units[name]) if pattern and name in units else written

    def cell(name, value):
        if name not in units:
            return case(one_of(MODES[value])) if name == "failure_mode" else value
        number = f"{value / UNITS[name][units[name]]:.10g}"
        text = f"{Decimal(number):,f}".translate({ord("."): mark, ord(","): between})
        return float(number) if stored else text

    table = [[heading(name) for name in columns]]
    if pattern is None:
        brackets = one_of(["{}", "[{}]", "({})"])
        table.append([brackets.format(units.get(name, "-")) for name in columns])
    for row in rows:
        table += one_of([[], [], [[]], [[""] * len(columns)]])
        table.append([cell(name, row[name]) for name in columns])
    if label := one_of([None, "Mean", "Moyenne", "Mittelwert"]):
        table.append([cell(name, (rows[0] | {"specimen": label})[name]) for name in columns])
    return (
        one_of([[], [["Essais de flexion, série 12"], []], [["Laboratory", "Example"], ["Year", "2026"]]])
        + table
    )


def assert_reads_back(folder, content, rows):
    path = folder / "tests"
    path.write_bytes(content)
    read = read_specimens(read_grid(path), Needs()).specimens
    assert [(each.name, each.failure_mode) for each in read] == [
        (row["specimen"], row["failure_mode"]) for row in rows
    ]
    assert [each.values for each in read] == [
        approx({name: row[name] for name in UNITS}, rel=1e-8) for row in rows
    ]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("forms")


@settings(max_examples=200)
@given(rows=specimens, data=st.data())
def test_any_mix_of_forms_of_a_text_file_reads_back_equal(folder, rows, data):
    choices = (",;\t", ["\n", "\r\n", "\r"], ENCODINGS, [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    form = [data.draw(st.sampled_from(each)) for each in choices]
    assert_reads_back(folder, as_csv(data.draw(tables(rows, stored=False)), *form), rows)


@pytest.mark.parametrize("save", WORKBOOKS.values())
@settings(max_examples=8)
@given(rows=specimens, stored=st.booleans(), data=st.data())
def test_any_mix_of_forms_of_a_workbook_reads_back_equal(folder, save, rows, stored, data):
    assert_reads_back(folder, save({"Notes": [["Nothing here"]], "S": data.draw(tables(rows, stored))}), rows)


TABLE = [
    ["specimen", "t_nom", "t_obs [mm]", "f_yb_obs", "span", "F_max (kN)", "coil", "exclude"],
    *(
        [
            f"S{n}",
            t_nom,
            round(t_nom - 0.04 + n / 1000, 3),
            340 + n,
            3000,
            round(6 * t_nom + n % 3 / 9, 2),
            n % 2,
            "",
        ]
        for n, t_nom in enumerate([0.75] * 6 + [0.88] * 2 + [1.0] * 2)
    ),
]
PIECES = [
    *(bytes([byte]) for byte in b',;\t"\n\r.-e09[( \0\xff'),
    b"",
    b"nan",
    b"1e308",
    b"1e-8",
    b"mean",
    "²".encode(),
]
mutations = st.lists(
    st.tuples(st.integers(0, 10**6), st.integers(0, 12), st.sampled_from(PIECES) | st.binary(max_size=4)),
    min_size=1,
    max_size=3,
)
options = st.sampled_from(
    [
        {"annex_d": "normal", "characteristic": ["maximum", "mean"]},
        {"family": "group-means", "annex_d": "log-normal"},
        {"family": "linear", "annex_d": "model", "v_rt": 0.05},
    ]
)


def mutated(content, changes, keep_length=False):
    for position, length, piece in changes:
        start = position * 7919 % max(1, len(content))
        content = content[:start] + piece + content[start + (len(piece) if keep_length else length) :]
    return content


def assert_no_traceback(folder, content, **more):
    path = folder / "mutated"
    path.write_bytes(content)
    with suppress(loadspan.InputError):
        outcome = loadspan.evaluate(path, rules="en-2006", kind="sheeting", f_yb=320, **more)
        assert dumps(outcome.to_dict())


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=300)
@given(changes=mutations, more=options, encoding=st.sampled_from(["utf-8", "utf-8", "utf-16"]))
def test_no_mutated_text_file_gives_a_traceback(folder, changes, more, encoding):
    assert_no_traceback(folder, mutated(as_csv(TABLE, encoding=encoding), changes), **more)


@pytest.mark.parametrize("kind", WORKBOOKS)
@settings(max_examples=12)
@given(changes=mutations, inside=st.booleans())
def test_no_mutated_workbook_gives_a_traceback(folder, kind, changes, inside):
    content = WORKBOOKS[kind]({"S": TABLE})
    if kind == "xls" or not inside:
        assert_no_traceback(folder, mutated(content, changes, keep_length=True))
        return
    repacked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(repacked, "w") as new:
        for name in old.namelist():
            is_sheet = name in ("content.xml", "xl/worksheets/sheet1.xml")
            new.writestr(name, mutated(old.read(name), changes) if is_sheet else old.read(name))
    assert_no_traceback(folder, repacked.getvalue())
