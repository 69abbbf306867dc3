"""A lipped C 150 × 50 × 18 × 3 as a column, a beam and a purlin, worked without loadspan, to `en-2006`.

It is where the expected values of the shipped case come from. Units are N and mm.
"""

import numpy as np
import pytest
from numpy import pi, sqrt

from loadspan.validation.cases import CASES, read_source

E, G, F_Y, T = 210_000, 210_000 / 2.6, 350, 2.96
H, B, C, R_M = 147, 47, 16.5, 3 + T / 2  # on the centre line


def centre_line():
    """Points y + i z, from the bottom lip's tip to the top one's, and their distances along the line."""
    centres = (complex(B - R_M, R_M), complex(R_M, R_M), complex(R_M, H - R_M), complex(B - R_M, H - R_M))
    arcs = [each + R_M * np.exp(-0.5j * pi * (n + np.linspace(0, 1, 60))) for n, each in enumerate(centres)]
    corners = np.concatenate([[complex(B, C)], *arcs, [complex(B, H - C)]])
    along = np.concatenate([[0], np.cumsum(np.abs(np.diff(corners)))])
    return np.interp(np.linspace(0, along[-1], 20_001), along, corners)


POINTS = centre_line()
MIDDLES, STEPS = (POINTS[1:] + POINTS[:-1]) / 2, np.diff(POINTS)
Y, Z, DA = MIDDLES.real, MIDDLES.imag - H / 2, T * np.abs(STEPS)
A, Y_C = DA.sum(), np.average(Y, weights=DA)
I_Y, I_Z, I_T = (
    (Z**2 * DA).sum() + T**3 * B / 6,
    ((Y - Y_C) ** 2 * DA).sum() + T**3 * (H + 2 * C) / 12,
    A * T**2 / 3,
)
_swept = np.cumsum(Y * STEPS.imag - Z * STEPS.real)
_swept -= np.average(_swept, weights=DA)
Y_S = (_swept * Z * DA).sum() / (Z**2 * DA).sum()  # from the web
I_W = ((_swept - Y_S * Z) ** 2 * DA).sum()
# In bending every plate has λ_p below 0.5, and the lip's λ_d is below 0.65: nothing is lost.
W = I_Y / (H / 2)


def chi(slenderness):
    """Curve b."""
    phi = 0.5 * (1 + 0.34 * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + sqrt(phi**2 - slenderness**2))


def member(L=3000):
    b_p = H - 2 * R_M * (1 - sqrt(0.5))
    lambda_p = b_p / T / (28.4 * sqrt(235 / F_Y) * 2)
    A_eff = A - (1 - (lambda_p - 0.22) / lambda_p**2) * b_p * T
    sigma_y, sigma_z = (pi**2 * E * I / (A * L**2) for I in (I_Y, I_Z))
    i_0 = sqrt((I_Y + I_Z) / A + (Y_C - Y_S) ** 2)
    sigma_T, beta = (G * I_T + pi**2 * E * I_W / L**2) / (A * i_0**2), 1 - ((Y_C - Y_S) / i_0) ** 2
    sigma_TF = (sigma_y + sigma_T - sqrt((sigma_y + sigma_T) ** 2 - 4 * beta * sigma_y * sigma_T)) / (
        2 * beta
    )
    N_b = chi(sqrt(A_eff / A * F_Y / min(sigma_z, sigma_TF))) * A_eff * F_Y
    N_z, lever = pi**2 * E * I_Z / L**2, 0.459 * 75
    M_cr = 1.132 * N_z * (sqrt(I_W / I_Z + G * I_T / N_z + lever**2) - lever)
    return {
        "A_eff": A_eff,
        "N_t,Rd": A * F_Y / 1e3,
        "N_c,Rd": A_eff * F_Y / 1e3,
        "σ_cr,z": sigma_z,
        "σ_cr,TF": sigma_TF,
        "N_b,Rd": N_b / 1e3,
        "M_c,Rd": W * F_Y / 1e6,
        "M_cr": M_cr / 1e6,
        "M_b,Rd": chi(sqrt(W * F_Y / M_cr)) * W * F_Y / 1e6,
    }


def purlin(L=5000):
    """A single span in uplift, formula 10.7. The free flange is a series of sines on its elastic foundation."""
    free = Z < 150 / 5 - T / 2 - H / 2
    A_f, y_f = DA[free].sum(), np.average(Y[free], weights=DA[free])
    I_f = ((Y - y_f) ** 2 * DA)[free].sum() + T**3 * (30 + C - 2 * R_M) / 12
    k_h, C_DA = (25 - Y_S) / 150, 2600 * 0.5**2
    K = 1 / (4 * 0.91 * 150**2 * (H + 2 * 25 + 50) / (E * T**3) + 150**2 / C_DA)
    R = K * L**4 / (pi**4 * E * I_f)
    n, x = np.arange(1, 60), (np.arange(2000) + 0.5) / 2000
    slopes = n[:, None] * np.cos(pi * n[:, None] * x)
    work = (slopes * 4 * x * (1 - x)) @ slopes.T * 2 / len(x)
    by_foundation = L * sqrt(np.linalg.eigvalsh(work / sqrt(np.outer(n**4 + R, n**4 + R))).max())
    length = max(0.7 * L * (1 + 13.1 * R**1.6) ** -0.125, by_foundation)
    odd = n[::2]
    series = (4 / pi**3 * odd * np.sin(odd * pi / 2) / (odd**4 + R)).sum()
    M_fz = k_h * L**2 * max((1 - 0.0225 * R) / (1 + 1.013 * R) / 8, series)
    reduction = chi(length / sqrt(I_f / A_f) / (pi * sqrt(E / F_Y)))
    return {
        "C_D,A": C_DA,
        "K": K,
        "q_uls, up": F_Y / (L**2 / 8 / (reduction * W) + M_fz * max(y_f, B - y_f) / I_f),
        "q_uls, down": 8 * W * F_Y / L**2,
    }


@pytest.mark.parametrize(("number", "worked"), [(0, member), (1, purlin)])
def test_the_shipped_case_expects_these_values(number, worked):
    case = read_source(CASES / "12-lipped-c-member.toml").source.cases[number]
    expected = {each.name: float(each.expected) for each in case.values if not isinstance(each.expected, str)}
    assert expected == {name: float(f"{value:.4g}") for name, value in worked().items()}
