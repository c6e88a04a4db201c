"""The models of a culvert's joints. One with hinges is a lower bound, whatever steel goes round them."""

from itertools import compress

from girder_xl.bridges.culvert.inputs import HINGED, TOP
from girder_xl.bridges.culvert.parts import Barrel
from girder_xl.calc.form import Form, stated
from girder_xl.structure.buried.earth_overload import Mask


def _hinged_ends(barrel: Barrel) -> tuple[bool, ...]:
    return tuple(end.hinged for part in barrel.parts for end in part.ends)


def _with(built: Barrel, **hinges: object) -> Barrel:
    """What the engineer entered stands."""
    blank = {key: value for key, value in hinges.items() if key not in built.job.model_fields_set}
    return Barrel(built.job.model_copy(update=blank))


def lower_bounds(built: Barrel) -> list[Barrel]:
    """With hinged corners, and with simple spans too. Settlement that is entered would bend any continuous slab."""
    found = {_hinged_ends(built): built}
    for model in (_with(built, corners=HINGED), _with(built, corners=HINGED, simple_spans=True)):
        if model.job.corners == HINGED and (model.job.simple_spans or not built.walls_settle):
            found.setdefault(_hinged_ends(model), model)
    return list(found.values())[1:]


def with_simple_spans(built: Barrel) -> Barrel | None:
    """None, if that changes nothing."""
    model = _with(built, simple_spans=True)
    return None if _hinged_ends(model) == _hinged_ends(built) else model


def state(form: Form, built: Barrel, model: Barrel, trucks: Mask) -> None:
    """On the form and, if it has hinges that the steel does not call for, on the Summary."""
    rigid, several = [slab.split()[0] for slab, is_rigid in model.rigid.items() if is_rigid], model.job.cells > 1
    words = "rigid corners" if rigid[1:] else f"corners rigid only at the {rigid[0]}" if rigid else "hinged corners"
    if several:
        words += " and a continuous top slab" if model.is_continuous(TOP) else " and a top slab that spans simply"
    if not trucks.all():
        words += f", for {', '.join(compress(form.fleet, trucks))}"
    form.section("Frame")
    form.show(stated(form, "Nh", "Ends of members that are hinged", sum(_hinged_ends(model)), "", words))
    if model is not built:
        inputs = "'Corners'" + " and 'Slabs span simply'" * several
        form.say(
            f"It is rated with {words}. That lower bound holds with or without the steel at those joints, and rates "
            f"higher than the frame that counts on it. To choose the model yourself, enter {inputs}."
        )
