"""The inputs of a beam check."""

from typing import Annotated

from girder_xl.calc.inputs.fields import Choice, Flag, Group, Number, Numbers, Rows
from girder_xl.calc.inputs.model import Inputs
from girder_xl.codes.beam_codes import CODES
from girder_xl.materials.prestressed.beam_section import SectionInput
from girder_xl.materials.prestressed.losses import loss_method
from girder_xl.materials.prestressed.post_tensioning import AnchorSet, Wobble, jacking_ends
from girder_xl.materials.prestressed.strand import StrandKind, concrete_kinds
from girder_xl.rating.inputs.job import FLEET, OVERRIDES, Job, VehicleRow

CASES = ("beam", "noncomposite", "composite", "live", "prestress", "secondary", "miscellaneous")
_CASE_SPELLINGS = (("girder", "beam"), ("secondary prestress", "secondary"), ("misc", "miscellaneous"))
BY_CODE = "Blank: by the code."
_BAR_MODULUS = "If it is entered, a transformed section counts the bars."


class Deck(Inputs):
    thickness_in: Annotated[float, Number("Deck thickness", "ts", 2, 24)]
    effective_width_in: Annotated[float, Number("Effective width", "be", 6, 900)]
    fc_psi: Annotated[float, Number("Deck concrete strength", "f'cs", 2000, 15_000)]
    haunch_in: Annotated[float, Number("Haunch", "th", 0, 12, hint="Its average, with any cross slope.")] = 0
    unit_weight_pcf: Annotated[float, Number("Deck unit weight", "ws", 90, 170)] = 150
    modulus_ksi: Annotated[
        float | None, Number("Deck modulus", "Ecs", 1000, 9000, hint=BY_CODE, since=2, helps="more")
    ] = None
    cross_slope_percent: Annotated[float, Number("Cross slope", "sx", 0, 15, since=2)] = 0
    ties: Annotated[bool, Flag("Tied to the beam", since=2, hint="Whether the stirrups reach into the deck.")] = True


class StirrupZone(Inputs):
    from_ft: Annotated[float, Number("Zone starts at", "xs", 0, 150, since=2, hint="From each end.")]
    area_in2: Annotated[float, Number("Stirrup area", "Av", 0, 50, since=2, hint="All legs, of bar or wire.")]
    spacing_in: Annotated[float, Number("Stirrup spacing", "s", 1, 120, since=2)]


class CablePath(Inputs):
    shape: Annotated[str, Choice("Path", ("straight", "harped", "parabolic"), (("draped", "harped"),))]
    middle_height_in: Annotated[float, Number("Height at the low point", "ym", 0.75, 240, hint="Above the soffit.")]
    end_height_in: Annotated[float | None, Number("Height at the left end", "yl", 0.75, 240)] = None
    right_height_in: Annotated[
        float | None, Number("Height at the right end", "yr", 0.75, 240, hint="Blank: the same.")
    ] = None
    harp_point_ft: Annotated[float | None, Number("Left harp point", "xl", 0.5, 300, hint="From the left end.")] = None
    right_harp_point_ft: Annotated[
        float | None, Number("Right harp point", "xr", 0.5, 300, hint="From the left end. Blank: symmetric.")
    ] = None
    low_point_ft: Annotated[float | None, Number("Parabola's low point", "xm", 0.5, 300, hint="Blank: midspan.")] = None


class Load(Inputs):
    x_ft: Annotated[float, Number("Section", "x", 0, 300)]
    case: Annotated[str, Choice("Case", CASES, _CASE_SPELLINGS, hint="Live includes impact.")]
    shear_kip: Annotated[float, Number("Shear", "V", -1e5, 1e5)] = 0
    moment_kip_ft: Annotated[float, Number("Moment", "M", -1e6, 1e6, hint="Sagging is positive.")] = 0
    axial_kip: Annotated[float, Number("Axial", "N", -1e5, 1e5, hint="Tension is positive.")] = 0
    factor: Annotated[float | None, Number("Load factor", "γ", 0, 5, hint=BY_CODE)] = None


class StressLimits(Inputs):
    transfer_compression_psi: Annotated[
        float | None, Number("Compression at transfer", "fci,a", 500, 12_000, helps="more")
    ] = None
    transfer_tension_psi: Annotated[float | None, Number("Tension at transfer", "fti,a", 0, 1200, helps="more")] = None
    compression_psi: Annotated[float | None, Number("Compression in service", "fc,a", 500, 12_000, helps="more")] = None
    tension_psi: Annotated[float | None, Number("Tension in service", "ft,a", 0, 1500, helps="more")] = None
    initial_prestress_ksi: Annotated[
        float | None, Number("Initial prestress", "fpj,a", 100, 255, since=2, helps="more")
    ] = None


class BeamCheck(Job):
    code: Annotated[str, Choice("Code", tuple(CODES), (("ACI", "ACI-318"),), heading="Analysis")]
    prestressing: Annotated[str, Choice("Prestressing", ("pretensioned", "post-tensioned"))]
    section_properties: Annotated[str, Choice("Section properties", ("gross", "transformed"))] = "gross"
    span_ft: Annotated[float, Number("Span", "L", 5, 300)]
    section: Annotated[SectionInput, Group("Beam section")]
    fc_psi: Annotated[float, Number("Beam concrete strength", "f'c", 3000, 15_000, heading="Beam concrete")]
    fci_psi: Annotated[float, Number("Strength at transfer", "f'ci", 2000, 15_000)]
    unit_weight_pcf: Annotated[float, Number("Unit weight", "wb", 90, 170)] = 150
    concrete: Annotated[str | None, concrete_kinds("Blank: normal, or all-lightweight under 135 pcf.")] = None
    modulus_ksi: Annotated[float | None, Number("Modulus", "Ec", 1000, 9000, hint=BY_CODE, helps="more")] = None
    transfer_modulus_ksi: Annotated[
        float | None, Number("Modulus at transfer", "Eci", 1000, 9000, hint=BY_CODE, helps="more")
    ] = None
    deck: Annotated[Deck | None, Group("Composite deck", hint="Leave it all blank for a non-composite beam.")] = None

    strand: StrandKind
    fpu_ksi: Annotated[float, Number("Strand strength", "f's", 200, 300)]
    fpy_ksi: Annotated[
        float | None, Number("Strand yield", "f*y", 160, 300, hint="Blank: by its kind.", since=2, helps="more")
    ] = None
    strand_diameter_in: Annotated[float, Number("Strand diameter", "D", 0.2, 0.7)] = 0.5
    strand_modulus_ksi: Annotated[float, Number("Strand modulus", "Ep", 25_000, 31_000)] = 28_000
    jacking_force_kip: Annotated[float, Number("Jacking force", "Pj", 10, 100_000)]
    jacking_stress_ksi: Annotated[float, Number("Jacking stress", "fpj", 100, 255)]
    path: Annotated[CablePath, Group("Strand path")]

    lump_sum_loss_ksi: Annotated[
        float | None,
        Number(
            "Total loss",
            "Δfs",
            0,
            100,
            heading="Losses",
            hint="Besides friction and set. Blank: computed.",
            helps="less",
        ),
    ] = None
    transfer_loss_ksi: Annotated[
        float | None, Number("Loss at transfer", "ES", 0, 60, hint="Part of the total.", helps="more")
    ] = None
    losses: Annotated[str | None, loss_method("Loss method", "Pretensioned only. Blank: aashto-standard.")] = None
    humidity_percent: Annotated[float, Number("Relative humidity", "RH", 10, 100, helps="more")] = 70
    jacking: Annotated[str, jacking_ends("This and the next three: post-tensioned only.")] = "left end"
    anchor_set_in: AnchorSet = 0.375
    wobble_per_ft: Wobble = 0.0002
    friction: Annotated[float, Number("Friction", "μ", 0, 0.6)] = 0.25

    fy_psi: Annotated[
        float,
        Number(
            "Yield strength", "fy", 30_000, 100_000, heading="Mild steel", if_blank="by the year built, or else 60,000"
        ),
    ] = 60_000
    mild_steel_in2: Annotated[float, Number("Area provided", "As", 0, 1000, hint="On the tension side.")] = 0
    mild_steel_cover_in: Annotated[float, Number("Its distance from the face", "dc", 1, 24)] = 2.5
    bar_modulus_ksi: Annotated[
        float, Number("Bar modulus", "Es", 20_000, 31_000, since=2, helps="more", hint=_BAR_MODULUS)
    ] = 29_000
    stirrup_fy_psi: Annotated[
        float | None,
        Number("Stirrup yield strength", "fsy", 30_000, 100_000, since=2, hint="Blank: as the mild steel."),
    ] = None
    stirrups: Annotated[
        list[StirrupZone] | None,
        Rows("Stirrups provided", "Zone", 1, 20, since=2, hint="Or leave it blank, to find those that are needed."),
    ] = None

    loads: Annotated[
        list[Load] | None,
        Rows("Loads by section", "Load", 1, 700, spare=6, hint="Or leave it blank, to generate them."),
    ] = None
    noncomposite_load_klf: Annotated[
        float, Number("Non-composite load", "w1", 0, 50, heading="Generated loads", hint="With the deck's weight.")
    ] = 0
    composite_load_klf: Annotated[float, Number("Composite load", "w2", 0, 50)] = 0
    distribution_lanes: Annotated[
        float | None, Number("Lanes or tracks carried", "g", 0.05, 10, hint="Needed with vehicles.")
    ] = None
    stations_ft: Annotated[
        list[float] | None, Numbers("Sections", "x", 0, 300, 500, hint="Blank: twentieth points.")
    ] = None
    limits: Annotated[StressLimits, Group("Stress limits", hint="Blank: by the code. Type them all as positive.")] = (
        StressLimits.model_construct()
    )
    impact_percent: Annotated[float | None, Number("Impact", "i", 0, 100, heading=OVERRIDES)] = None
    concurrent_shear: Annotated[
        bool, Flag("Vci by truck position", since=2, hint="No: Vci is at the greatest moment, as in the codes.")
    ] = False
    vehicles: Annotated[list[VehicleRow] | None, FLEET] = None
