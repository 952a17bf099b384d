"""Every choice that a run leaves to the user. Each is a key of colbridge.toml and, tables aside, a flag."""

import difflib
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator, model_validator

from colbridge.model.mapping import TableMapping

Edition = Literal["2026", "2023", "2014"]
Method = Literal["auto", "curvature", "stiffness", "worst", "coupled", "general"]
Steel = Literal["CA-50", "CA-50-AR", "CA-25"]
Exposure = Literal["I", "II", "III", "IV"]

BAR_SIZES = (10.0, 12.5, 16.0, 20.0, 25.0, 32.0)
TIE_SIZES = (5.0, 6.3, 8.0, 10.0, 12.5)


def _listed(value: object) -> object:
    return [part.strip() for part in value.split(",") if part.strip()] if isinstance(value, str) else value


_Sizes = Annotated[tuple[float, ...], BeforeValidator(_listed)]


class Settings(BaseModel):
    """The settings of a run. Sizes are in the units that engineers type: cm, mm for bars, MPa."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)

    edition: Annotated[Edition, BeforeValidator(str)] = Field(
        default="2026", description="Edition of NBR 6118."
    )
    method: Method = Field(default="auto", description="Local second-order method.")
    wall_method: Literal["strips", "local", "mesh"] = Field(
        default="strips", description="Method for wall-columns."
    )
    minimum_moment: Literal["envelope", "hypotheses"] = Field(
        default="envelope", description="Treatment of the minimum first-order moment."
    )
    stress_law: Literal["parabola", "block"] = Field(default="parabola", description="Concrete stress law.")
    biaxial: Literal["exact", "approximate"] = Field(default="exact", description="Biaxial bending check.")
    steel: Steel = Field(default="CA-50", description="Steel of the main bars, where the input has none.")
    objective: Literal["mass", "area"] = Field(
        default="mass", description="Minimise the mass of bars, laps and ties, or the longitudinal area."
    )
    exposure: Exposure = Field(default="II", description="Exposure class, where the input has none.")
    cover: float | None = Field(
        default=None, ge=1, le=15, description="Cover to the tie in cm, where the input has none."
    )
    fck: float | None = Field(default=None, ge=20, le=90, description="fck in MPa, where the input has none.")
    bar_sizes: _Sizes = Field(default=BAR_SIZES, description="Main bar diameters to choose from, in mm.")
    tie_sizes: _Sizes = Field(default=TIE_SIZES, description="Tie diameters to choose from, in mm.")
    creep: float | None = Field(
        default=None,
        ge=0,
        le=6,
        description="Creep coefficient; without it, 2 or the one for the given humidity.",
    )
    humidity: float | None = Field(
        default=None, ge=40, le=90, description="Mean relative humidity in %, for creep."
    )
    loading_age: float = Field(
        default=30, ge=5, description="Age at loading in days, for creep from humidity."
    )
    creep_model: Literal["eccentricity", "strain"] = Field(
        default="eccentricity",
        description="Creep as an added eccentricity, or as stretched strains (general method).",
    )
    deduct_bars: bool = Field(default=False, description="Deduct the concrete that the bars displace.")
    aggregate: Literal["granite", "basalt", "limestone", "sandstone"] = Field(
        default="granite", description="Coarse aggregate, for the modulus of elasticity."
    )
    aggregate_size: float = Field(default=19, ge=5, le=50, description="Largest aggregate size in mm.")
    reduce_cover: bool = Field(
        default=False,
        description="Take 5 mm off the tabled cover where the concrete is above the lowest class.",
    )
    waived_moment: Literal["reduced", "largest"] = Field(
        default="reduced",
        description="Mid-height moment of a direction without second order: alpha_b M1d,A, or M1d,A.",
    )
    strip_alpha_b: float = Field(
        default=0.6, ge=0.6, le=1, description="alpha_b of a wall strip that the minimum moment governs."
    )
    least_return: float = Field(
        default=0.2, ge=0.2, le=1, description="Length of a return that holds a wall's edge, over the height."
    )
    tie_rule: Literal["code", "morsch", "buffoni-silva"] = Field(
        default="code",
        description="A bar-buckling method that the ties must satisfy as well as the standard.",
    )
    ductile_ties: bool = Field(
        default=True, description="Halve the tie spacing from C55, as the standard recommends."
    )
    lap_rule: Literal["stress", "tension"] = Field(
        default="stress", description="Lap by the bars' real tension, or always as fully stressed in tension."
    )
    crank_height: float = Field(
        default=40,
        ge=0,
        le=200,
        description="Height in cm under a floor in which bars may be cranked at 1 in 4.",
    )

    combinations: str | None = Field(
        default=None, description="Names of the ultimate combinations to use: wildcards, separated by commas."
    )
    quasi_permanent: str | None = Field(
        default=None, description="Names of the quasi-permanent combinations."
    )
    factors: dict[str, dict[str, float]] = Field(
        default={}, description="Combinations to build from unfactored cases: a table of factors for each."
    )
    mapping: str | TableMapping | None = Field(
        default=None,
        description="Column mapping for another program's table: robot, cypecad, or a table of your own.",
    )
    storey_at: Literal["top", "base"] = Field(
        default="top", description="End of a lance whose storey names it."
    )
    ifc_forces: Literal["auto", "end", "section"] = Field(
        default="auto", description="Whether IFC results are end forces or section forces."
    )

    outputs: Annotated[tuple[str, ...], BeforeValidator(_listed)] = Field(
        default=("json", "dxf", "schedule", "report"),
        min_length=1,
        description="What to write: json, dxf, schedule, report, ifc, pdf.",
    )
    lang: Literal["pt", "en"] = Field(default="pt", description="Language of drawings, schedule and report.")
    sheet: Literal["A1", "A0", "A2", "A3"] = Field(default="A1", description="Sheet size, landscape.")
    section_scale: int = Field(default=20, ge=5, le=100, description="Sections are drawn at 1 to this.")
    elevation_scale: int = Field(default=50, ge=10, le=200, description="Elevations are drawn at 1 to this.")
    waste: float = Field(default=0, ge=0, le=50, description="Waste added to the steel summary, in %.")
    project: str = Field(default="", description="Project name in the title block.")
    title: str = Field(default="", description="Drawing title in the title block.")
    client: str = Field(default="", description="Client in the title block.")
    date: str = Field(
        default="", description="Date in the title block; left blank, so that reruns draw the same."
    )
    jobs: int | None = Field(
        default=None, ge=1, le=256, description="Processors to use; results are the same for any."
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_names(cls, values: Any) -> Any:
        for name in values if isinstance(values, dict) else ():
            if name not in cls.model_fields:
                near = difflib.get_close_matches(str(name), cls.model_fields, n=1)
                raise ValueError(
                    f"'{name}' is not a setting" + (f"; did you mean '{near[0]}'?" if near else "")
                )
        return values

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_truth_for_a_number(cls, value: object, info: Any) -> object:
        """`creep = true` would otherwise be read as a coefficient of 1."""
        if isinstance(value, bool) and cls.model_fields[info.field_name].annotation is not bool:
            raise ValueError("give a value, not true or false")
        return value

    @field_validator("bar_sizes", "tie_sizes")
    @classmethod
    def _only_stock_sizes(cls, sizes: tuple[float, ...], info: Any) -> tuple[float, ...]:
        stock = BAR_SIZES if info.field_name == "bar_sizes" else TIE_SIZES
        if not sizes or not set(sizes) <= set(stock):
            raise ValueError("choose from " + ", ".join(f"{size:g}" for size in stock))
        return tuple(sorted(set(sizes)))
