import hashlib
import json
import os
import shutil
import subprocess
import sys

import pytest
from pypdf import PdfReader

import loadspan
from issued import BY, DOCUMENT, FACTORS, declared_only, issuable, verify
from loadspan.issuing.manifest import listed_inputs
from loadspan.issuing.revisions import Earlier, folder_name, superseded
from support import T40, declared, pdf_pages, run

PDFS = ("load-tables.pdf", "load-tables-public.pdf", "test-report.pdf")


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_every_page_says_who_issued_what(issued):
    project = issued.parents[1]
    inputs = {
        name: hashlib.sha256((project / name).read_bytes()).hexdigest() for name in ("1.csv", "project.toml")
    }
    subject = json.dumps({"inputs": inputs, "rules": "en-2006", "version": loadspan.__version__}).replace(
        " ", ""
    )
    fingerprint = hashlib.sha256(subject.encode()).hexdigest()
    for name in PDFS:
        for page in pdf_pages(issued / name):
            assert "draft" not in page.lower()
            assert all(
                each in page
                for each in ("LT-1", "Revision A", "Zoë Example", "4 March 2026", fingerprint[:32])
            )
    results = json.loads((issued / "results.json").read_text())
    assert (results["status"], results["issue"]["fingerprint"], results["inputs"]) == (
        "issued",
        fingerprint,
        inputs,
    )


def test_a_pdf_is_an_archive_of_its_inputs(issued):
    reader = PdfReader(issued / "test-report.pdf")
    attached = {name: content for name, (content,) in reader.attachments.items()}
    assert set(attached) == {"manifest.json", "results.json", "project.toml", "1.csv"}
    assert attached["1.csv"] == (issued.parents[1] / "1.csv").read_bytes()
    assert attached["results.json"] == (issued / "results.json").read_bytes()
    root = reader.root_object
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert len(root["/AF"]) == 4
    for file in (each.get_object() for each in root["/AF"]):
        assert file["/AFRelationship"] in ("/Data", "/Source") and file["/UF"] == file["/F"]
        assert "/" in file["/EF"]["/F"]["/Subtype"][1:] and "/ModDate" in file["/EF"]["/F"]["/Params"]


def test_the_public_copy_holds_no_test_data(issued):
    public = PdfReader(issued / "load-tables-public.pdf")
    assert list(public.attachments) == ["manifest.json"]
    assert b"f_yb_obs" not in b"".join(public.attachments["manifest.json"])
    assert pdf_pages(issued / "load-tables-public.pdf") == pdf_pages(issued / "load-tables.pdf")


def test_the_same_inputs_and_date_give_the_same_bytes(issued, tmp_path):
    project = issuable(tmp_path / "élan vital")
    elsewhere = {**os.environ, "PYTHONHASHSEED": "7", "TZ": "Pacific/Auckland", "LC_ALL": "C"}
    subprocess.run(
        [sys.executable, "-m", "loadspan", "issue", ".", *BY], cwd=project, env=elsewhere, check=True
    )
    assert contents(project / "issued" / "LT-1-A") == contents(issued)


def test_a_failed_finding_issues_nothing(tmp_path):
    result = run("issue", declared_only(tmp_path, declared=[declared(M_span=3)]), *BY)
    assert result.exit_code == 1 and "not-covered" in result.stdout
    assert not (tmp_path / "issued").exists()


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        *(({"document": DOCUMENT | {key: None}}, f"document.{key}") for key in list(DOCUMENT)[:4]),
        *(({"factors": FACTORS | {key: None}}, f"factors.{key}") for key in FACTORS),
        ({"section": T40}, "factors.gamma_M1"),
        ({"fasteners": {"d": 6.3, "pitch": 200}}, "factors.gamma_M2"),
        ({"document": DOCUMENT | {"supersedes": "A"}}, "document.supersedes"),
    ],
)
def test_particulars_and_factors_must_be_stated(tmp_path, changes, key):
    result = run("issue", issuable(tmp_path, **changes), *BY)
    assert result.exit_code == 2 and f"key {key}:" in result.stderr
    assert not (tmp_path / "issued").exists()


def test_an_issue_needs_a_name(tmp_path):
    assert "--by" in run("issue", issuable(tmp_path), "--by", " ").stderr


def test_an_issue_is_never_overwritten_and_its_successor_names_it(tmp_path, pango):
    first = tmp_path / "issued" / "LT-1-A"
    assert run("issue", declared_only(tmp_path), *BY).exit_code == 0
    before = contents(first)
    assert "left as they are" in run("issue", tmp_path, *BY).stdout
    assert run("issue", tmp_path, "--by", "Another", *BY[2:]).exit_code == 2
    assert run("build", tmp_path, "--out", first, "--no-pdf").exit_code == 2
    refused = run("issue", declared_only(tmp_path, 4.0), *BY)
    assert refused.exit_code == 2 and "new revision" in refused.stderr
    assert contents(first) == before

    assert (
        run("issue", declared_only(tmp_path, 4.0, document=DOCUMENT | {"revision": "B"}), *BY).exit_code == 0
    )
    second = tmp_path / "issued" / "LT-1-B" / "load-tables.pdf"
    fingerprint = json.loads(before["results.json"])["issue"]["fingerprint"]
    assert verify(second)[1]["issue"]["supersedes"] == {"revision": "A", "fingerprint": fingerprint}
    assert "upersedes" in pdf_pages(second)[0] and fingerprint[:32] in pdf_pages(second)[-1]


def test_an_issue_leaves_other_files_alone(tmp_path, pango):
    (tmp_path / "load-tables.csv").write_text("mine")
    result = run("issue", declared_only(tmp_path / "project"), *BY, "--out", tmp_path)
    assert result.exit_code == 2 and (tmp_path / "load-tables.csv").read_text() == "mine"
    assert not (tmp_path / "load-tables.pdf").exists()


def test_an_input_outside_the_projects_folder_is_embedded(tmp_path, pango):
    project = issuable(tmp_path / "project")
    (project / "1.csv").rename(tmp_path / "results.json")
    toml = project / "project.toml"
    toml.write_text(toml.read_text().replace('"1.csv"', '"../results.json"'))
    assert run("issue", project, *BY, "--out", tmp_path / "out").exit_code == 0
    (tmp_path / "results.json").unlink()
    shutil.rmtree(project)
    assert verify(tmp_path / "out" / "load-tables.pdf")[0] == 0


def test_attachments_have_plain_names_of_their_own():
    paths = ["a.csv", "x/A.csv", "../a.csv", "/etc/manifest.json", "C:\\b.csv"]
    names = [each.attachment for each in listed_inputs(dict.fromkeys(paths, "0" * 64))]
    assert names == ["C__b.csv", "a.csv", "2-a.csv", "3-A.csv", "2-manifest.json"]
    assert folder_name("../LT/26", "1.") == "_._LT_26-1_"


@pytest.mark.parametrize(
    ("revision", "stated", "at_hand", "expected"),
    [
        ("10", None, ["8", "9", "11"], "9"),
        ("AA", None, ["B", "Z"], "Z"),
        ("A", None, ["A", "B"], None),
        ("C", "A", ["A", "B"], "A"),
        ("C", "B", [], "B"),
    ],
)
def test_which_revision_is_superseded(tmp_path, revision, stated, at_hand, expected):
    found = superseded(
        revision, stated, [Earlier(tmp_path, "N", each, "", "", "f", None) for each in at_hand]
    )
    assert (found and found.revision) == expected
