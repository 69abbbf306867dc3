"""Pictures in the test report, and its list of what is missing."""

import base64
import hashlib
import io
import re

import pytest
from PIL import Image

from loadspan import InputError
from loadspan.documents.html import render
from support import T40, Analysis, giving, series


def with_photograph(name, **settings):
    return [
        series("single-span", giving(3), photographs=[{"file": name, "caption": "<b>Web</b>"}], **settings)
    ]


def test_a_photograph_is_upright_bounded_and_without_camera_data(analyse, tmp_path):
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Secret Camera"  # turned by a quarter; its maker
    Image.new("RGB", (4000, 2000), "grey").save(tmp_path / "a.jpg", exif=exif)
    analysis = analyse(series=with_photograph("a.jpg"))
    page = render("test-report", analysis.content)
    (embedded,) = map(base64.b64decode, re.findall(r'data:image/jpeg;base64,([^"]+)', page))
    assert Image.open(io.BytesIO(embedded)).size == (800, 1600)
    assert b"Secret" not in embedded and "&lt;b&gt;Web" in page
    sha256 = hashlib.sha256((tmp_path / "a.jpg").read_bytes()).hexdigest()
    assert analysis.json["series"][0]["files"] == {"a.jpg": sha256}


@pytest.mark.parametrize("name", ["../outside.png", "link.png"])
def test_a_picture_outside_the_project_is_refused(tmp_path, name):

    Image.new("RGB", (8, 8)).save(tmp_path / "outside.png")
    (tmp_path / "project").mkdir()
    (tmp_path / "project/link.png").symlink_to(tmp_path / "outside.png")
    with pytest.raises(InputError, match="inside the project's folder"):
        Analysis(tmp_path / "project", series=with_photograph(name))


def test_what_is_not_a_picture_is_refused(analyse, tmp_path, monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # as after printing a PDF
    Image.effect_noise((200, 200), 50).save(tmp_path / "whole.png")
    (tmp_path / "cut.png").write_bytes((tmp_path / "whole.png").read_bytes()[:2000])
    Image.new("1", (9000, 9000)).save(tmp_path / "huge.png")
    for name, cause in [
        ("cut.png", "whole"),
        ("1.csv", "JPEG"),
        ("huge.png", "pixels"),
        ("no.png", "no file"),
    ]:
        with pytest.raises(InputError, match=cause):
            analyse(series=with_photograph(name))


def test_the_report_lists_what_is_missing_and_prints_what_is_stated(analyse):
    document = {"equipment": ["Load cell 17"], "uncertainty": "0.5 % of the load"}
    analysis = analyse(
        document=document, section=T40, series=[series("single-span", giving(3), procedure="Air bag")]
    )
    page = render("test-report", analysis.content)
    assert re.findall(r"<td>([a-h])\)</td>", page) == ["f", "g"]
    assert "Load cell 17" in page and "0.5 % of the load" in page
    assert "Not stated: the decision rule; the laboratory; the date of series 1." in page
    assert [each.status for each in analysis.findings if each.code == "report-contents"] == ["not-run"]
