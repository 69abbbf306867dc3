"""Finding the results of a build or an issue, to compare them with another's."""

from pathlib import Path

from loadspan.building.issue_output import CUT_SHORT, UNFINISHED
from loadspan.building.output import mismatched
from loadspan.core.errors import Fault, InputError
from loadspan.core.files import is_file, is_folder, read_bytes
from loadspan.documents.json_parts import Json
from loadspan.issuing.container import MOST_EMBEDDED, read_pdf
from loadspan.issuing.manifest import RESULTS, sha256
from loadspan.issuing.stored import manifest_of, results_of


def _results_in(folder: Path) -> Path:
    if is_folder(folder / UNFINISHED):
        raise InputError(Fault(str(folder), CUT_SHORT))
    if found := next(filter(is_file, (folder / RESULTS, folder / "reports" / RESULTS)), None):
        return found
    raise InputError(Fault(str(folder), f"holds no {RESULTS}; build the project first"))


def mismatches(given: Path) -> list[Fault]:
    """The files of a folder that its results do not describe."""
    if not is_folder(given):
        return []
    folder = _results_in(given).parent
    cause = f"does not match {RESULTS}: it was changed or removed, or a build was cut short"
    return [Fault(str(folder / name), cause) for name in mismatched(folder)]


def stored_results(given: Path) -> Json:
    """`given` is a results.json, a folder that holds one or has been built, or an issued PDF."""
    if is_folder(given):
        given = _results_in(given)
    content = _embedded_results(given) if given.suffix.lower() == ".pdf" else read_bytes(given, MOST_EMBEDDED)
    if (results := results_of(content, str(given))) is None:
        raise InputError(Fault(str(given), f"this is not a whole {RESULTS} of loadspan, nor an issued PDF"))
    return results


def _embedded_results(path: Path) -> bytes:
    pdf = read_pdf(path)
    manifest = manifest_of(pdf)
    if manifest is None or manifest.public:
        cause = f"embeds no results; give the full copy of an issued PDF, or the folder with {RESULTS}"
        raise InputError(Fault(str(path), cause))
    results = dict(pdf.attachments).get(RESULTS, b"")
    if sha256(results) != manifest.results:
        raise InputError(
            Fault(str(path), f"its {RESULTS} is not the one that was issued; run `loadspan verify`")
        )
    return results
