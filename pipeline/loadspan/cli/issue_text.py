"""A verification and a comparison, as text."""

from collections.abc import Iterable, Iterator

from loadspan.cli.terminal import printable, say
from loadspan.core.numbers import round_down
from loadspan.core.version import __version__
from loadspan.issuing.changes import Change, Changes
from loadspan.issuing.manifest import Manifest, code_digest
from loadspan.issuing.verdict import Verdict

_MOST_DIFFERENCES = 40


def _print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(f"  {printable(line)}")


def _versions(manifest: Manifest) -> tuple[str, str]:
    if manifest.version != __version__:
        return f"loadspan {manifest.version}", f"loadspan {__version__}"
    return (
        f"loadspan {__version__} (code {manifest.code[:8]})",
        f"loadspan {__version__} (code {code_digest()[:8]})",
    )


def _outcome(verdict: Verdict) -> str:
    if verdict.outcome == "draft":
        return "This is a draft: nobody has authorised it, and it embeds nothing to verify."
    if verdict.outcome == "hashes-only":
        return (
            "Not recomputed: this public copy carries only the hashes of its inputs. "
            "Verify it with --against and the full copy or the project."
        )
    if verdict.outcome == "differs" or verdict.manifest is None:
        return "Does not verify. What differs:"
    then, now = _versions(verdict.manifest)
    if verdict.outcome == "other-version":
        return (
            f"Computed differently: it says that {then} issued it, and this is {now}. Its hashes hold. "
            "Only its signature, or that version, can tell this from a forgery. What differs:"
        )
    if verdict.is_word_for_word:
        results = "results" if verdict.manifest.is_of_this_code else "results' numbers"
        return f"Consistent: the hashes hold, and the {results} and the text of every page follow from the inputs."
    return (
        "Consistent in its figures: the hashes hold, and the results' numbers and the tables' cells follow from the "
        f"inputs. It says that {then} issued it, and this is {now}, which words it otherwise. "
        "So its headings, conditions and other text were not compared: only a signature vouches for them."
    )


def _reservations(verdict: Verdict) -> Iterator[str]:
    if verdict.other_wording:
        yield f"The first difference: {verdict.other_wording}"
    if verdict.outcome == "consistent" and verdict.manifest and verdict.manifest.parts:
        yield f"The issuer's own text ({', '.join(verdict.manifest.parts)}) is taken as it stands."


def other_signer(signer: str | None, by: str) -> str | None:
    """A remark, where the certificate's name is not the authoriser's."""
    if signer and signer.casefold() == by.casefold():
        return None
    return f'The certificate is in the name of "{signer}", and not of the authoriser, "{by}".'


def print_verdict(verdict: Verdict) -> None:
    if manifest := verdict.manifest:
        say(f"{manifest.number}, revision {manifest.revision}: {manifest.document}", "bold")
        say(f"It names {manifest.by} as authoriser, on {manifest.date}. Fingerprint {manifest.fingerprint}")
    say(_outcome(verdict), "green" if verdict.outcome == "consistent" else "bold red")
    _print_lines([*_reservations(verdict), *verdict.differences[:_MOST_DIFFERENCES]])
    if (more := len(verdict.differences) - _MOST_DIFFERENCES) > 0:
        say(f"  and {more} more; --json lists them all")
    if not verdict.signatures and verdict.outcome != "draft":
        say("No signature: nothing shows who made this file, or that it is unaltered.", "yellow")
    for each in verdict.signatures:
        if not each.valid:
            say(f"The signature is broken: {each.problem}.", "bold red")
            continue
        say(f"Signed by {each.signer}.")
        say(f"The file is unaltered since. Certificate SHA-256 {each.certificate_sha256}")
        if manifest and (remark := other_signer(each.signer, manifest.by)):
            say(remark, "yellow")
        if each.trusted:
            say("Signer trusted.", "green")
        else:
            say(f"Signer not trusted: {each.problem}. Anyone can make a certificate in any name.", "yellow")


def _lines(changed: list[Change]) -> Iterator[str]:
    for each in changed:
        old, new = (f"{round_down(value, 3):.3f}" if value else "none" for value in (each.old, each.new))
        share = f" ({100 * (each.ratio - 1):+.2f} %)" if each.old and each.new else ""
        yield f"{each.label}: {old} -> {new}{share}"


def print_changes(changes: Changes) -> None:
    inputs = [
        f"{name}: {'added' if old is None else 'removed' if new is None else 'changed'}"
        for name, (old, new) in changes.inputs.items()
    ]
    sections = {
        **{
            f"{what} that went {way}": list(
                _lines([each for each in changed if each.is_decrease == (way == "down")])
            )
            for way in ("down", "up")
            for what, changed in (("Loads", changes.cells), ("Characteristic values", changes.values))
        },
        "Inputs": inputs,
        "Settings": [f"{name}: {old} -> {new}" for name, (old, new) in changes.settings.items()],
    }
    for title, lines in sections.items():
        if lines:
            say(f"{title} ({len(lines)})", "bold")
            _print_lines(lines)
    if not changes.cells:
        say(
            "No load changed."
            if any(sections.values())
            else "No input, characteristic value or load changed."
        )
