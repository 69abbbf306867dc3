"""The catalogue properties of 50 lipped C studs, in inches (R. Tovar).

The catalogue finds C_w and the shear centre for sharp corners, and the rest with the bends.
"""

import csv

import numpy as np

from documented import assert_documented, within
from members import member_of
from support import shared_file

INCH = 25.4


def test_fifty_studs(tmp_path):
    with shared_file("data/stud-properties/CFS_S_SECTION_DATA.csv").open(encoding="utf-8-sig") as file:
        studs = [
            {key: float(value) for key, value in row.items() if key != "ID"} for row in csv.DictReader(file)
        ]
    ratios = {}
    for stud in studs:
        sizes = {"height": "D", "top": "B", "bottom": "B", "lip": "d", "radius": "R"}
        shape = {"shape": "lipped-c", "corners": "sharp"} | {
            key: INCH * stud[name] for key, name in sizes.items()
        }
        member = member_of(tmp_path, shape, round(INCH * stud["t"], 6), product={"coating": 0})
        real, sharp = member.stiffness, member.gross
        for name, value, listed in (
            ("A", real.A / INCH**2, "Area"),
            ("I_y", real.I_y / INCH**4, "Ix"),
            ("I_z", real.I_z / INCH**4, "Iy"),
            ("I_t", real.I_t / INCH**4, "J"),
            ("I_w, sharp", sharp.I_w / INCH**6, "Cw"),
            ("shear centre, sharp", -sharp.y_s / INCH, "m"),
            ("I_w", real.I_w / INCH**6, "Cw"),
        ):
            ratios.setdefault(name, []).append(value / stud[listed])
    assert len(studs) == 50
    with_bends = 100 * (1 - np.array(ratios.pop("I_w")))
    assert_documented("studs", "I_w lower", [with_bends.min(), with_bends.max()])
    assert not [name for name, each in ratios.items() if np.abs(np.subtract(each, 1)).max() > within("studs")]
