"""Each way of tampering, first as an editor would do it, then with the manifest's hashes mended."""

import json
import math
import random
import shutil
import zlib
from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    RectangleObject,
    StreamObject,
)

from issued import BY, DOCUMENT, Forger, declared_only, issuable, verify
from loadspan.building.project import analysed
from loadspan.core.files import confined_to, read_bytes
from loadspan.core.numbers import round_down
from loadspan.issuing import container, manifest
from loadspan.issuing.agreement import Noise
from loadspan.issuing.container import Pdf
from loadspan.issuing.expected_text import Expected
from loadspan.issuing.other_wording import unexplained_numbers
from loadspan.issuing.page_text import text_difference
from loadspan.issuing.printed_loads import cell_differences
from loadspan.project.loading import load_project
from loadspan.tables import solving
from support import ROOT, declared, run


@pytest.fixture
def forger(issued):
    return Forger(issued / "load-tables.pdf")


def differences(forger, tmp_path, outcome="differs"):
    status, verdict = verify(forger.save(tmp_path / "forged.pdf"))
    assert (status, verdict["outcome"], verdict["consistent"]) == (1, outcome, False)
    return "\n".join(verdict["differences"])


def edit_results(forger, change):
    results = json.loads(forger.files["results.json"])
    change(results)
    forger.files["results.json"] = json.dumps(results).encode()


def scale_first_load(factor):
    def change(results):
        results["tables"][0]["rows"][0]["lines"][0]["q_allow"][0] *= factor

    return change


@pytest.mark.parametrize("name", ["load-tables.pdf", "test-report.pdf"])
def test_a_pdf_verifies_alone_and_is_not_passed_off_as_signed(issued, tmp_path, name):
    alone = shutil.copy(issued / name, tmp_path / "alone.pdf")
    status, verdict = verify(alone)
    assert status == 0
    assert [verdict[key] for key in ("consistent", "word_for_word", "signed", "trusted")] == [
        True,
        True,
        False,
        False,
    ]
    said = run("verify", alone).stdout
    assert "Consistent" in said and "No signature" in said and "trusted" not in said


def test_saving_it_again_changes_nothing(forger, tmp_path):
    assert verify(forger.save(tmp_path / "copy.pdf"))[0] == 0


def test_a_changed_input(forger, tmp_path):
    forger.replace("1.csv", b",3.0,", b",3.1,")
    assert "the input 1.csv is not the one that was issued" in differences(forger, tmp_path)


def test_a_changed_input_with_its_hash_mended(forger, tmp_path):
    forger.replace("1.csv", b",3.0,", b",3.1,")
    (entry,) = (each for each in forger.manifest["inputs"] if each["path"] == "1.csv")
    entry["sha256"] = manifest.sha256(forger.files["1.csv"])
    found = differences(forger, tmp_path)
    assert "fingerprint" in found and "span 2: printed 4.00" in found


def test_a_changed_result(forger, tmp_path):
    edit_results(forger, scale_first_load(1.001))
    assert "results.json is not the one that was issued" in differences(forger, tmp_path)


def test_a_changed_result_with_its_hash_mended(forger, tmp_path):
    edit_results(forger, scale_first_load(1.001))
    forger.mend_hashes()
    assert "2 m, no limit: 4.004 is stored, 4 is recomputed" in differences(forger, tmp_path)


def test_a_result_within_the_tolerance_agrees(forger, tmp_path):
    edit_results(forger, scale_first_load(1 - 1e-8))
    forger.mend_hashes()
    assert verify(forger.save(tmp_path / "noisy.pdf"))[0] == 0


def test_rounding_down_does_not_flip_on_noise():
    assert {round_down(each, 2) for each in (math.nextafter(4.35, 0), 4.35, 4.35 * (1 - 1e-12))} == {4.35}
    assert round_down(4.34999, 2) == 4.34


@pytest.mark.parametrize("is_mended", [False, True])
def test_a_changed_digit(forger, tmp_path, is_mended):
    forger.reprint(2, "1.77", "1.70")
    if is_mended:
        forger.mend_hashes()
    found = differences(forger, tmp_path)
    assert "page 2: roof, down, system 1, 0.75 mm, no limit, span 3: printed 1.70, recomputed 1.77" in found
    assert ("page 2 was changed" in found) != is_mended


@pytest.mark.parametrize(
    ("name", "page", "old", "new"),
    [
        ("load-tables.pdf", 2, "3.00", "4.00"),
        ("load-tables.pdf", 2, "0.75", "0.70"),
        ("load-tables.pdf", 2, "Single span", "Single spans"),
        ("load-tables.pdf", 1, "0.71 mm", "0.72 mm"),
        ("test-report.pdf", 1, "3.000", "3.001"),
    ],
)
def test_a_changed_label_or_value_with_the_hashes_mended(issued, tmp_path, name, page, old, new):
    forger = Forger(issued / name)
    forger.reprint(page, old, new)
    forger.mend_hashes()
    assert f"page {page}: " in differences(forger, tmp_path)


def test_noise_elsewhere_does_not_excuse_a_last_digit(issued, tmp_path):
    full, public = (Forger(issued / name) for name in ("load-tables.pdf", "load-tables-public.pdf"))
    edit_results(full, scale_first_load(1 - 1e-8))
    for forger in (full, public):
        forger.reprint(1, "0.71 mm", "0.72 mm")
        forger.mend_hashes()
    assert "0.72 mm" in differences(full, tmp_path)
    assert verify(public.save(tmp_path / "public.pdf"), "--against", issued.parents[1])[0] == 1


@pytest.mark.parametrize(
    ("name", "page", "old", "new", "told"),
    [
        ("load-tables.pdf", 2, "1.77", "1.70", "printed 1.70"),
        ("load-tables.pdf", 2, "Single span", "Two spans", 'headed "Two spans"'),
        ("load-tables.pdf", 1, "0.71 mm", "0.75 mm", "0.75 where 0.71 is due"),
        ("test-report.pdf", 1, "3.000", "3.001", "3.001"),
    ],
)
def test_a_claim_of_another_version_excuses_no_digit_or_heading(issued, tmp_path, name, page, old, new, told):
    forger = Forger(issued / name)
    forger.reprint(page, old, new)
    forger.mend_hashes()
    forger.manifest["code"] = "0" * 64
    assert told in differences(forger, tmp_path, "other-version")


def test_a_block_headed_with_the_other_direction(issued):
    pages = container.read_pdf(issued / "load-tables.pdf").page_runs
    pages = [[run.replace("Downward load", "Uplift") for run in page] for page in pages]
    content = analysed(load_project(issued.parents[1]))
    assert list(cell_differences(pages, content)) == ['page 2: roof, down, system 1: it is headed "Uplift"']


def test_another_version_cannot_take_a_number_out_of_the_results(forger, tmp_path):
    edit_results(forger, lambda results: results["factors"].update(gamma_Q=None))
    forger.mend_hashes()
    forger.manifest["code"] = "0" * 64
    assert "gamma_Q: None is stored, 1.5 is recomputed" in differences(forger, tmp_path, "other-version")


def test_a_repeated_head_is_no_changed_number():
    expected = Expected("<p>t q 1.5 none 7 2.5 none 7 end</p>")
    assert not list(unexplained_numbers([["t q 1.5 none 7"], ["t q 2.5 none 7 end"]], expected))


def test_another_versions_wording_is_not_vouched_for(forger, tmp_path):
    forger.reprint(2, "Single span", "Simple span")
    forger.mend_hashes()
    forger.manifest["code"] = "0" * 64
    result = run("verify", forger.save(tmp_path / "reworded.pdf"))
    assert result.exit_code == 0 and "were not compared" in result.stdout and "Simple span" in result.stdout


def test_what_changes_the_view_is_told_although_the_hashes_are_mended(forger, tmp_path):
    writer = forger.writer
    writer.add_annotation(1, FreeText(text="9.99", rect=(100, 400, 150, 420)))
    writer.pages[0].cropbox = RectangleObject((0, 50, 800, 500))
    writer.pages[2][NameObject("/Rotate")] = NumberObject(180)
    writer.root_object[NameObject("/OCProperties")] = DictionaryObject()
    writer.root_object["/Names"][NameObject("/JavaScript")] = DictionaryObject()
    forger.mend_hashes()
    assert differences(forger, tmp_path).splitlines() == [
        "the file was given layers",
        "the file was given scripts",
        "page 1 was given another size or rotation",
        "page 2 was given an annotation (FreeText)",
        "page 3 was given another size or rotation",
    ]


def test_a_file_that_is_only_associated_is_told(issued, tmp_path):
    writer = PdfWriter(clone_from=issued / "load-tables-public.pdf")
    streams = DictionaryObject({NameObject("/F"): writer._add_object(StreamObject())})
    writer.root_object[NameObject("/AF")] = ArrayObject([DictionaryObject({NameObject("/EF"): streams})])
    writer.write(tmp_path / "more.pdf")
    assert verify(tmp_path / "more.pdf")[1]["differences"] == ["an associated file was added"]


def test_a_manifest_cannot_bring_in_text_or_files(forger, tmp_path):
    forger.manifest["parts"] = {"closing": ""}
    forger.files["decoy.csv"] = b"x"
    forger.manifest["inputs"].insert(
        0, {"path": "x.csv", "attachment": "decoy.csv", "sha256": manifest.sha256(b"x")}
    )
    found = differences(forger, tmp_path)
    assert all(each in found for each in ("a part closing", "from the input x.csv", "under its own name"))


def test_results_changed_to_a_newer_format_are_changed(forger, tmp_path):
    edit_results(forger, lambda results: results.update(format=2))
    assert "results.json is not the one that was issued" in differences(forger, tmp_path)


@pytest.mark.parametrize("operators", [b"/none 1 Tf", b"q Q " * 10**6], ids=["damaged", "endless"])
def test_a_page_that_cannot_be_read_was_changed(forger, tmp_path, operators):
    forger.draw(2, b"\n" + operators)
    assert "page 2 was changed" in differences(forger, tmp_path)


def test_a_public_copy_has_the_pages_of_the_full_one(issued, tmp_path):
    forger = Forger(issued / "load-tables-public.pdf")
    forger.draw(2, b"\n1 g 100 400 200 50 re f")
    forger.mend_hashes()
    status, verdict = verify(forger.save(tmp_path / "mended.pdf"), "--against", issued / "load-tables.pdf")
    assert status == 1 and "pages are not the same" in verdict["differences"][0]


def test_a_page_painted_over(forger, tmp_path):
    forger.draw(2, b"\n1 g 100 400 200 50 re f")
    assert differences(forger, tmp_path) == "page 2 was changed"


@pytest.mark.parametrize("is_mended", [False, True])
@pytest.mark.parametrize("edit", ["removed", "added", "moved"])
def test_a_page_removed_added_or_moved(forger, tmp_path, edit, is_mended):
    kids = forger.writer.root_object["/Pages"]["/Kids"]
    if edit == "removed":
        forger.writer.remove_page(len(kids) - 1)
    elif edit == "added":
        forger.writer.add_blank_page()
    else:
        kids.reverse()
    if is_mended:
        forger.mend_hashes()
    assert "page" in differences(forger, tmp_path)


def test_another_authoriser_in_the_manifest(forger, tmp_path):
    forger.manifest["by"] = "Someone Else"
    assert "authoriser" in differences(forger, tmp_path)


def test_files_removed_or_added(forger, tmp_path):
    forger.files["other.csv"] = forger.files.pop("1.csv")
    found = differences(forger, tmp_path)
    assert "other.csv was added" in found and "1.csv is missing" in found


def test_a_manifest_removed(forger, tmp_path):
    forger.manifest = None
    assert "manifest.json is missing" in differences(forger, tmp_path)


def test_the_public_copy_needs_the_full_one_or_the_project(issued, tmp_path):
    public = issued / "load-tables-public.pdf"
    status, verdict = verify(public)
    assert (status, verdict["outcome"]) == (1, "hashes-only")
    for against in (issued / "load-tables.pdf", issued.parents[1]):
        assert verify(public, "--against", against)[0] == 0
    status, verdict = verify(public, "--against", issuable(tmp_path, 3.2))
    assert status == 1 and "the input 1.csv is not the one that was issued" in verdict["differences"][0]
    assert run("verify", public, "--against", public).exit_code == 2


def test_a_changed_digit_in_the_public_copy(issued, tmp_path):
    forger = Forger(issued / "load-tables-public.pdf")
    forger.reprint(2, "1.77", "1.70")
    assert "page 2 was changed" in differences(forger, tmp_path)
    forger = Forger(issued / "load-tables-public.pdf")
    forger.reprint(2, "1.77", "1.70")
    forger.mend_hashes()
    status, verdict = verify(forger.save(tmp_path / "mended.pdf"), "--against", issued / "load-tables.pdf")
    assert status == 1 and "printed 1.70" in verdict["differences"][-1]


def test_a_later_version_that_computes_differently(issued, monkeypatch):
    from loadspan.building import analysis
    from loadspan.cli import issue_text

    def more_careful(settings, thicknesses, product):
        factors = replace(product.factors, gamma_Q=1.6)
        return solving.solve_table(settings, thicknesses, replace(product, factors=factors))

    then = manifest.__version__
    for module in (manifest, issue_text):
        monkeypatch.setattr(module, "__version__", "99.0")
    assert verify(issued / "load-tables.pdf")[0] == 0
    monkeypatch.setattr(analysis, "solve_table", more_careful)
    result = run("verify", issued / "load-tables.pdf")
    assert result.exit_code == 1 and "Computed differently" in result.stdout
    assert all(
        each in result.stdout for each in (then, "99.0", "2 m, no limit: 4 is stored, 3.75 is recomputed")
    )


def test_a_projects_template_is_embedded_and_never_run(tmp_path, pango, monkeypatch):
    from loadspan.building import look

    (tmp_path / "own").mkdir()
    for part in ("letterhead", "introduction", "closing", "footer"):
        (tmp_path / "own" / f"{part}.html").write_text(
            "<b>{{ authoriser }}</b>, Mill Lane 1.5<ol><li>One</li></ol>"
        )
    Image.new("RGB", (40, 20), "red").save(tmp_path / "logo.png")
    own = {"templates": "own", "logo": "logo.png", "colour": "#8a1c1c"}
    result = run("issue", declared_only(tmp_path, look=own), *BY, "--out", tmp_path / "out")
    assert result.exit_code == 0, result.output
    monkeypatch.setattr(look, "rendered_part", lambda *_: pytest.fail("a template was run"))
    assert verify(tmp_path / "out" / "load-tables-public.pdf", "--against", tmp_path)[0] == 0
    forger = Forger(tmp_path / "out" / "load-tables.pdf")
    assert verify(forger.save(tmp_path / "copy.pdf"))[0] == 0
    assert {"closing.html", "logo.png"} < set(forger.files)
    pictures = [each.indirect_reference.get_object() for each in forger.writer.pages[0].images]
    assert [each["/Interpolate"] for each in pictures] == [False]  # PDF/A, 6.2.8


def test_a_newer_format_is_refused(forger, tmp_path):
    forger.manifest["format"] = 2
    result = run("verify", forger.save(tmp_path / "newer.pdf"))
    assert result.exit_code == 2 and "format 2" in result.stderr and "upgrade" in result.stderr


def test_a_draft_is_reported_as_one(tmp_path, pango):
    run("build", declared_only(tmp_path))
    result = run("verify", tmp_path / "reports" / "load-tables.pdf")
    assert result.exit_code == 1 and "This is a draft" in result.stdout


def test_what_is_not_ours_is_bad_input(tmp_path):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.add_attachment("manifest.json", b'{"generator": "another"}')
    writer.write(tmp_path / "foreign.pdf")
    (tmp_path / "text.pdf").write_text("no PDF")
    (tmp_path / "cut.pdf").write_bytes((tmp_path / "foreign.pdf").read_bytes()[:200])
    for name in ("foreign.pdf", "text.pdf", "cut.pdf", "absent.pdf", ""):
        result = run("verify", tmp_path / name)
        assert result.exit_code == 2 and name in result.stderr


@pytest.mark.parametrize("climbs", [False, True])
def test_an_embedded_name_neither_reads_nor_writes_outside(forger, tmp_path, monkeypatch, climbs):
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    (tmp_path / "secret.csv").write_bytes(forger.files["1.csv"])
    secret, planted = (
        f"../{name}" if climbs else (tmp_path / name).as_posix() for name in ("secret.csv", "planted")
    )
    forger.replace("project.toml", b'"1.csv"', json.dumps(secret).encode())
    forger.files[planted] = b"x"
    forger.manifest["inputs"].append(
        {"path": planted, "attachment": planted, "sha256": manifest.sha256(b"x")}
    )
    assert "there is no file" in differences(forger, tmp_path)
    assert {each.name for each in tmp_path.rglob("*")} == {"here", "secret.csv", "forged.pdf"}


def test_confinement_hides_the_disk():
    with confined_to({"a.csv": b"1"}), pytest.raises(ValueError, match="not among the embedded files"):
        read_bytes(ROOT / "README.md")


@pytest.mark.parametrize("count", [1, 3])
def test_embedded_sizes_are_bounded(issued, tmp_path, monkeypatch, count):
    monkeypatch.setattr(container, "MOST_EMBEDDED", 1_000_000)
    writer = PdfWriter(clone_from=issued / "load-tables.pdf")
    for number in range(count):
        bomb = writer.add_attachment(f"bomb {number}", zlib.compress(bytes(1_200_000 // count)))
        bomb.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")
    writer.write(tmp_path / "bomb.pdf")
    assert run("verify", tmp_path / "bomb.pdf").exit_code == 2


def test_damaged_files_give_no_traceback_and_no_false_pass(issued, tmp_path):
    whole = (issued / "load-tables.pdf").read_bytes()
    original, chance = Pdf("", whole), random.Random(1)
    marks = [at for at in range(len(whole)) if whole[at : at + 4] in (b" obj", b"/Len", b"/Fil", b" 0 R")]
    for _ in range(12):
        damaged = bytearray(whole)
        for _ in range(chance.randint(1, 3)):
            at = chance.choice([chance.randrange(len(whole)), chance.choice(marks) + chance.randint(-3, 12)])
            damaged[at] = chance.choice(b"0189/<>[ \xff")
        (path := tmp_path / "damaged.pdf").write_bytes(damaged)
        if run("verify", path).exit_code == 0:
            read = Pdf("", bytes(damaged))
            assert (read.page_runs, read.attachments) == (original.page_runs, original.attachments)


HEBREW, ARABIC = "פלדה (1998) צפון, Haifa 3.5", "الصلب 12.5 (ش) 7 - Cairo"


@pytest.mark.parametrize(
    ("language", "name", "longest"), [("fr", "Žľab ﬁ 1.5", 9.0), ("de", "型 \U0010fffd １", 2.0)]
)
def test_tables_of_every_form_verify_in_each_language(tmp_path, pango, language, name, longest):
    values = {"M_span": 3, "M_support": 3, "V": 50, "R_end": 50, "R_support": 50, "I_cm4": 20, "g": 0.08}
    table = {"spans_m": {"from": 1.0, "to": longest, "step": 0.375}, "systems": [1, 2], "self_weight": True}
    project = declared_only(
        tmp_path,
        declared=[declared(t, **values, walkable_single_m=2, walkable_multi_m=3) for t in (0.75, 0.88)],
        product={"thicknesses": [0.75, 0.88], "name": name},
        table=table | {"deflection_limits": [200, 300], "loads": [50, 5000], "load_unit": "daN"},
        document=DOCUMENT | {"manufacturer": "Long Name 1.5 " * 120, "notice": HEBREW, "laboratory": ARABIC},
    )
    toml = project / "project.toml"
    toml.write_text(f'language = "{language}"\n' + toml.read_text("utf-8"), "utf-8")
    result = run("issue", project, "--by", "דוד (QA) 2", "--out", tmp_path / "out")
    assert result.exit_code == 0, result.output
    assert ("No installed font has" in result.stdout) == (language == "de")
    fonts = PdfReader(tmp_path / "out" / "load-tables.pdf").pages[0]["/Resources"]["/Font"]
    assert {fonts[each]["/Encoding"] == "/Identity-H" for each in fonts} == {True}  # so no glyph is missing


PAGE = """<div class="running-head">H</div><div class="running-foot">F</div>
<table><thead><tr><th>t</th><th>q</th></tr></thead>
<tr><td>a b</td><td>1.25</td></tr><tr><td>c</td><td>2.50</td></tr></table>"""


@pytest.mark.parametrize(
    ("pages", "noisy", "holds"),
    [
        (["t q a b 1.25 c 2.50"], [], True),
        (["t q a b 1.25", "t q c 2.50"], [], True),
        (["t q a 1.25", "t q b c 2.50"], [], True),
        (["t q 1.25 a b c 2.50"], [], False),
        (["t q a b 2.50 c 1.25"], [], False),
        (["t q a b 1.52 c 2.50"], [], False),
        (["t q a b 1.25 c"], [], False),
        (["t q a b 1.25 c 2.50 9"], [], False),
        (["t q a b 1.26 c 2.50"], [1.2549999], True),
        (["t q a b 1.26 c 2.50"], [1.2599999], True),
        (["t q a b 1.26 c 2.50"], [1.25, 1.254, 1.26], False),
        (["t q a b 1.27 c 2.50"], [1.255, 1.265], False),
    ],
)
def test_text_is_followed_across_page_breaks(pages, noisy, holds):
    runs = [[*page.split(), "H", "F", f"Page {n} of {len(pages)}"] for n, page in enumerate(pages, 1)]
    assert (text_difference(runs, Expected(PAGE), Noise(noisy)) is None) == holds
