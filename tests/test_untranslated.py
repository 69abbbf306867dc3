"""Whole documents in French and German keep no English word and no decimal point. The data is synthetic."""

import base64
import datetime
import re
import tomllib
from dataclasses import astuple, replace
from functools import cache
from html import unescape

import pytest
from PIL import Image

from loadspan.building.analysis import analyse
from loadspan.core.version import __version__
from loadspan.documents.html import render
from loadspan.documents.release import Issue, Superseded
from loadspan.project.loading import load_project
from members import C200
from support import ROOT, giving, nominal_rows, scattered, series, write_project
from synthetic_curves import polyline, write_record
from test_wording import entries

EXAMPLES = sorted(file.parent.name for file in ROOT.glob("data/*/project.toml"))
ISSUE = Issue("0123", datetime.date(2026, 3, 1), "0" * 64, Superseded("A", "1" * 64))
FREE_TEXTS = """name description source reason procedure observations fastening manufacturer laboratory customer number
    equipment uncertainty decision_rule deviations notes notice caption file grade"""
# The same in every language: functions, units and names.
NEUTRAL = "min max sin cos tan exp rad mm cm loadspan"


def laboratory(folder):
    """Curves, coupons, further statistics and the tests of A.3 to A.5, with an exclusion and failed findings."""

    def record(name, corners, *headings):
        write_record(folder / name, polyline(corners, 40), *headings)
        return name

    def recorded(name, corners, **columns):
        return nominal_rows([record(name, corners)], column="curve", **columns)

    def further(test, result, column="F_max", direction=None, **columns):
        return series(test, nominal_rows([result], column=column, **columns), direction)

    Image.new("RGB", (8, 8)).save(folder / "set-up.png")
    stresses = [(0, 0), (0.16, 340), (2, 340), (15, 450), (20, 400)]
    coupons = [{"coil": 7, "file": record("coupon.csv", stresses, ("Strain [%]", "Stress [MPa]"))}]
    span = recorded("a.csv", [(0, 0), (40, 8), (55, 9), (70, 5)], span=2500, coil=7, failure_mode="yielding")
    support = recorded("b.csv", [(0, 0), (5, 10), (32, 4)], span=600, bearing=60)
    results = nominal_rows([3.0, 3.02, 2.98, 3.01, 2.99, 3.9], failure_mode="local-buckling")
    proof = {"hold_minutes": 60, "deflection": 30, "residual": 8}
    return write_project(
        folder,
        rules="env-fr",
        product={"kind": "member", "thicknesses": [0.75, 2.0]},
        section=C200
        | {
            "forces": [
                {"name": "Storm", "N": 5.5, "M_y": 2.5, "V": 4.5, "length_m": 2.5, "diagram": "constant"}
            ]
        },
        document={"date": "2026-03-01"},
        series=[
            series("single-span", span, coupons=coupons, drawing="set-up.png", date="2026-02-01"),
            series("internal-support", support, photographs=[{"file": "set-up.png", "caption": "The rig"}]),
            series(
                "single-span",
                [*results, {"t_nom": 0.75, "exclude": "The jack leaked"}],
                "up",
                annex_d="log-normal",
                characteristic=["maximum", "mean"],
            ),
            series("end-support", scattered(bearing=40, overhang=50)),
            series("stub-column", giving(40, column="F_max", length=299, b_p=100, i_min=15, A_g=200), None),
            further("torsional-restraint", 0.1, "F_lateral", "down", length=1000, height=150, h_d=150, e=30),
            further("fastener-shear", 3, fasteners=2, diameter=4.8),
            further("acceptance", 38.5, "F_test", G_self=2, G_other=10, Q=20, **proof),
            further("strength", 50, "F_test", F_Sd=46, **proof),
            further("calibration", 45, F_model=50),
        ],
    )


def free_texts(entry, key=""):
    if isinstance(entry, dict):
        return [text for key, value in entry.items() for text in free_texts(value, key)]
    if isinstance(entry, list):
        return [text for value in entry for text in free_texts(value, key)]
    return [entry] if key in FREE_TEXTS.split() else []


def pages(content, code):
    def worded(each):
        project = each.project.model_copy(update={"language": code})
        return replace(each, project=project, sizes=tuple(map(worded, each.sizes)))

    has = {"load-tables": content.tables, "test-report": content.series}
    has["calculation-annex"] = content.has_calculations
    return [render(name, worded(content)) for name in has if has[name]]


def texts(page):
    """What a reader sees or hears, one block at a time. Subscripts are symbols; slanted words are keys."""
    for plot in re.findall(r"svg\+xml;base64,([^\"]+)", page):
        yield from map(unescape, re.findall(r"<!-- (.*?) -->", base64.b64decode(plot).decode()))
    page = re.sub(r"(?s)<(style|script)\b.*?</\1>", "", page)
    yield from map(unescape, re.findall(r' (?:alt|aria-label|title|placeholder)="([^"]*)"', page))
    page = re.sub(r"<(sub|i)>.*?</\1>|</?(?:b|a|sup)\b[^>]*>", " ", page)
    yield from (unescape(" ".join(block.split())) for block in re.split(r"<[^>]*>", page))


def words(text):
    """Symbols aside: they have one letter, a capital after the first, or a subscript."""
    return set(
        re.findall(
            r"(?<![^\W²³⁴⁶])[A-Za-zÀ-ÿœ][a-zß-ÿœ]+(?![^\W²³⁴⁶])", re.sub(r"\w+_\w+(?:,\w+)*", " ", text)
        )
    )


@cache
def vocabulary(code):
    worded = " ".join(text for _, text in entries(code))
    plain = re.sub(r"\{\w+(?::[^{}]*)?\}|%\(\w+\)s|`[^`]*`|<(sub|i)>.*?</\1>|<[^<>]*>", " ", worded)
    return {word.casefold() for word in words(f"{plain} {NEUTRAL} mars février März Februar")}


def english_in(text, code):
    return {word for word in words(text) if word.casefold() not in vocabulary(code)}


def decimal_points_in(text):
    """Not those of a clause, nor of a table, a formula or a group that is cited by its number."""
    clause = r"\b(?:[A-Z]\d?|\d+\.\d+)(?:\.\d+)+|\b[1-9]\d?\.\d+\(\d+\)"
    cited = r"(?i:groupes?(?: d’essais)?|\w*gruppen?|article|abschnitt|tableau|tabelle|formule|gleichung|ENV)"
    rest = re.sub(rf"\b{cited}(?:(?:,| et| und)? \(?[1-9]\d?(?:\.\d+)+)+|{clause}", " ", text)
    return re.findall(r"\d+\.\d+", rest)


@pytest.fixture(scope="module", params=[*EXAMPLES, "laboratory"])
def project(request, tmp_path_factory):
    is_example = request.param in EXAMPLES
    folder = ROOT / "data" / request.param if is_example else laboratory(tmp_path_factory.mktemp("tests"))
    content = analyse(load_project(folder))
    own = free_texts(tomllib.loads((folder / "project.toml").read_text("utf-8")))
    for each in content.series:
        own += [*each.hashes, *(specimen.name for specimen in each.file.specimens)]
        own += [
            f"{name}: {text}" for specimen in each.file.specimens for name, text in specimen.other.items()
        ]
        own += [specimen.exclude for specimen in each.file.specimens if specimen.exclude]
        own += [
            name
            for curve in each.curves.values()
            for name in (curve.load_channel, *curve.displacement_channels)
        ]
    return replace(content, issue=ISSUE) if is_example else content, own


@pytest.mark.parametrize("code", ["fr", "de"])
def test_no_english_and_no_decimal_point_is_left(project, code):
    content, own = project
    clauses = {each for each in astuple(content.project.rule_set.clauses) if isinstance(each, str)}
    kept = sorted({*own, *(f"({each})" for each in clauses), __version__}, key=len, reverse=True)
    unaltered = re.compile(
        "|".join(rf"(?<!\w){re.escape(each)}(?!\w)" for each in kept) + r"|\b[0-9a-f]{32,}"
    )
    names = clauses | {each.code for each in content.findings}
    names |= {label for each in content.series for label in each.labels.values()}
    faults = {}
    for page in pages(content, code):
        assert f'<html lang="{code}"' in page
        for text in {each for each in texts(page) if each.rstrip(" ◊†") not in names}:
            ours = unaltered.sub(" ", text)
            for fault in (*english_in(ours, code), *decimal_points_in(ours)):
                faults.setdefault(fault, text)
        assert not (
            content.issue and re.search(r"ENTWURF|Entwurf|PROJET|est un projet", " ".join(texts(page)))
        )
    assert not faults


def test_the_checks_notice_english_and_decimal_points():
    assert english_in("Moment en travée, downward", "fr") == {"downward"}
    assert english_in("Feldmoment, Uplift", "de") == {"Uplift"}
    assert decimal_points_in("Gruppe 1.2: 0.75 mm und 1.25 nach 5.9.2 und A.6") == ["0.75", "1.25"]
