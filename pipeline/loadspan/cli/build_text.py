"""What `build` tells while it runs, and when it ends."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from loadspan.building.catalogue import Outcome
from loadspan.cli import terminal
from loadspan.cli.common import BAD_INPUT, FINDING_FAILED, exit_status, report, warn
from loadspan.core.errors import InputError


class Progress:
    """A bar on standard error, if that is a terminal."""

    def __init__(self, total: int) -> None:
        self._bar = None
        if sys.stderr.isatty():
            from rich import progress
            from rich.console import Console

            self._bar = progress.Progress(
                "Building",
                progress.BarColumn(),
                progress.MofNCompleteColumn(),
                progress.TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
                redirect_stdout=False,
                refresh_per_second=2,
            )
            self._task = self._bar.add_task("", total=total)
            self._bar.start()

    def advance(self) -> None:
        if self._bar:
            self._bar.advance(self._task)

    def close(self) -> None:
        if self._bar:
            self._bar.live.stop()

    @contextmanager
    def hidden(self) -> Iterator[None]:
        self.close()
        yield
        if self._bar:
            self._bar.start()


def status_of(outcome: Outcome) -> int:
    return BAD_INPUT if outcome.faults else exit_status(outcome.findings)


def print_outcome(outcome: Outcome) -> None:
    if outcome.faults:
        report(InputError(*outcome.faults))
        return
    terminal.print_build(outcome.product, outcome.files, outcome.findings)
    if outcome.mended:
        warn(
            f"{outcome.files[-1].parent}: {', '.join(outcome.mended)} did not match results.json, "
            "as after a build that was cut short; this build has mended that"
        )


def print_summary(outcomes: Sequence[Outcome]) -> None:
    built = sum(not outcome.faults for outcome in outcomes)
    terminal.say(f"Built {built} of {len(outcomes)} projects.", "bold")
    for status, words in ((FINDING_FAILED, "a finding failed"), (BAD_INPUT, "not built")):
        for outcome in outcomes:
            if status_of(outcome) == status:
                terminal.say(f"  {words}: {outcome.project}", "bold red")
