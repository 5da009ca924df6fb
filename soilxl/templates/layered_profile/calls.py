"""Calls to the ground functions with this template's inputs."""

FIRST, SECOND = "water_table_used", "water_table_2_used"


def ground(water_table: str = FIRST) -> str:
    """The arguments that describe the ground."""
    return f"layers,{water_table},gamma_w,surcharge_used,capillary_used,saturation_used"


def at(function: str, z: str, water_table: str = FIRST) -> str:
    return f"{function}({z},{ground(water_table)})"


def just_above(z: str) -> str:
    """A depth that the functions count to the upper side of a boundary at z."""
    return f"{z}*(1-1E-11)"
