"""Where each rule stands in each edition. ◊ marks a rule that is loadspan's own."""

from dataclasses import dataclass, replace

OWN_RULE = "◊"
STAINLESS = "EN 1993-1-4"


@dataclass(frozen=True)
class Clauses:
    """The defaults are those of ENV 1993-1-3:1996."""

    partial_factors: str = "2.2(3)"
    steel: str = "3.1.1"
    average_yield: str = "3.1.2"
    thickness: str = "3.1.3"
    gross_section: str = "3.3.2"
    net_section: str = "3.3.3"
    bends: str = "3.3.4"
    proportions: str = "3.4"
    plate_slenderness: str = "4.2(4)"
    plate_reduction: str = "4.2(4)"
    service_width: str = "4.2(6)"
    stiffener_buckling: str = "4.3.1(7)"
    edge_stiffener: str = "4.3.2"
    simplified_edge_stiffener: str = "4.3.2.3"
    intermediate_stiffener: str = "4.3.3"
    simplified_intermediate_stiffener: str = "4.3.3.3"
    flange_stiffeners: str = "4.3.4.2"
    stiffener_interaction: str = "4.3.4.4"
    sheeting_web: str = "4.3.4.3"
    tension: str = "5.2"
    compression: str = "5.3"
    bending: str = "5.4.1"
    partial_plastic: str = "5.4.2"
    shear_lag: str = "5.4.3"
    tension_bending: str = "5.5"
    compression_bending: str = "5.6"
    torsion: str = "5.7"
    shear: str = "5.8"
    single_web_crippling: str = "5.9.2"
    crippling: str = "5.9.3"
    stiffened_crippling: str = "5.9.4"
    moment_shear: str = "5.10"
    moment_reaction: str = "5.11"
    buckling_curve: str = "6.2.1"
    flexural_buckling: str = "6.2.2"
    torsional_buckling: str = "6.2.3"
    lateral_torsional: str = "6.3"
    distortion: str = "6.4"
    beam_column: str = "6.5"
    plastic_deformation: str = "7.2"
    deflection: str = "7.3"
    fasteners: str = "8.4"
    test_report: str = "9.2(11)"
    load_tables: str = "9.3.1"
    extrapolation: str = "9.3.2"
    tests_and_calculation: str = "9.3.3"
    tray_range: str = "10.2.1"
    tray_compression: str = "10.2.2.1"
    tray_tension: str = "10.2.2.2"
    perforation: str = "10.4"
    single_span_test: str = "A.2.2"
    internal_support_test: str = "A.2.4"
    end_support_test: str = "A.2.5"
    member_bending_test: str = "A.3.4"
    deformation_limit: str = "A.6.1(2)"
    yield_range: str = "A.6.2(2)"
    thickness_range: str = "A.6.2(3)"
    correction: str = "A.6.2(5)"
    alpha: str = "A.6.2(6)"
    beta: str = "A.6.2(7)"
    statistics: str = "A.6.3.1"
    family: str = "A.6.3.2"
    one_test: str = "A.6.3.3(1)"
    few_tests: str = "A.6.3.3(2)"
    stiffness: str = "A.6.3.3(3)"
    design_value: str = "A.6.4(1)"
    system_factor: str = "A.6.4(4)"


ENV_CLAUSES = Clauses()

# I marks a paragraph that the French application document replaces.
FRENCH_CLAUSES = replace(
    ENV_CLAUSES,
    partial_factors="2.2(3) I",
    thickness="3.1.3 I",
    yield_range="A.6.2(2) I",
    thickness_range="A.6.2(3) I",
    correction="A.6.2(5) I",
    alpha="A.6.2(6) I",
    beta="A.6.2(7) I",
    lateral_torsional="6.3 I",
    one_test="A.6.3.3(1) I",
    few_tests="A.6.3.3(2) I",
)

# The EN's section 9 has no rules for reports and load tables, so those of the ENV are cited.
EN_CLAUSES = replace(
    ENV_CLAUSES,
    partial_factors="2(3)",
    steel="3.1",
    thickness="3.2.4",
    gross_section="5.1",
    bends="5.1",
    proportions="5.2",
    plate_slenderness="5.5.2",
    plate_reduction="5.5.2",
    service_width="5.5.1",
    stiffener_buckling="5.5.3.1",
    edge_stiffener="5.5.3.2",
    flange_stiffeners="5.5.3.4.2",
    stiffener_interaction="ENV 4.3.4.4",
    partial_plastic="ENV 5.4.2",
    stiffened_crippling="6.1.7.4",
    sheeting_web="5.5.3.4.3",
    bending="6.1.4.1",
    shear_lag="ENV 5.4.3",
    shear="6.1.5",
    crippling="6.1.7.3",
    moment_shear="6.1.10",
    moment_reaction="6.1.11",
    average_yield="3.2.2",
    net_section="ENV 3.3.3",
    simplified_edge_stiffener="ENV 4.3.2.3",
    intermediate_stiffener="5.5.3.3",
    simplified_intermediate_stiffener="ENV 4.3.3.3",
    tension="6.1.2",
    compression="6.1.3",
    tension_bending="ENV 5.5",
    compression_bending="ENV 5.6",
    torsion="6.1.6",
    single_web_crippling="6.1.7.2",
    buckling_curve="6.2.2",
    lateral_torsional="6.2.4",
    distortion="ENV 6.4",
    beam_column="ENV 6.5",
    fasteners="8.3",
    test_report="ENV 9.2(11)",
    load_tables="ENV 9.3.1",
    extrapolation="ENV 9.3.2",
    tests_and_calculation="ENV 9.3.3",
    system_factor="A.6.4",
)
