"""Soil properties that the stress calculations need."""

from soilxl.mechanics.numeric import Floats, sin_cos

GAMMA_W = 9.81  # kN/m³
SURFACE_TENSION = 72e-6  # kN/m, of water at room temperature


def k0_jaky(phi: Floats, ocr: Floats) -> Floats:
    """Jaky's K0, with Mayne and Kulhawy's allowance for overconsolidation."""
    sine, _ = sin_cos(phi)
    return (1 - sine) * ocr**sine


def k0_elastic(nu: Floats) -> Floats:
    return nu / (1 - nu)


def unit_weight(Gs: Floats, e: Floats, saturation: Floats, gamma_w: Floats) -> Floats:
    return (Gs + saturation * e) * gamma_w / (1 + e)


def critical_gradient(gamma_sat: Floats, gamma_w: Floats) -> Floats:
    return (gamma_sat - gamma_w) / gamma_w


def tube_rise(d: Floats, contact_angle: Floats) -> Floats:
    """Jurin's law, in metres."""
    _, cosine = sin_cos(contact_angle)
    return 4 * SURFACE_TENSION * cosine / (d * GAMMA_W)


def hazen_rise(e: Floats, D10: Floats, C: Floats) -> Floats:
    """Hazen's estimate in metres, from D10 in mm and C in mm²."""
    return C / (1000 * e * D10)
