from functools import partial

import pytest
from hypothesis import HealthCheck, settings

from issued import BY, issuable
from loadspan.documents.pdf import can_print
from support import Analysis, run

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def analyse(tmp_path):
    return partial(Analysis, tmp_path)


@pytest.fixture(scope="session")
def pango():
    if not can_print():
        pytest.skip("Pango is not installed, so no PDF can be printed")


@pytest.fixture(scope="session")
def issued(tmp_path_factory, pango):
    """The folder of a small project's issue. Leave it as it is."""
    project = issuable(tmp_path_factory.mktemp("issued") / "project")
    result = run("issue", project, *BY)
    assert result.exit_code == 0, result.output
    return project / "issued" / "LT-1-A"
