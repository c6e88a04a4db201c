"""The channel in service: section properties, the stress table, and the moment left for live load."""

from girder_xl.bridges.channel.inputs import check_prestress, lightweight_factor
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.result import PrintedTable, Row
from girder_xl.calc.terms import Term, guard, maximum, minimum, sqrt, total
from girder_xl.codes import florida

REF = "FL 7.3.4"
_TOTALS = {"midspan_top_psi": "σ1", "midspan_bottom_psi": "σ2", "end_top_psi": "σ3", "end_bottom_psi": "σ4"}


@record
class Section:
    area: Term
    height: Term
    centroid: Term
    top_modulus: Term
    bottom_modulus: Term
    deck: Term  # the sound deck, as a thickness of the channel's concrete
    composite_centroid: Term
    composite_inertia: Term


@record
class Strands:
    count: Term
    height: Term


@record
class Prestress:
    fpu: Term
    tension: Term
    loss_fraction: Term
    sound: Strands  # at midspan
    built: Strands  # at midspan
    built_at_ends: Strands


def section(form: Form) -> Section:
    form.section("Section properties")
    Wc, Tf, Wd = form["channel_width_in"], form["flange_thickness_in"], form["web_depth_in"]
    Wt, Wb = form["web_top_width_in"], form["web_bottom_width_in"]
    h = form.step("h", "Depth of channel", Wd + Tf, "in")
    A = form.step("A", "Area", (Wb + Wt) * Wd + Wc * Tf, "in²", ref=REF, key="area_in2")
    first_moment = (Wb + 2 * Wt) * Wd**2 / 3 + Wc * Tf * (Wd + Tf / 2)
    y = form.step("Yna", "Neutral axis", first_moment / A, "in", ref=REF, key="centroid_in")
    webs = (Wb + Wt) * Wd**3 / 18 + Wb * Wd * (y - Wd / 3) ** 2 + Wt * Wd * (y - 2 * Wd / 3) ** 2
    Iw = form.step("Iw", "Inertia of the webs", webs, "in⁴", ref=REF)
    inertia = Iw + Wc * Tf**3 / 12 + Wc * Tf * (Wd + Tf / 2 - y) ** 2
    Ina = form.step("Ina", "Moment of inertia", inertia, "in⁴", ref=REF, key="inertia_in4")
    ST = form.step("ST", "Top section modulus", Ina / (h - y), "in³", ref=REF, key="top_modulus_in3")
    SB = form.step("SB", "Bottom section modulus", Ina / y, "in³", ref=REF, key="bottom_modulus_in3")

    form.section("Composite section")
    # The manual scales the deck's thickness, so a ratio over 1 would make the section deeper than it is.
    ratio = minimum(sqrt(form.default("deck_fc_psi", florida.UNKNOWN_CONCRETE_PSI) / form["fc_psi"]), 1)
    sound = (form["deck_thickness_in"] - form["deck_loss_in"]) * ratio
    Td = form.step("Td", "Equivalent deck thickness", sound, "in", ref=REF, key="equivalent_deck_in")
    centroid = (A * y + Wc * Td * (h + Td / 2)) / (A + Wc * Td)
    yc = form.step("Yc", "Neutral axis", centroid, "in", ref=REF, key="composite_centroid_in")
    inertia = Ina + A * (yc - y) ** 2 + Wc * Td**3 / 12 + Wc * Td * (h + Td / 2 - yc) ** 2
    Ic = form.step("Ic", "Moment of inertia", inertia, "in⁴", ref=REF, key="composite_inertia_in4")
    return Section(A, h, y, ST, SB, Td, yc, Ic)


def prestress(form: Form) -> Prestress:
    n, y, Ap = form["strands.count"], form["strands.height_in"], form["strand_area_in2"]
    form.section("Prestress", n.rows)
    fpu = form.step("f's", "Strand strength", 1000 * form["fpu_ksi"], "psi")
    T = form.default("strand_tension_lb", 0.7 * fpu * Ap, ref="FL Plate IV")
    loss = form.default("prestress_loss_psi", florida.PRESTRESS_LOSS_PSI, ref="FL 7.1")
    check_prestress(form, T / Ap, loss, fpu)
    fraction = form.step("α", "Fraction of prestress lost", loss * Ap / T, ref=REF, key="loss_fraction")
    end_height = form.default("strands.end_height_in", y)
    built = form.step("N0", "Strands, as built", total(n))
    middle = form.step("y0", "Their height at midspan", total(n * y) / built, "in", ref=REF)
    ends = form.step("y2", "Their height at the ends", total(n * end_height) / built, "in", ref=REF)
    omitted = form["strands.omitted"]
    count = form.step("Ns", "Sound strands", total(n - omitted), ref="FL 7.2")
    height = form.step("y1", "Their height at midspan", total((n - omitted) * y) / count, "in", key="strand_height_in")
    form.note(count < built, "{} of the {} strands are omitted as corroded.", built - count, built)
    return Prestress(fpu, T, fraction, Strands(count, height), Strands(built, middle), Strands(built, ends))


StressTable = dict[str, dict[str, Term]]  # by column, then by item
STRESSES = PrintedTable(
    "Summary of stresses",
    "stresses",
    {
        "item": "Item",
        "midspan_top_psi": "Midspan top",
        "midspan_bottom_psi": "Midspan bottom",
        "end_top_psi": "End top",
        "end_bottom_psi": "End bottom",
    },
    "In the precast channel, before live load. Tension is positive.",
)


def _column(
    form: Form, place: str, fiber: str, axial: Term, bending: Term, loss: Term, dead: dict[str, Term]
) -> dict[str, Term]:
    tag = fiber[0]
    moment = form.step(f"fe,{tag}", f"Prestress moment, {fiber}", bending, "psi", ref=REF)
    lost = form.step(f"fl,{tag}", f"Loss of prestress, {fiber}", -(loss * (axial + moment)), "psi", ref=REF)
    items: dict[str, Term] = {"Prestress force": axial, "Prestress moment": moment, "Loss of prestress": lost}
    stress = axial + moment + lost
    for number, (item, formula) in enumerate(dead.items(), 1):
        items[item] = form.step(f"fd{number},{tag}", f"{item}, {fiber}", formula, "psi", ref=REF)
        stress = stress + items[item]
    key = f"{place}_{fiber}_psi"
    return {**items, "Total": form.step(_TOTALS[key], f"Total, {fiber}", stress, "psi", ref=REF, key=key)}


def stress_table(form: Form, shape: Section, steel: Prestress, M1: Term, M2: Term) -> StressTable:
    """M1 acts on the channel alone and M2 on the composite section, in kip-ft."""
    yc, Ic = shape.composite_centroid, shape.composite_inertia
    first, second = "Channel and deck", "Other dead load"
    dead = {
        "top": {first: -(12_000 * M1 / shape.top_modulus), second: 12_000 * M2 * (yc - shape.height) / Ic},
        "bottom": {first: 12_000 * M1 / shape.bottom_modulus, second: 12_000 * M2 * yc / Ic},
    }
    table = {}
    for place, strands in (("midspan", steel.sound), ("end", steel.built_at_ends)):
        form.section("Stresses at midspan" if place == "midspan" else "Stresses at the ends")
        P = form.step("Pi", "Initial prestress", strands.count * steel.tension, "lb", ref=REF, key=f"{place}_force_lb")
        below = shape.centroid - strands.height
        e = form.step("e", "Eccentricity", below, "in", ref=REF, key=f"{place}_eccentricity_in")
        axial = form.step("fi", "Prestress force", -(P / shape.area), "psi", ref=REF)
        for fiber, bending in (("top", P * e / shape.top_modulus), ("bottom", -(P * e / shape.bottom_modulus))):
            loads = dead[fiber] if place == "midspan" else {}
            table[f"{place}_{fiber}_psi"] = _column(form, place, fiber, axial, bending, steel.loss_fraction, loads)
    return table


def stress_rows(table: StressTable) -> list[Row]:
    return [
        {"item": item, **{name: float(items[item]) if item in items else None for name, items in table.items()}}
        for item in table["midspan_top_psi"]
    ]


def available_moment(form: Form, shape: Section, table: StressTable) -> Term:
    """The live-load moment that brings either face of the channel to its limit."""
    top, bottom, end_top, end_bottom = (items["Total"] for items in table.values())
    compression, tension = florida.channel_stress_limits(form, form["fc_psi"], form["coastal"])
    form.show(compression)
    light = lightweight_factor(form)
    tension = guard(light < 1, form.step("σt,l", "The same, if lightweight", light * tension, "psi"), tension)
    form.note(
        (maximum(end_top, end_bottom) > tension) | (minimum(end_top, end_bottom) < compression),
        "The prestress alone takes the ends of the channels past the allowable stresses: {} psi at the top and {} psi "
        "at the bottom, against limits of {} and {} psi.",
        end_top,
        end_bottom,
        tension,
        compression,
    )
    h, yc, Ic = shape.height, shape.composite_centroid, shape.composite_inertia
    by_bottom = (tension - bottom) * Ic / (12_000 * yc)
    Mb = form.step("Mb", "Moment to the bottom's limit", by_bottom, "kip-ft", ref=REF, key="bottom_limit_moment_kip_ft")
    Mt = form.step("Mt", "Moment to the top's limit", (top - compression) * Ic / (12_000 * (h - yc)), "kip-ft", ref=REF)
    least = maximum(guard(yc < h, minimum(Mb, Mt), Mb), 0)
    return form.step("Mai", "Available for live load", least, "kip-ft", ref=REF, key="inventory_moment_kip_ft")
