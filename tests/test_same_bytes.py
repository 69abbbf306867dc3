"""One project gives the same files wherever, whenever and by whomever it is built."""

import os
import shutil
import subprocess
import sys
import time

import pytest
from PIL import Image

from issued import declared_only, issuable
from support import T40, giving, nominal_rows, run, series
from synthetic_curves import polyline, write_record

MATPLOTLIBRC = """\
axes.formatter.use_locale: True
axes.facecolor: red
font.size: 20
lines.linewidth: 7
savefig.bbox: tight
svg.fonttype: none
text.usetex: True
timezone: Asia/Tokyo
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def locale_named(name, folder):
    language, encoding = name.split(".")
    command = ["localedef", "-i", language, "-f", encoding, folder / name]
    if not shutil.which("localedef") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip(f"the locale {name} cannot be made here")
    return {"LC_ALL": name, "LOCPATH": str(folder)}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Its files have spaces and accents in their names, and one is named by its full path."""
    folder = tmp_path_factory.mktemp("same") / "bac acier é İ"
    folder.mkdir()
    Image.new("RGB", (8, 8)).save(folder / "âme pliée.png")
    write_record(folder / "flèche 1.csv", polyline(per_leg=20))
    picture = [{"file": str(folder / "âme pliée.png"), "caption": "Âme"}]
    recorded = nominal_rows(["flèche 1.csv"], column="curve", span=2000, width=1000)
    tests = [
        series("single-span", giving(3, column="M_max", span=2000, width=1000), photographs=picture),
        series("single-span", recorded, "up", date="2026-03-01"),
    ]
    issuable(folder, series=tests, section=T40)
    (folder / "2.csv").rename(folder / "essai é.csv")
    text = (folder / "project.toml").read_text(encoding="utf-8").replace("2.csv", "essai é.csv")
    (folder / "project.toml").rename(file := folder / "tôle.toml").write_text(text, encoding="utf-8")
    assert run("build", file, "--no-pdf").exit_code == 1  # one curve is too few, so messages count too
    return file


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX locales")
@pytest.mark.parametrize(("locale", "seed"), [("POSIX", "1"), ("tr_TR.ISO-8859-9", "2")])
def test_the_surroundings_change_no_byte(project, tmp_path, locale, seed):
    (tmp_path / "matplotlibrc").write_text(MATPLOTLIBRC)
    (tmp_path / "lien è").symlink_to(project.parent)
    elsewhere = {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONHASHSEED": seed, "TZ": "AAA-13:45"}
    elsewhere |= {"LC_ALL": locale} if locale == "POSIX" else locale_named(locale, tmp_path)
    command = [sys.executable, "-m", "loadspan", "build", f"lien è/{project.name}", "--no-pdf", "--out", "ü"]
    assert subprocess.run(command, cwd=tmp_path, env=os.environ | elsewhere).returncode == 1
    assert contents(tmp_path / "ü") == contents(project.parent / "reports")


def test_the_working_directory_changes_no_byte(project, tmp_path, monkeypatch):
    monkeypatch.chdir(project.parent)
    run("build", project.name, "--no-pdf", "--out", tmp_path)
    assert contents(tmp_path) == contents(project.parent / "reports")


def test_the_clock_changes_no_byte_of_a_pdf(tmp_path, monkeypatch, pango):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    for day in (1, 2):
        monkeypatch.setattr(time, "time", lambda day=day: 1.8e9 + 86400 * day)
        run("build", declared_only(tmp_path), "--out", tmp_path / str(day))
    assert "load-tables.pdf" in contents(tmp_path / "1") and contents(tmp_path / "1") == contents(
        tmp_path / "2"
    )
