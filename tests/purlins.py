"""Synthetic purlins for the tests."""

from support import Analysis, declared

Z200 = {"shape": "lipped-z", "height": 200, "top": 66, "bottom": 66, "lip": 20, "radius": 3, "cleats": True}
C200 = Z200 | {"shape": "lipped-c"}
SHEETING = {
    **{"name": "T35", "fastening": "A screw in every trough.", "t": 0.71},
    **{"rib_spacing": 183, "fastened_flange": 40, "screw": 6.3, "washer": 22},
}
PURLIN = {"kind": "purlin", "grade": "S350GD", "thicknesses": [2.0]}
BOLTS = declared(2.0, "up", R_end=500, R_support=500)


def settings(table=None, product=None, **tables):
    """A Z 200 × 2 on a single span of 6 m, in uplift, to the ENV."""
    defaults = {"rules": "env", "section": Z200, "sheeting": SHEETING, "declared": [BOLTS]}
    table = {"spans_m": [6.0], "directions": ["up"]} | (table or {})
    return defaults | tables | {"product": PURLIN | (product or {}), "table": table}


def purlin(folder, table=None, **tables):
    return Analysis(folder, **settings(table, **tables))


def model_of(analysis):
    return analysis.content.tables[0].capacities[0].stability.model
