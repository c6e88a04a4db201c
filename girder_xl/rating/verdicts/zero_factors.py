"""A factor of 0 on a bridge that stands: the check that gave it, and the inputs that would change it."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_

from girder_xl.calc.form import ALWAYS, literal
from girder_xl.calc.inputs.model import Inputs, dotted_keys
from girder_xl.calc.result import Result
from girder_xl.rating.tables.national_inventory import JUDGED
from girder_xl.rating.verdicts import posting


def _labels(job: Inputs, keys: Sequence[str]) -> str:
    """Of those that its method reads. A table's column is named with its table."""
    known, method = dotted_keys(type(job)), getattr(job, "method", "")
    read = [key for key in keys if method in (known[key].field.methods or [method])]
    paths = ([known[each].field.label for each in (key.rpartition(".")[0], key) if each] for key in read)
    return ", ".join(f"'{': '.join(path)}'" for path in paths)


def _words(result: Result, check: str, place: str, keys: Sequence[str]) -> str:
    labels = _labels(result.job, keys)
    remedy = f" The bridge stands, so check the inputs that would change that: {labels}." if labels else ""
    return literal(f"{result.checks[check]} rates 0{place}, as permanent load alone uses up its strength.{remedy}")


def name_causes(result: Result, strength_inputs: Mapping[str, Sequence[str]], *, live: bool) -> None:
    """It stands beside the verdict if it is at the level that is posted. On a live form, any factor may come to 0."""
    form, posted_level = result.form, posting.posted_level(result.job)
    if form.withheld or result.design is not None or result.rating_method == JUDGED:
        return
    for check, levels in result.made_by.by_check.items():
        keys = strength_inputs.get(check, ())
        if live:
            is_zero = reduce(or_, (check_rating.factor <= 0 for check_rating in levels.values()))
            form.caveat(is_zero, _words(result, check, "", keys))
        elif at_zero := [level for level, check_rating in levels.items() if check_rating.factor.value.min() <= 0]:
            level = posted_level if posted_level in at_zero else at_zero[0]
            member = levels[level].names()[int(levels[level].factor.value.argmin())]
            tell = form.caveat if level == posted_level else form.note
            tell(ALWAYS, _words(result, check, f" at the {level.replace('_', ' ')} level ({member})", keys))
