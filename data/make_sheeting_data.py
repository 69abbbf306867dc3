"""Writes the synthetic test results of the `sheeting` example: `python data/make_sheeting_data.py`.

Nothing here was measured. Each result is a plausible mean for the sheet, moved by the specimen's own
thickness and yield strength, with seeded scatter. The script does not use loadspan.
"""

import csv
import random
import sys
from pathlib import Path

SEED = 1993
COATING, F_YB, WIDTH = 0.04, 320, 1000


class Laboratory:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.random = random.Random(SEED)
        # One coil for each thickness: core thickness and yield strength.
        self.coils = {0.63: (0.594, 352), 0.75: (0.706, 361), 1.00: (0.968, 344)}

    def scatter(self, spread: float) -> float:
        """Nearly normal. Only random() is promised to repeat in every Python version."""
        return 1 + spread * (sum(self.random.random() for _ in range(12)) - 6)

    def specimen(self, t_nom: float) -> tuple[dict[str, str], float, float]:
        """Its first columns, and its core and strength over those of the 0.75 mm sheet."""
        core, strength = self.coils[t_nom]
        t_obs, f_yb_obs = round(core * self.scatter(0.004), 3), round(strength * self.scatter(0.01))
        columns = {"t_nom": f"{t_nom:.2f}", "t_obs": f"{t_obs:.3f}", "f_yb_obs": str(f_yb_obs)}
        return columns, t_obs / (0.75 - COATING), f_yb_obs / F_YB

    def write(self, name: str, prefix: str, rows: list[dict[str, str]]) -> None:
        with (self.folder / name).open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, ["specimen", *rows[0]], lineterminator="\n")
            writer.writeheader()
            writer.writerows({"specimen": f"{prefix}-{n:02}", **row} for n, row in enumerate(rows, 1))

    def single_span(self, moment: float, second_moment: float) -> list[dict[str, str]]:
        """`moment` in kN·m/m and `second_moment` in mm⁴/m are the means at 0.75 mm."""
        rows, span, rig = [], 3000, 0.25
        for t_nom in (0.75, 1.00):
            for _ in range(4):
                columns, t, f = self.specimen(t_nom)
                load = 8 * moment * t**1.5 * f**0.5 * self.scatter(0.025) / (span / 1000)
                stiffness = 384 * 210 * second_moment * t**1.25 * self.scatter(0.015) / (5 * span**3)
                rows.append(
                    columns
                    | {"span": str(span), "width": str(WIDTH), "F_max [kN]": f"{load - rig:.2f}"}
                    | {"F_dead [kN]": str(rig), "stiffness [kN/mm]": f"{stiffness:.4f}"}
                    | {"failure_mode": "local-buckling"}
                )
        return rows

    def internal_support(
        self, thicknesses: list[float], M0: float, R0: float, down: bool
    ) -> list[dict[str, str]]:
        """Failure where M / M0 + R / R0 = 1, with M = R s / 4."""
        rows = []
        for t_nom in thicknesses:
            for span in (400, 800, 1600):
                for _ in range(2):
                    columns, t, f = self.specimen(t_nom)
                    load = f**0.5 * self.scatter(0.025) / (span / 4000 / (M0 * t**1.5) + 1 / (R0 * t**1.8))
                    rows.append(
                        columns
                        | {"span": str(span), "width": str(WIDTH)}
                        | ({"bearing": "60"} if down else {})
                        | {
                            "F_max [kN]": f"{load:.2f}",
                            "failure_mode": "web-crippling" if down else "local-buckling",
                        }
                    )
        return rows

    def end_support(self, thicknesses: list[float], reaction: float, down: bool) -> list[dict[str, str]]:
        rows, span, distance = [], 1000, 250
        for t_nom in thicknesses:
            for _ in range(4):
                columns, t, f = self.specimen(t_nom)
                load = (
                    reaction
                    * t ** (1.9 if down else 1.1)
                    * f**0.5
                    * self.scatter(0.03)
                    * span
                    / (span - distance)
                )
                rows.append(
                    columns
                    | {"span": str(span), "width": str(WIDTH)}
                    | ({"bearing": "40"} if down else {})
                    | {"load_distance": str(distance), "overhang": "80", "F_max [kN]": f"{load:.2f}"}
                    | {"failure_mode": "web-crippling" if down else "fastener"}
                )
        return rows


def main(folder: Path) -> None:
    lab = Laboratory(folder)
    lab.write("span-down.csv", "SD", lab.single_span(2.68, 203_000))
    lab.write("span-up.csv", "SU", lab.single_span(2.60, 199_000))
    lab.write("internal-down.csv", "ID", lab.internal_support([0.75, 1.00], 2.95, 42.0, down=True))
    lab.write("internal-up.csv", "IU", lab.internal_support([0.63, 1.00], 2.85, 70.0, down=False))
    lab.write("end-down.csv", "ED", lab.end_support([0.75, 1.00], 9.4, down=True))
    lab.write("end-up.csv", "EU", lab.end_support([0.63, 1.00], 9.8, down=False))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent / "sheeting")
