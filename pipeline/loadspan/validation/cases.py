"""The reference cases: one file in data/validation for each source."""

import hashlib
import tomllib
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from loadspan.core.shipped import EXAMPLES

CASES = EXAMPLES / "validation"
# Named here, so that a file that is lost shows in the record.
SHIPPED: tuple[str, ...] = (
    "01-annex-a6.toml",
    "02-families.toml",
    "03-fractile-factors.toml",
    "04-annex-d.toml",
    "05-curves.toml",
    "06-test-reduction.toml",
    "07-beams.toml",
    "08-declared-cells.toml",
    "09-trapezoids.toml",
    "10-gross-section.toml",
    "11-lipped-c-examples.toml",
    "12-lipped-c-member.toml",
    "13-stainless-beam.toml",
    "14-girder-webs.toml",
    "15-connections.toml",
    "16-specimens-to-cells.toml",
)

Command = Literal["evaluate", "build", "section", "check", "calc", "curve", "coupon"]
Origin = Literal["published", "corrected", "program", "separate"]
# In the value's unit, or in per cent of the expected value.
Tolerance = Annotated[str, StringConstraints(pattern=r"^\d+(\.\d+)?( %)?$")]

ORIGINS: dict[Origin, tuple[str, str]] = {
    "published": (
        "Published",
        "Printed in a standard or a worked example, or a product or difference of such values.",
    ),
    "corrected": (
        "Corrected example",
        "A published example that the makers of loadspan worked again, because it has a slip. The case names the slip.",
    ),
    "program": ("Independent program", "Given or confirmed by a program of other authors."),
    "separate": (
        "Separate calculation",
        "Worked from the clauses by the makers of loadspan, without its code. It finds a slip in the program, "
        "but not a misreading of the standard that both share.",
    ),
}


class _Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Value(_Entry):
    """`at` is its place in the command's output. `expected` keeps the digits that its source has."""

    name: str
    at: str
    expected: Annotated[Decimal | str, Field(union_mode="left_to_right")]
    unit: str = ""
    tolerance: Tolerance | None = None


class Case(_Entry):
    """One run of one command. `fails` are the codes of the findings that must fail; no other may."""

    name: str
    origin: Origin
    command: Command
    tolerance: Tolerance
    working: str = ""
    options: dict[str, Any] = {}
    files: dict[str, str] = {}
    fails: list[str] = []
    values: list[Value] = Field(min_length=1)


class Source(_Entry):
    """`files` are the inputs that its cases share; a case's file of the same name continues the text."""

    title: str
    reference: str
    files: dict[str, str] = {}
    cases: list[Case] = Field(min_length=1)

    def inputs(self, case: Case) -> dict[str, str]:
        return {name: self.files.get(name, "") + case.files.get(name, "") for name in self.files | case.files}


@dataclass(frozen=True)
class SourceFile:
    name: str
    sha256: str
    source: Source


def case_files() -> list[Path]:
    return sorted({*CASES.glob("*.toml"), *(CASES / name for name in SHIPPED)})


def read_source(path: Path) -> SourceFile:
    content = path.read_bytes()
    source = Source.model_validate(tomllib.loads(content.decode("utf-8-sig"), parse_float=Decimal))
    return SourceFile(path.name, hashlib.sha256(content).hexdigest(), source)
