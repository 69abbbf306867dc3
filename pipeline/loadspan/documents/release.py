"""What a document carries besides results: who issued it, and the project's own look."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Superseded:
    """The fingerprint is known where the earlier issue was at hand."""

    revision: str
    fingerprint: str | None = None


@dataclass(frozen=True)
class Issue:
    by: str
    date: datetime.date
    fingerprint: str
    supersedes: Superseded | None = None

    @property
    def short_fingerprint(self) -> str:
        """The 128 bits that stand on every page."""
        return self.fingerprint[:32]


@dataclass(frozen=True)
class Look:
    """`logo` is a data URI. `parts` holds what the project's own templates gave, as cleaned HTML."""

    logo: str | None = None
    parts: Mapping[str, str] = field(default_factory=dict)
