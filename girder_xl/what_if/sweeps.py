"""One input swept over a range, and solved for the value at which the bridge needs posting."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from girder_xl.bridges import model_for, solve
from girder_xl.calc.errors import GirderError, InputError, refusal
from girder_xl.calc.inputs.dotted_paths import check_key, flattened, key_path, with_values
from girder_xl.calc.inputs.fields import Count, Number, Numbers
from girder_xl.calc.inputs.model import Key, dotted_keys
from girder_xl.calc.inputs.typed_values import fold, read_number
from girder_xl.calc.result import Chart, Result, Row
from girder_xl.rating.verdicts.report import verdict_of
from girder_xl.rating.verdicts.verdict import shown

POSTING = "posting"
LAST_COLUMNS = ("error", "provisional")  # each is there only if some row has it
MAX_VALUES = 1000
_SCANNED, _HALVINGS = 24, 30
_CHARTED_VEHICLES = 12
_PERMANENT_LOAD = "Permanent load"  # stands for the vehicle, where it leaves nothing for one
REDESIGNED = "Redesigned"
REDESIGNS = "This is a design, so each value gets a new one. To try one design at each value, adopt it first."
Progress = Callable[[], object]  # called after each rating


def _quietly() -> None:
    pass


@dataclass(frozen=True)
class Varied:
    """A job with one of its inputs free. `level` is a rating level, or `posting` for the agency's."""

    job: Mapping[str, Any]
    key: str
    level: str = POSTING
    emergency: bool = True  # whether emergency vehicles count toward posting

    @property
    def input(self) -> Key:
        model = model_for(self.job.get("type"))
        return dotted_keys(model)[check_key(model, self.key)]

    def solved(self, value: Any) -> Result:
        # A small percentage is taken for a slip unless it has its sign.
        value = f"{value!r}%" if isinstance(value, float) and self.input.unit == "%" else value
        return solve(with_values(model_for(self.job.get("type")), self.job, [(self.key, value)]))

    def factors(self, result: Result) -> list[Row]:
        """Each vehicle's factor and load."""
        if not result.checks:
            raise GirderError(f"A {result.type} has no ratings.")
        if result.form.withheld:
            return [{"vehicle": _PERMANENT_LOAD, "factor": 0.0, "load_ton": None}]
        if fold(self.level) == POSTING:
            rows, tons = result.rows("posting"), "safe_load_ton"
            if not self.emergency:
                legal = {truck.vehicle.name for truck in verdict_of(result).legal}
                rows = [row for row in rows if row["vehicle"] in legal]
            if not rows:
                raise refusal("vehicles", "no legal or emergency vehicle is covered: list one, or choose a level")
        else:
            rows = [row for row in result.rows("controlling") if fold(row["level"]) == fold(self.level)]
            tons = "rating_ton"
            if not rows:
                levels = dict.fromkeys(row["level"] for row in result.rows("ratings"))
                raise refusal("level", f"choose from: {', '.join(levels)}, {POSTING}")
        return [{"vehicle": row["vehicle"], "factor": row["factor"], "load_ton": row[tons]} for row in rows]

    @property
    def is_number(self) -> bool:
        return isinstance(self.input.field, Number) and not isinstance(self.input.field, Numbers)

    def number(self, value: object) -> float:
        key = self.input
        if not isinstance(key.field, Number):
            raise refusal(self.key, "only a number has a range")
        try:
            return float(Number.read(key.field, value, key.unit))
        except ValueError as why:
            raise refusal(self.key, str(why)) from None

    def between(self, first: object, last: object, steps: int) -> list[float]:
        values = np.linspace(self.number(first), self.number(last), steps + 1)
        return list(dict.fromkeys(values.round(0 if isinstance(self.input.field, Count) else 10).tolist()))


def _standing(result: Result) -> Row:
    found = verdict_of(result).row()
    row = {"status": REDESIGNED if result.design else found["status"], "safe_load_ton": found["safe_load_ton"]}
    return row | ({"provisional": True} if result.doubts.provisional else {})


def sweep(varied: Varied, values: Sequence[Any], progress: Progress = _quietly) -> list[Row]:
    """A row for each value. One that is refused has its error, and the rest go on."""
    if len(values) > MAX_VALUES:
        raise refusal("values", f"the limit is {MAX_VALUES:,} values")
    rows: list[Row] = []
    errors = []
    for value in values:
        progress()
        try:
            result = varied.solved(value)
        except InputError as error:
            errors.append(error)
            rows.append({varied.key: value, "error": " ".join(error.lines)})
            continue
        found = varied.factors(result)
        lowest = min(found, key=lambda row: row["factor"])
        loads = {f"{row['vehicle']} (ton)": row["load_ton"] for row in found if row["load_ton"] is not None}
        least = {"lowest_factor": lowest["factor"], "vehicle": lowest["vehicle"]}
        rows.append({varied.key: value, **least, **loads, **_standing(result)})
    if len(errors) == len(rows):
        raise errors[0]
    columns = dict.fromkeys(name for row in rows for name in row)
    names = [name for name in columns if name not in LAST_COLUMNS] + [name for name in LAST_COLUMNS if name in columns]
    return [{name: row.get(name) for name in names} for row in rows]


def sweep_chart(varied: Varied, rows: Sequence[Row]) -> Chart:
    x, key = [row[varied.key] for row in rows], varied.input
    loads = [name for name in rows[0] if name.endswith(" (ton)")][:_CHARTED_VEHICLES]
    series = {name.removesuffix(" (ton)"): (x, [row[name] for row in rows]) for name in loads}
    title = "Safe load" if fold(varied.level) == POSTING else f"Rating, {varied.level}"
    kind = "lines" if all(isinstance(value, float) for value in x) else "bars"
    return Chart(title, f"{key.field.label} ({key.unit})" if key.unit else key.field.label, "Tons", series, kind)


@dataclass(frozen=True)
class Threshold:
    value: float  # the last at which every factor is 1 or more
    passes_below: bool
    vehicle: str


def _no_threshold(varied: Varied, known: Mapping[float, Row], present: Result) -> InputError:
    if not known:
        return refusal(varied.key, "no value of it can be rated with these other inputs")
    tried, best = f"from {min(known):g} to {max(known):g}", max(known.values(), key=lambda row: row["factor"])
    if best["factor"] >= 1:
        cause = f"it always passes, so there is no limit: {tried} the lowest factor stays 1 or more"
    else:
        failing = "needs posting" if fold(varied.level) == POSTING else f"fails at the {varied.level} level"
        cause = f"the bridge already {failing}, and no value {tried} mends that"
        if min(row["factor"] for row in varied.factors(present)) >= 1:
            cause = f"the bridge passes with this left blank, but with any value {tried} it {failing}"
        cause += f": at best {best['vehicle']} rates {shown(best['factor'])}"
    return refusal(varied.key, f"{cause}. {REDESIGNS}" if present.design else cause)


def _present_value(varied: Varied, present: Result, otherwise: float) -> float:
    """As entered or, for a blank such as a sound height, as the method took it."""
    for name, value in flattened(present.inputs):
        if fold(name) == fold(varied.key):
            return read_number(value, varied.input.unit)
    model = type(present.job)
    if (used := present.form.in_use.get(check_key(model, varied.key))) is None:
        return otherwise
    values = np.ravel(used.value)
    row = next((part for part in key_path(model, varied.key) if isinstance(part, int)), len(values))
    return float(values[row] if row < len(values) else values.min())


def threshold(varied: Varied, toward: object = None, progress: Progress = _quietly) -> Threshold:
    """The change from passing to failing that is nearest to the present value, on either side or `toward` one."""
    key = varied.input
    field = key.field
    if not (isinstance(field, Number) and varied.is_number):
        raise refusal(varied.key, "only a single number can be solved for")
    whole, present = isinstance(field, Count), solve(varied.job)
    start = _present_value(varied, present, field.low if key.default is None else key.default)

    def lowest(value: float) -> Row | None:
        """None where the method refuses the value."""
        progress()
        try:
            result = varied.solved(value)
        except InputError:
            return None
        return min(varied.factors(result), key=lambda row: row["factor"])

    ends = (field.low, field.high) if toward is None else (varied.number(toward),)
    # The trials are closest together near the present value.
    shares = np.linspace(0, 1, _SCANNED + 1) ** 3
    trials = {float(round(value) if whole else value) for end in ends for value in start + (end - start) * shares}
    known: dict[float, Row] = {}
    for value in sorted(trials, key=lambda value: abs(value - start)):
        if (row := lowest(value)) is None:
            continue
        other = min(known, key=lambda each: abs(each - value), default=None)
        known[value] = row
        if other is not None and (known[other]["factor"] >= 1) != (row["factor"] >= 1):
            good, bad = (value, other) if row["factor"] >= 1 else (other, value)
            for _ in range(_HALVINGS):
                middle = float(round((good + bad) / 2)) if whole else (good + bad) / 2
                known[middle] = lowest(middle) or known[bad]
                good, bad = (middle, bad) if known[middle]["factor"] >= 1 else (good, middle)
            return Threshold(good, good < bad, known[bad]["vehicle"])
    raise _no_threshold(varied, known, present)
