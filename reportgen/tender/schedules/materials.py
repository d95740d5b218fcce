"""The table of materials: each part, what it is made of, and the grades that are taken as equivalent."""

from reportgen.core.phrases import Text, phrase
from reportgen.project.sections.tender import PartMaterial
from reportgen.stages.network.materials import CASING_PRESSURES
from reportgen.stages.results import Results


def rows(results: Results) -> list[tuple[Text, Text, Text | None]]:
    given, pump_type = results.project.tender.materials, results.pump_type

    def usual(material: str) -> PartMaterial:
        return PartMaterial.model_construct(type=material)

    is_borehole, is_sewage = pump_type == "borehole", results.project.fluid.type == "sewage"
    impeller = given.impeller or usual("stainless_304" if is_borehole else "grey_iron" if is_sewage else "bronze")
    # A shaft without sleeves is wetted, and so is stainless.
    shaft = "stainless_420" if results.is_submerged else "steel"
    parts = {
        "bowls" if pump_type in ("borehole", "vertical_turbine", "axial") else "casing": given.casing
        or usual("stainless_304" if is_borehole else _for_pressure(results)),
        "impeller": impeller,
        "wear_rings" if results.is_submerged else "rings_and_sleeves": given.wear_rings or impeller,
        "shaft": given.shaft or usual(shaft),
    }
    found = [(phrase(f"part.{part}"), *_named(material)) for part, material in parts.items()]
    if pump_type in ("vertical_turbine", "axial"):
        found.append((phrase("part.column"), *_named(usual("steel_pipe"))))
    return [*found, (phrase("part.flanges"), *_named(usual("flanges")))]


def _for_pressure(results: Results) -> str:
    pressure = results.pressure.at_pump.greatest_in_service
    return next(metal for metal, most in CASING_PRESSURES.items() if pressure <= most)


def _named(material: PartMaterial) -> tuple[Text, Text | None]:
    if material.name:
        return material.name, material.grades
    return phrase(f"material.{material.type}.name"), material.grades or phrase(f"material.{material.type}.grades")
