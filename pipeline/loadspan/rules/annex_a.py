"""The clauses of the tests of Annex A. They are numbered as in ENV 1993-1-3."""

DOUBLE_SPAN = "A.2.3"
PURLIN_SUPPORT = "A.5.2"
MOMENT_ROTATION = "A.5.2.3(6)"

ROTATION_FACTOR = 0.9  # on the mean moment, A.5.2.3(6)
