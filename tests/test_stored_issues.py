"""What a release issued verifies, opens and compares in every later one."""

import json
import statistics

import pytest

import loadspan
from issued import Forger, verify
from support import ROOT, run

STORED = ROOT / "tests" / "stored" / "format-1"


@pytest.mark.parametrize("name", ["load-tables.pdf", "test-report.pdf"])
def test_the_pdfs_verify(name):
    status, verdict = verify(STORED / name, "--trust", STORED / "cert.pem")
    assert (status, verdict["outcome"], verdict["trusted"]) == (0, "consistent", True), verdict["differences"]


def test_the_public_copy_verifies_against_the_project():
    assert verify(STORED / "load-tables-public.pdf", "--against", STORED)[0] == 0


def test_a_changed_digit_is_still_found(tmp_path):
    forger = Forger(STORED / "load-tables.pdf")
    forger.reprint(2, "1.45", "1.54")
    forger.mend_hashes()
    status, verdict = verify(forger.save(tmp_path / "forged.pdf"))
    assert status == 1 and "printed 1.54, recomputed 1.45" in "\n".join(verdict["differences"])


def test_the_project_builds_to_the_stored_results(tmp_path):
    moments = [F * 3 / 8 for F in (7.8, 7.9, 8.1, 8.2)]
    M_k = statistics.mean(moments) - 2.63 * statistics.stdev(moments)
    cells = loadspan.build(STORED, tmp_path, pdf=False).cells
    assert cells.q_allow[2] == pytest.approx((8 * M_k / 1.1 / 3**2 - 1.35 * 0.07) / 1.5)
    for old in ("results.json", "load-tables.pdf"):
        found = json.loads(run("diff", STORED / old, tmp_path, "--json").stdout)
        assert (found["cells"], found["values"], found["inputs"]) == ([], [], [])
