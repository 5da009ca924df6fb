"""The templates, by name."""

from importlib import import_module

from soilxl.errors import CannotProceed
from soilxl.templates.declaration import Template

NAMES = (
    "layered-profile",
    "rectangle-superposition",
    "embankment",
    "footing",
    "mohr-circle",
    "influence-charts",
)


def find_template(name: str) -> Template:
    """The `TEMPLATE` in the module of this name."""
    wanted = name.strip().lower().replace("_", "-")
    if wanted not in NAMES:
        raise CannotProceed(f'there is no template "{name}": choose from {", ".join(NAMES)}')
    template: Template = import_module(f"soilxl.templates.{wanted.replace('-', '_')}").TEMPLATE
    return template
