"""A photograph or a drawing, scaled to the size at which it is printed."""

import base64
import hashlib
import io
import warnings
from dataclasses import dataclass
from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import read_bytes

MOST_PIXELS = 64_000_000
LONGEST_SIDE = 1600  # pixels; about 230 dpi across the page


@dataclass(frozen=True)
class Picture:
    """`sha256` is that of the file as it was read."""

    sha256: str
    uri: str


def read_picture(path: Path) -> Picture:
    """It is encoded anew, so nothing but its pixels reaches the report: no camera data, no location."""
    from PIL import Image, ImageFile, ImageOps

    content = read_bytes(path)
    too_large = InputError(
        Fault(str(path), f"the picture has more than {MOST_PIXELS // 10**6} million pixels")
    )
    # WeasyPrint makes Pillow accept half a file, for the whole process.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=("JPEG", "PNG")) as read,
        ):
            if read.width * read.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            is_drawing = read.format == "PNG"
            read.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
            upright = ImageOps.exif_transpose(read).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, ValueError, SyntaxError) as error:
        raise InputError(
            Fault(str(path), "this is not a whole JPEG or PNG picture; save it as one")
        ) from error
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient
    upright.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    on_white = Image.new("RGB", upright.size, "white")
    on_white.paste(upright, mask=upright)
    stream = io.BytesIO()
    on_white.save(stream, "JPEG", quality=92 if is_drawing else 82)
    uri = "data:image/jpeg;base64," + base64.b64encode(stream.getvalue()).decode()
    return Picture(hashlib.sha256(content).hexdigest(), uri)
