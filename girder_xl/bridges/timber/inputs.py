"""The inspection sheet of a timber bridge, and the geometry that it must satisfy."""

from typing import Annotated

from girder_xl.calc.form import Form
from girder_xl.calc.inputs.fields import NOT_GIVEN, Choice, Flag, Group, Number, Rows
from girder_xl.calc.inputs.model import Inputs
from girder_xl.calc.terms import Term, blank, neighbor, total, where
from girder_xl.catalog import timber as catalog
from girder_xl.codes import mbe
from girder_xl.rating.inputs.mbe_job import MBE, rating_methods
from girder_xl.structure.florida import hand_method as hand
from girder_xl.structure.layout.inputs import BeyondRange, Roadway, SurfacedJob
from girder_xl.structure.timber.timber_inputs import GRADE_SPELLINGS, SPECIES_SPELLINGS, NominalSizes, TimberDeck


class Stringer(Inputs):
    width_in: Annotated[float, Number("Width", "b", 1.5, 30)]
    height_in: Annotated[float, Number("Height", "h", 3, 48)]
    spacing_to_next_ft: Annotated[
        float | None, Number("Spacing to next", "S", 0.125, 10, hint="Center to center. Blank for the last stringer.")
    ] = None
    midspan_width_in: Annotated[
        float | None, Number("Sound width", "bs", 0, 30, hint="The least in the middle half. Blank: as built.")
    ] = None
    midspan_height_in: Annotated[
        float | None, Number("Sound height", "hs", 0, 48, hint="The least in the middle half. Blank: as built.")
    ] = None
    void_width_in: Annotated[float, Number("Void width", "bv", 0, 30, hint="Decay inside the stringer.")] = 0
    void_height_in: Annotated[float, Number("Void height", "hv", 0, 48)] = 0
    void_center_in: Annotated[
        float, Number("Void center", "yv", 0, 48, hint="Above the underside of the sound section.")
    ] = 0
    end_area_in2: Annotated[
        float | None,
        Number(
            "Sound end area", "Ae", 0, 1440, hint="The least in the outer quarters. Blank: as built, less any void."
        ),
    ] = None
    extra_load_plf: Annotated[float, Number("Extra dead load", "we", 0, 2000, hint="A pipe or a second rail.")] = 0
    sidewalk: Annotated[bool, Flag("Under sidewalk", hint="Yes if no wheel can reach it. It is then rated in psf.")] = (
        False
    )
    notch_in: Annotated[
        float, Number("Notch", "n", 0, 24, since=2, methods=MBE, hint="Its depth, in the underside at the ends.")
    ] = 0
    end_height_in: Annotated[
        float | None,
        Number(
            "Sound end height", "he", 0, 48, since=2, methods=MBE, hint="Blank: the area lost was all from the height."
        ),
    ] = None


class Timber(SurfacedJob):
    rating_method: Annotated[str | None, rating_methods(mbe.ASR, mbe.LRFR)] = None
    span_ft: Annotated[float, Number("Span", "L", 3, 60, heading="Geometry", hint="Center to center of supports.")]
    roadway_width_ft: Roadway
    fb_psi: Annotated[
        float,
        Number(
            "Allowable bending stress",
            "fb",
            200,
            4000,
            heading="Timber",
            unless=("species", "fbo_psi"),
            hint="At the inventory level.",
        ),
    ] = NOT_GIVEN
    fv_psi: Annotated[
        float,
        Number(
            "Allowable shear stress",
            "fv",
            20,
            400,
            unless=("species", "fvo_psi"),
            hint="Horizontal, at the inventory level.",
        ),
    ] = NOT_GIVEN
    deck: Annotated[TimberDeck, Group("Deck")]
    stringers: Annotated[
        list[Stringer], Rows("Stringers", "Stringer", 2, 80, spare=6, hint="Every stringer, from left to right.")
    ]
    distribution_wheels: hand.Wheels = None
    beyond_range: BeyondRange = False
    exterior_distribution_wheels: Annotated[
        float | None,
        Number(
            "Exterior distribution",
            "DFe",
            0.01,
            4,
            helps="less",
            hint="On an exterior stringer. Blank: the lever rule.",
        ),
    ] = None
    species: Annotated[
        str | None,
        Choice(
            "Species",
            catalog.SPECIES,
            SPECIES_SPELLINGS,
            heading="Timber",
            since=2,
            methods=MBE,
            hint="In place of the stresses.",
        ),
    ] = None
    grade: Annotated[str | None, Choice("Grade", catalog.GRADES, GRADE_SPELLINGS, since=2, methods=MBE)] = None
    fbo_psi: Annotated[
        float | None,
        Number("Reference bending value", "Fbo", 200, 4000, since=2, methods=MBE, hint="From a table, unadjusted."),
    ] = None
    fvo_psi: Annotated[float | None, Number("Reference shear value", "Fvo", 20, 400, since=2, methods=MBE)] = None
    fco_psi: Annotated[
        float | None,
        Number("Reference bearing value", "Fco", 100, 1500, since=2, methods=MBE, hint="Across the grain."),
    ] = None
    glulam: Annotated[bool, Flag("Glulam stringers", since=2, methods=MBE, hint="For values that are entered.")] = False
    wet: Annotated[bool, Flag("Wet service", since=2, methods=MBE)] = True
    incised: Annotated[bool, Flag("Incised", since=2, methods=MBE, hint="It weakens lumber up to 4 in thick.")] = False
    brace_spacing_ft: Annotated[
        float | None,
        Number(
            "Unbraced length",
            "Lu",
            1,
            60,
            heading="Geometry",
            since=2,
            methods=MBE,
            hint="Blank: the deck holds the stringers' tops.",
        ),
    ] = None
    bearing_length_in: Annotated[
        float | None, Number("Bearing length", "lb", 1, 48, since=2, methods=MBE, hint="Blank: bearing is not rated.")
    ] = None
    span_over_broken: Annotated[
        bool,
        Flag(
            "Span over broken stringers", since=2, methods=MBE, hint="Those with a sound size of 0 then carry nothing."
        ),
    ] = False
    nominal_sizes: NominalSizes = False
    loss_reaches_ends: Annotated[
        bool, Flag("Midspan loss reaches the ends", since=3, hint="For stringers with no sound end area.")
    ] = False
    end_length_ft: Annotated[
        float | None,
        Number("Length of the end loss", "le", 0, 30, since=3, methods=MBE, hint="From the bearing. Blank: 1 ft."),
    ] = None
    modulus_psi: Annotated[
        float | None,
        Number(
            "Reference modulus",
            "Eo",
            500_000,
            2_500_000,
            heading="Timber",
            since=3,
            methods=MBE,
            hint="For an unbraced length. Blank: the species', or else 1,000,000.",
        ),
    ] = None


def is_broken(stringer: Stringer) -> bool:
    return 0 in (stringer.midspan_width_in, stringer.midspan_height_in, stringer.end_area_in2, stringer.end_height_in)


def check_stringers(form: Form, number: Term, count: int, width: Term, height: Term) -> None:
    """`width` and `height` are the sound ones."""

    def column(key: str) -> Term:
        return form[f"stringers.{key}"]

    def refuse(condition: Term, key: str, cause: str, *terms: Term) -> None:
        form.refuse(condition, f"stringers.{key}", cause, *terms)

    b, h, S = column("width_in"), column("height_in"), column("spacing_to_next_ft")
    refuse((number < count) & blank(S), "spacing_to_next_ft", "the spacing to the next stringer is required")
    refuse((number < count) & (b + neighbor(b, 1) > 24 * S), "spacing_to_next_ft", "this stringer overlaps the next")
    refuse(width > b, "midspan_width_in", "it is more than the stringer's width, {} in", b)
    refuse(height > h, "midspan_height_in", "it is more than the stringer's height, {} in", h)
    refuse(column("end_area_in2") > b * h, "end_area_in2", "it is more than the stringer's area, {} in²", b * h)

    bv, hv, yv = column("void_width_in"), column("void_height_in"), column("void_center_in")
    for key in ("void_width_in", "void_height_in", "void_center_in"):
        refuse((bv + hv > 0) & (column(key) <= 0), key, "a void needs its width, its height and its center")
    refuse((bv > 0) & (bv >= width), "void_width_in", "the void must be narrower than the sound stringer, {} in", width)
    refuse(hv > height, "void_height_in", "the void is taller than the sound stringer, {} in", height)
    top = where(blank(column("midspan_height_in")), h, height)  # a void may be placed on a nominal height
    outside = (yv > 0) & (hv > 0) & (hv <= height) & ((yv < hv / 2) | (yv + hv / 2 > top))
    refuse(outside, "void_center_in", "the void reaches outside the sound stringer, which is {} in tall", top)

    walk = where(column("sidewalk"), 1, 0)
    roadway = 1 - walk
    form.refuse(total(roadway) < 2, "stringers", "at least two stringers must be under the roadway")
    starts = total(where((roadway > 0) & (neighbor(roadway, -1) < 1), 1, 0))
    cause = "sidewalk stringers must be at the edges, with no roadway stringer outside them"
    form.refuse(starts > 1, "stringers", cause)
