"""Friction, anchor set and elongation as steps of a form."""

from typing import Annotated

from girder_xl.calc.form import Form, stated
from girder_xl.calc.inputs.fields import Choice, Number
from girder_xl.calc.terms import Term, exp, maximum
from girder_xl.mechanics.tendon import JACKING, LEFT, Path, Stressing

_ALSO = (("left", "left end"), ("right", "right end"), ("one end", "left end"), ("both", "both ends"))
AnchorSet = Annotated[float, Number("Anchor set", "Δset", 0, 2)]
Wobble = Annotated[float, Number("Wobble", "K", 0, 0.005)]


def jacking_ends(hint: str = "") -> Choice:
    return Choice("Jacked from", JACKING, (*_ALSO, ("two ends", "both ends")), hint=hint)


def stressing(path: Path, jacking: str, wobble: Term, friction: Term, slip: Term, Ep: Term, fpj: Term) -> Stressing:
    return Stressing(path, float(wobble), float(friction), jacking, float(slip * Ep / (12 * fpj)))


def force_coefficients(form: Form, tendon: Stressing, x: Term, wobble: Term, friction: Term) -> tuple[Term, Term]:
    """The share of the jacking force that is left after friction, and after anchor set."""
    shares = []
    for end in tendon.ends:
        tag = "L" if end == LEFT else "R"
        length, turned = tendon.travel(end, x.value)
        far = stated(form, f"x{tag}", f"From the {end}", length, "ft")
        angle = stated(form, f"α{tag}", f"Angle turned from the {end}", turned, "rad", "Σ|change of slope|")
        shares.append(exp(-(wobble * far + friction * angle)))
    FCF = form.step("FCF", "Left after friction", maximum(*shares) if shares[1:] else shares[0], ref="LRFD 5.9.3.2.2b")
    words = "the friction diagram, mirrored so that the area lost is Δset·Ep / fpj"
    for end, reach in tendon.set_lengths.items():
        stated(form, "xA", f"Reach of the set, {end}", reach, "ft", words, key=f"{end.split()[0]}_anchor_set_length_ft")
    if max(tendon.set_lengths.values()) > tendon.path.length - 1e-6:
        form.say("The anchor set reaches past the far end, so it lowers the force along the whole tendon.")
    lost = stated(form, "ΔFCA", "Lost to anchor set", FCF.value - tendon.after_set(x.value), "", words)
    return FCF, form.step("FCA", "Left after anchor set", FCF - lost)


def elongations(form: Form, tendon: Stressing, fpj: Term, Ep: Term, jack: Term | None = None) -> None:
    form.section("Elongation")
    ref = "Caltrans 5.2.12.15"
    for order, area in zip(("first", "second"), tendon.stretched_lengths, strict=False):
        length = stated(form, "∫FC", f"Area added to the friction diagram, {order} end", area, "ft")
        stretch = 12 * fpj * (length if jack is None or order == "second" else length + jack) / Ep
        whole = form.step("ΔE", f"Elongation, {order} end", stretch, "in", ref=ref, key=f"{order}_end_elongation_in")
        if order == "first":
            label = "Of that, measurable from 20% of the force"
            form.step("Δm", label, 0.8 * whole, "in", ref=ref, key="measurable_elongation_in")
    stated(form, "x0", "Point of no movement", tendon.no_movement, "ft", key="no_movement_ft")
