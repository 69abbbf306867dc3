"""The clauses and limits of the tests of Annex A. They are numbered as in ENV 1993-1-3."""

DOUBLE_SPAN = "A.2.3"
STUB_COLUMN = "A.3.2.1"
MEMBER_BUCKLING = "A.3.2.2"
TENSION = "A.3.3"
BENDING = "A.3.4"
ACCEPTANCE = "A.4.1"
STRENGTH = "A.4.2"
PROTOTYPE_FAILURE = "A.4.3"
CALIBRATION = "A.4.4"
PURLIN_SUPPORT = "A.5.2"
MOMENT_ROTATION = "A.5.2.3(6)"
TORSIONAL_RESTRAINT = "A.5.3"
# The EN has these under other numbers.
FASTENERS = "ENV 9.1(5)"
RESTRAINT_OF_SHEETING = "ENV 10.1.5.2(10)"

ROTATION_FACTOR = 0.9  # on the mean moment, A.5.2.3(6)
TABLE_A1 = {0.2: 3, 0.5: 5, 0.7: 5, 1.0: 5, 1.3: 5, 1.6: 5, 2.0: 5, 3.0: 5}  # tests by relative slenderness
HOLD_MINUTES = 60  # A.4.1(6), A.4.2(3)

# The rule sets that allow γ_sys = 1.0 for the purlin tests of A.5: A.6.4(5) A.
PURLIN_TESTS_ARE_STANDARD = ("env-fr",)
# The rule sets whose strength test load includes γ_M. Not checked against the EN's text, but on the safe side.
STRENGTH_LOAD_WITH_GAMMA_M = ("en-2006",)
