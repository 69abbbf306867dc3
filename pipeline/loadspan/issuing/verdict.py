"""What `verify` found. Being consistent, being signed and being trusted are three separate things."""

from dataclasses import asdict, dataclass
from typing import Literal

from loadspan.core.version import __version__
from loadspan.documents.json_parts import Json
from loadspan.issuing.manifest import Manifest

Outcome = Literal["consistent", "differs", "other-version", "hashes-only", "draft"]


@dataclass(frozen=True)
class Signature:
    """`signer` is what the certificate says of itself. `problem` tells why it is not valid, or not trusted."""

    signer: str | None
    certificate_sha256: str | None
    valid: bool
    trusted: bool
    problem: str | None


@dataclass(frozen=True)
class Verdict:
    """`other_wording` is the first place where consistent pages are not worded as this version words them."""

    outcome: Outcome
    manifest: Manifest | None = None
    differences: tuple[str, ...] = ()
    other_wording: str | None = None
    signatures: tuple[Signature, ...] = ()

    @property
    def is_word_for_word(self) -> bool:
        return self.outcome == "consistent" and self.other_wording is None

    @property
    def is_signed(self) -> bool:
        return bool(self.signatures) and all(each.valid for each in self.signatures)

    @property
    def is_trusted(self) -> bool:
        return self.is_signed and any(each.trusted for each in self.signatures)

    def holds(self, must_be_trusted: bool) -> bool:
        is_unbroken = self.is_signed or not self.signatures
        return self.outcome == "consistent" and is_unbroken and (self.is_trusted or not must_be_trusted)


def verdict_json(verdict: Verdict) -> Json:
    particulars = {
        "document",
        "number",
        "revision",
        "by",
        "date",
        "supersedes",
        "fingerprint",
        "rules",
        "version",
    }
    return {
        "format": 1,
        "outcome": verdict.outcome,
        "consistent": verdict.outcome == "consistent",
        "signed": verdict.is_signed,
        "trusted": verdict.is_trusted,
        "word_for_word": verdict.is_word_for_word,
        "differences": list(verdict.differences),
        "signatures": [asdict(each) for each in verdict.signatures],
        "issue": verdict.manifest and verdict.manifest.model_dump(mode="json", include=particulars),
        "version": __version__,
    }
