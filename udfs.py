"""The worksheet functions. Each argument's field checks it, and its label is the help that Excel shows.

After changing a name, an argument or any help, run tools/generate.py to rewrite the VBA wrappers.
"""

from typing import Annotated, Any

from girder_xl.calc.inputs.fields import Choice, Count, Number, Text
from girder_xl.codes import florida, standard
from girder_xl.excel.functions import bridge as whole
from girder_xl.excel.functions import loads, members, prestress, steel
from girder_xl.excel.functions.arguments import NOTHING, Cells, spread, worksheet_function
from girder_xl.excel.functions.members import provision
from girder_xl.materials.bars import BarSize
from girder_xl.materials.prestressed.losses import loss_method
from girder_xl.what_if import functions as what_if

Vehicle = Annotated[
    Cells, Text("A catalog name, a range of names, or two columns: axle loads (kip) and spacings (ft).")
]
Fleet = Annotated[Cells, Text("Names or groups, gx_vehicles, or two columns: axle loads (kip) and spacings (ft).")]
Span = Annotated[Cells, loads.SPAN]
Section = Annotated[Cells, Number("Distance from the left support, ft.", "x", 0, 10_000)]
Spacing = Annotated[Cells, Number("Spacing of the members, center to center, ft.", "S", 0.5, 14)]
Roadway = Annotated[Cells, Number("Roadway width, curb to curb, ft.", "Wr", 8, 120)]
Concrete = Annotated[Cells, Number("Concrete strength, psi.", "f'c", 1000, 15_000)]
Yield = Annotated[Cells, Number("Yield strength of the bars, psi.", "fy", 15_000, 100_000)]
Web = Annotated[Cells, Number("Width of the web or the strip, in.", "b", 1, 600)]
Depth = Annotated[Cells, Number("Depth from the compression face to the steel, in.", "d", 1, 240)]
Outline = Annotated[Cells, members.COORDINATE]
SectionItem = Annotated[Cells, members.SECTION_ITEM]
StrandArea = Annotated[Cells, Number("Area of all the strands, square inches.", "Aps", 0.02, 1000)]
Eccentricity = Annotated[Cells, Number("Of the strands, below the centroid, in.", "e", -120, 120)]
StrandKind = Annotated[Cells, prestress.KIND]
TendonLength = Annotated[Cells, Number("Length of tendon from the jack, ft.", "L", 1, 3000)]
Angle = Annotated[Cells, Number("All its changes of angle, added, in radians.", "a", 0, 10)]
Friction = Annotated[Cells, Number("Coefficient of friction.", "mu", 0, 0.6)]
Wobble = Annotated[Cells, Number("Wobble, per ft. Blank: 0.0002.", "K", 0, 0.005)]
JackingStress = Annotated[Cells, Number("Jacking stress, ksi.", "fpj", 100, 255)]
SteelShape = Annotated[Cells, steel.SHAPE]
SteelYield = Annotated[Cells, Number("Yield strength of the steel, psi.", "Fy", 20_000, 100_000)]
SteelMethod = Annotated[Cells, steel.METHOD]
Bridge = Annotated[Cells, Text("gx_inputs (the Inputs sheet), or two columns of keys and values.")]
Key = Annotated[Cells, Text("An input to override, such as span_ft, or two columns of keys and values.")]
VariedKey = Annotated[Cells, Text("The input to vary, such as asphalt_in.")]
PostingLevel = Annotated[Cells, Text("posting (the default), inventory, operating, or another level of this type.")]
Value = Annotated[Cells, Text("The value for the key before it.")]


@worksheet_function
def GX_MOMENT(vehicle: Vehicle, span_ft: Span, x_ft: Section = NOTHING) -> Any:
    """Live-load moment (kip-ft) of one lane on a simple span, without impact: at x, or the greatest anywhere."""
    return loads.moment(vehicle, span_ft, x_ft)


@worksheet_function
def GX_SHEAR(vehicle: Vehicle, span_ft: Span, x_ft: Section = NOTHING) -> Any:
    """Largest live-load shear (kip) of one lane on a simple span, without impact: at x, or at the support."""
    return loads.shear(vehicle, span_ft, x_ft)


@worksheet_function
def GX_ENVELOPE(vehicle: Fleet, span_ft: Span, x_ft: Section = NOTHING) -> Any:
    """One lane's peak moments and shears, without impact, at x or twentieth points. Several spans are continuous."""
    return loads.envelope(vehicle, span_ft, x_ft)


@worksheet_function
def GX_PLATE(vehicles: Fleet, spans_ft: Span, effect: Annotated[Cells, loads.EFFECT] = NOTHING) -> Any:
    """A Plate: the greatest moment (kip-ft) or end shear (kip), with spans down and vehicles across."""
    return loads.plate(vehicles, spans_ft, effect)


@worksheet_function
def GX_AXLES(vehicle: Annotated[Cells, Text("A catalog name.")]) -> Any:
    """A catalog truck's axle loads (kip) and shortest spacings (ft), without its lane load or its other forms."""
    return loads.axles(vehicle)


@worksheet_function
def GX_IMPACT(length_ft: Annotated[Cells, Number("Loaded length, ft.", "L", 0, 10_000)]) -> Any:
    """Impact as a fraction: 50 / (L + 125), at most 0.30."""
    return provision(members.impact, length_ft)


@worksheet_function
def GX_LANES(roadway_width_ft: Roadway) -> Any:
    """The number of design lanes."""
    return provision(standard.design_lanes, roadway_width_ft)


@worksheet_function
def GX_DISTRIBUTION(floor_kind: Annotated[Cells, members.FLOOR], spacing_ft: Spacing, roadway_width_ft: Roadway) -> Any:
    """Wheel lines on an interior timber stringer or T-beam."""
    return provision(members.distribution, floor_kind, spacing_ft, roadway_width_ft)


@worksheet_function
def GX_LEVER_RULE(
    spacing_ft: Spacing,
    wheel_ft: Annotated[Cells, Number("From the exterior member in to the wheel, ft.", "x", -6, 20)],
) -> Any:
    """Wheel lines on an exterior member, by the lever rule."""
    return provision(florida.exterior_lever_rule, spacing_ft, wheel_ft)


@worksheet_function
def GX_SLAB_WIDTH(
    span_ft: Span,
    cap_width_ft: Annotated[Cells, Number("Width of the support, ft.", "c", 0, 10)],
    thickness_in: Annotated[Cells, Number("Slab thickness, in.", "t", 4, 48)],
) -> Any:
    """The width of slab (ft) that carries one wheel line."""
    return provision(members.slab_width, span_ft, cap_width_ft, thickness_in)


@worksheet_function
def GX_CHANNEL_DISTRIBUTION(
    span_ft: Span,
    roadway_width_ft: Roadway,
    overall_width_ft: Annotated[Cells, Number("Bridge width, out to out, ft.", "W", 8, 140)],
    channel_count: Annotated[Cells, Count("Number of channels.", "N", 2, 80)],
) -> Any:
    """Wheel lines on one prestressed channel."""
    return provision(members.channel_distribution, span_ft, roadway_width_ft, overall_width_ft, channel_count)


@worksheet_function
def GX_SECTION(section_in: Outline, item: SectionItem = NOTHING) -> Any:
    """Area, centroid, moment of inertia, depth and section moduli, in inches."""
    return members.listed(members.shape_of(section_in).properties, item)


@worksheet_function
def GX_COMPOSITE(
    section_in: Outline,
    deck_width_in: Annotated[Cells, Number("Effective width of the deck, in.", "b", 1, 2000)],
    deck_thickness_in: Annotated[Cells, Number("Deck thickness, in.", "t", 1, 36)],
    modular_ratio: Annotated[Cells, Number("The deck's modulus over the girder's.", "n", 0.05, 2)],
    haunch_in: Annotated[Cells, Number("Gap between girder and deck, in. Its area is ignored.", "h", 0, 24)] = NOTHING,
    item: SectionItem = NOTHING,
) -> Any:
    """Properties of a section with its deck, transformed to the girder's concrete. The top is that of the deck."""
    return members.composite(section_in, deck_width_in, deck_thickness_in, modular_ratio, haunch_in, item)


@worksheet_function
def GX_BAR(
    bar: Annotated[Cells, BarSize("A bar, such as #8 or 1-1/8 square.")],
    item: Annotated[Cells, Choice("area (the default) or size.", ("area", "size"), (("diameter", "size"),))] = NOTHING,
) -> Any:
    """A reinforcing bar's area (square inches) or size (in)."""
    return spread(members.bar, bar, item, defaults=("area",))


@worksheet_function
def GX_STRAND(
    diameter_in: Annotated[Cells, Number("Nominal diameter, in.", "D", 0.2, 0.8)],
    fpu_ksi: Annotated[Cells, Number("Grade: 250 or 270.", "fpu", 200, 300)],
    item: Annotated[Cells, Choice("area (the default) or strength.", ("area", "strength"))] = NOTHING,
) -> Any:
    """A seven-wire strand's area (square inches) or breaking strength (lb)."""
    return spread(members.strand, diameter_in, fpu_ksi, item, defaults=("area",))


@worksheet_function
def GX_MOMENT_STRENGTH(
    steel_area_in2: Annotated[Cells, Number("Area of the tension steel, square inches.", "As", 0, 1000)],
    fy_psi: Yield,
    fc_psi: Concrete,
    width_in: Web,
    depth_in: Depth,
    flange_width_in: Annotated[Cells, Number("For a T-beam: effective flange width, in.", "b", 1, 2000)] = NOTHING,
    flange_thickness_in: Annotated[Cells, Number("For a T-beam: flange thickness, in.", "t", 1, 48)] = NOTHING,
) -> Any:
    """Nominal moment (kip-ft) of reinforced concrete, without phi. Steel counts up to 0.75 of the balanced area."""
    sizes = (width_in, depth_in, flange_width_in, flange_thickness_in)
    return provision(members.moment_strength, steel_area_in2, fy_psi, fc_psi, *sizes, defaults=(None, None))


@worksheet_function
def GX_SHEAR_STRENGTH(
    fc_psi: Concrete,
    width_in: Web,
    depth_in: Depth,
    stirrup_area_in2: Annotated[
        Cells, Number("Area of all legs of one stirrup, square inches.", "Av", 0, 50)
    ] = NOTHING,
    stirrup_spacing_in: Annotated[Cells, Number("Stirrup spacing, in.", "s", 1, 72)] = NOTHING,
    fy_psi: Yield = NOTHING,
    angle_deg: Annotated[Cells, Number("Stirrup angle to the axis, degrees. Blank: 90.", "a", 45, 90)] = NOTHING,
) -> Any:
    """Nominal shear (kip) of reinforced concrete by the simple method, without phi."""
    stirrups = (stirrup_area_in2, stirrup_spacing_in, fy_psi, angle_deg)
    return provision(members.shear_strength, fc_psi, width_in, depth_in, *stirrups, defaults=(None, None, None, 90))


@worksheet_function
def GX_SHAPE(shape: SteelShape, item: Annotated[Cells, steel.ITEM] = NOTHING) -> Any:
    """A rolled steel shape's sizes and properties, modern or historic."""
    return steel.properties(shape, item)


@worksheet_function
def GX_STEEL_MOMENT(
    shape: SteelShape,
    fy_psi: SteelYield,
    method: SteelMethod,
    unbraced_ft: Annotated[
        Cells, Number("Unbraced length of the compression flange, ft. 0 if it is braced.", "Lb", 0, 300)
    ],
    cb: Annotated[Cells, Number("Moment gradient factor. Blank: 1.", "Cb", 1, 2.3)] = NOTHING,
) -> Any:
    """Moment (kip-ft) that a bare rolled beam can carry: its strength, or by ASR what is allowed."""
    return provision(steel.moment, shape, fy_psi, method, unbraced_ft, cb, defaults=(1,))


@worksheet_function
def GX_STEEL_SHEAR(shape: SteelShape, fy_psi: SteelYield, method: SteelMethod) -> Any:
    """Shear (kip) that a rolled beam's unstiffened web can carry: its strength, or by ASR what is allowed."""
    return provision(steel.shear, shape, fy_psi, method)


@worksheet_function
def GX_LOSS(
    section_in: Outline,
    method: Annotated[Cells, loss_method("modified-bpr, aashto-standard or lrfd-approximate.")],
    strand_area_in2: StrandArea,
    eccentricity_in: Eccentricity,
    initial_stress_ksi: Annotated[Cells, Number("Strand stress before any loss, ksi.", "fsi", 100, 255)],
    fci_psi: Annotated[Cells, Number("Concrete strength at release, psi.", "f'ci", 2000, 15_000)],
    beam_moment_kip_ft: Annotated[Cells, Number("From the beam's own weight, kip-ft.", "MG", 0, 1e6)],
    later_moment_kip_ft: Annotated[Cells, Number("From later dead load, kip-ft. Blank: 0.", "M", 0, 1e6)] = NOTHING,
    strand_kind: StrandKind = NOTHING,
    humidity_percent: Annotated[Cells, Number("Relative humidity. Blank: 70.", "RH", 10, 100)] = NOTHING,
) -> Any:
    """Total loss (ksi) in a pretensioned beam of normal-weight concrete, before any agency's minimum."""
    strands = (strand_area_in2, eccentricity_in, initial_stress_ksi)
    moments = (beam_moment_kip_ft, later_moment_kip_ft)
    return prestress.loss(section_in, method, *strands, fci_psi, *moments, strand_kind, humidity_percent)


@worksheet_function
def GX_STRESS(
    section_in: Outline,
    force_kip: Annotated[Cells, Number("Prestress force, kip.", "P", 0, 1e6)],
    eccentricity_in: Eccentricity,
    moment_kip_ft: Annotated[Cells, Number("Moment on this section, kip-ft. Sagging is positive.", "M", -1e7, 1e7)],
    fiber: Annotated[Cells, prestress.FIBER] = NOTHING,
) -> Any:
    """Concrete stress (psi) from prestress and a moment. Tension is positive."""
    return prestress.stress(section_in, force_kip, eccentricity_in, moment_kip_ft, fiber)


@worksheet_function
def GX_PRESTRESSED_MOMENT(
    section_in: Outline,
    strand_area_in2: StrandArea,
    strand_height_in: Annotated[Cells, Number("The strands' centroid above the soffit, in.", "y", 0.5, 240)],
    fpu_ksi: Annotated[Cells, Number("Grade: 250 or 270.", "fpu", 200, 300)],
    fc_psi: Concrete,
    deck_width_in: Annotated[Cells, Number("If composite: effective width of the deck, in.", "b", 1, 2000)] = NOTHING,
    deck_thickness_in: Annotated[Cells, Number("If composite: deck thickness, in.", "t", 1, 36)] = NOTHING,
    deck_fc_psi: Annotated[Cells, Number("If composite: the deck's strength, psi.", "f'c", 1000, 15_000)] = NOTHING,
    strand_kind: StrandKind = NOTHING,
) -> Any:
    """Nominal moment (kip-ft) of bonded, fully developed strands, by the Standard Specifications."""
    deck = (deck_width_in, deck_thickness_in, deck_fc_psi)
    return prestress.moment_strength(section_in, strand_area_in2, strand_height_in, fpu_ksi, fc_psi, *deck, strand_kind)


@worksheet_function
def GX_PRESTRESSED_SHEAR(
    fc_psi: Concrete,
    width_in: Web,
    depth_in: Depth,
    fpc_psi: Annotated[Cells, Number("Compression at the centroid, psi.", "fpc", 0, 10_000)],
    vp_kip: Annotated[Cells, Number("Upward part of the prestress, kip.", "Vp", 0, 1e5)],
    dead_shear_kip: Annotated[Cells, Number("For Vci: unfactored dead-load shear, kip.", "Vd", 0, 1e5)] = NOTHING,
    applied_shear_kip: Annotated[Cells, Number("For Vci: factored applied shear, kip.", "Vi", 0, 1e5)] = NOTHING,
    applied_moment_kip_ft: Annotated[Cells, Number("For Vci: the moment with it, kip-ft.", "M", 0.001, 1e7)] = NOTHING,
    cracking_moment_kip_ft: Annotated[
        Cells, Number("For Vci: added moment that cracks, kip-ft.", "M", 0, 1e7)
    ] = NOTHING,
) -> Any:
    """Shear (kip) that prestressed concrete carries: Vcw or, with the last four arguments, the lesser of it and Vci."""
    cracking = (dead_shear_kip, applied_shear_kip, applied_moment_kip_ft, cracking_moment_kip_ft)
    web = (fc_psi, width_in, depth_in, fpc_psi, vp_kip)
    return provision(prestress.concrete_shear, *web, *cracking, defaults=(None,) * 4)


@worksheet_function
def GX_FRICTION(length_ft: TendonLength, angle_rad: Angle, friction: Friction, wobble_per_ft: Wobble = NOTHING) -> Any:
    """The share of the jacking force that friction leaves."""
    return spread(prestress.friction, length_ft, angle_rad, friction, wobble_per_ft, defaults=(prestress.WOBBLE,))


@worksheet_function
def GX_ANCHOR_SET(
    length_ft: TendonLength,
    angle_rad: Angle,
    friction: Friction,
    jacking_stress_ksi: JackingStress,
    anchor_set_in: Annotated[Cells, Number("Anchor set, in.", "set", 0, 2)],
    wobble_per_ft: Wobble = NOTHING,
    item: Annotated[
        Cells, Choice("loss (ksi at the anchor, the default) or length (ft).", ("loss", "length"))
    ] = NOTHING,
) -> Any:
    """Anchor set in a tendon of even curvature, jacked from one end. It may reach past the far end."""
    tendon = (length_ft, angle_rad, friction, jacking_stress_ksi, anchor_set_in, wobble_per_ft)
    return spread(prestress.anchor_set, *tendon, item, defaults=(prestress.WOBBLE, "loss"))


@worksheet_function
def GX_ELONGATION(
    length_ft: TendonLength,
    angle_rad: Angle,
    friction: Friction,
    jacking_stress_ksi: JackingStress,
    wobble_per_ft: Wobble = NOTHING,
) -> Any:
    """Elongation (in) before seating of a tendon of even curvature, jacked from one end. Ep is 28,500 ksi."""
    tendon = (length_ft, angle_rad, friction, jacking_stress_ksi, wobble_per_ft)
    return spread(prestress.elongation, *tendon, defaults=(prestress.WOBBLE,))


@worksheet_function
def GX_RATING_FACTOR(
    strength: Annotated[Cells, Number("Strength, already multiplied by phi.", "C", 0, 1e12)],
    dead: Annotated[Cells, Number("Unfactored dead-load effect, in the same unit.", "D", 0, 1e12)],
    live: Annotated[Cells, Number("Unfactored live-load effect on the member, with impact.", "L", 1e-6, 1e12)],
    level: Annotated[Cells, Choice("inventory (the default) or operating.", ("inventory", "operating"))] = NOTHING,
) -> Any:
    """Rating factor by the load factor method. It is 0 if dead load uses up the strength."""
    return provision(members.rating_factor, strength, dead, live, level, defaults=("inventory",))


@worksheet_function
def GX_RATING(
    bridge: Bridge,
    vehicle: Vehicle,
    level: Annotated[Cells, Text("inventory (the default), operating, or another level of this type.")] = NOTHING,
    measure: Annotated[
        Cells, Choice("kip (the default), ton or factor.", tuple(whole.UNITS), (("kips", "kip"), ("tons", "ton")))
    ] = NOTHING,
    key_1: Key = NOTHING,
    value_1: Value = NOTHING,
    key_2: Key = NOTHING,
    value_2: Value = NOTHING,
) -> Any:
    """A whole bridge's controlling rating, with any overrides. For a group of vehicles, the lowest."""
    return whole.rating(bridge, vehicle, level, measure, key_1, value_1, key_2, value_2)


@worksheet_function
def GX_SUMMARY(
    bridge: Bridge,
    vehicles: Fleet = NOTHING,
    key_1: Key = NOTHING,
    value_1: Value = NOTHING,
    key_2: Key = NOTHING,
    value_2: Value = NOTHING,
) -> Any:
    """A whole bridge's Summary, verdict and notes, with any overrides."""
    return whole.summary(bridge, vehicles, key_1, value_1, key_2, value_2)


@worksheet_function
def GX_VERDICT(
    bridge: Bridge,
    vehicles: Fleet = NOTHING,
    key_1: Key = NOTHING,
    value_1: Value = NOTHING,
    key_2: Key = NOTHING,
    value_2: Value = NOTHING,
) -> Any:
    """A whole bridge's verdict, with any overrides. Below it come the reason, and what it does not cover."""
    return whole.verdict(bridge, vehicles, key_1, value_1, key_2, value_2)


@worksheet_function
def GX_VALUE(
    bridge: Bridge,
    value_name: Annotated[Cells, Text("A name from the values table, such as dead_load_plf.")],
    key_1: Key = NOTHING,
    value_1: Value = NOTHING,
) -> Any:
    """One intermediate value of a whole bridge, with any overrides."""
    return whole.value(bridge, value_name, key_1, value_1)


@worksheet_function
def GX_TABLE(
    bridge: Bridge,
    table_name: Annotated[Cells, Text("A result table, such as ratings, controlling or values.")],
    vehicles: Fleet = NOTHING,
    key_1: Key = NOTHING,
    value_1: Value = NOTHING,
) -> Any:
    """Any result table of a whole bridge, with any overrides."""
    return whole.table(bridge, table_name, vehicles, key_1, value_1)


@worksheet_function
def GX_SWEEP(
    bridge: Bridge,
    key: VariedKey,
    values: Annotated[Cells, Text("A range of values to try.")],
    vehicles: Fleet = NOTHING,
    level: PostingLevel = NOTHING,
) -> Any:
    """A table of a whole bridge's lowest factor and loads (ton), at each value of one input. Chart it as it spills."""
    return what_if.sweep(bridge, key, values, vehicles, level)


@worksheet_function
def GX_LIMIT(
    bridge: Bridge,
    key: VariedKey,
    vehicles: Fleet = NOTHING,
    level: PostingLevel = NOTHING,
    toward: Annotated[Cells, Number("Search only from the present value toward this one.", "", -1e6, 1e6)] = NOTHING,
) -> Any:
    """The value of one input at which the lowest factor is 1: the most asphalt before posting, for one."""
    return what_if.limit(bridge, key, vehicles, level, toward)
