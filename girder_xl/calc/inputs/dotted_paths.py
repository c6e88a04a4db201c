"""Jobs as flat keys, as overrides and inventory columns write them: `deck.kind`, `stringers[3].width_in`."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from girder_xl.calc.errors import KeyPath, Problem, refusal
from girder_xl.calc.inputs.fields import Rows
from girder_xl.calc.inputs.model import Inputs, dotted_keys, keys_of
from girder_xl.calc.inputs.typed_values import is_blank, nearest


def _parsed(model: type[Inputs], key: str) -> tuple[list[str], int | None]:
    """A key's names, and its row if it has one. An unknown key is refused."""
    pieces = [piece for piece in re.split(r"[.\[\]]+", "_".join(key.lower().split())) if piece]
    names = [piece for piece in pieces if not piece.isdecimal()]
    rows = [int(piece[:9]) for piece in pieces if piece.isdecimal()]
    keys = dotted_keys(model)
    if ".".join(names) not in keys:
        raise refusal(key, f"unknown key.{nearest('.'.join(names), keys)}")
    fields = [keys[".".join(names[:end])].field for end in range(1, len(names) + 1)]
    most = next((field.most for field in fields if isinstance(field, Rows)), 0)
    if len(rows) > 1 or (rows and not 1 <= rows[0] <= most):
        raise refusal(key, f"rows are counted from 1 to {most}" if most else "this key has no rows")
    return names, rows[0] - 1 if rows else None


_parts: Callable[[type[Inputs], str], tuple[list[str], int | None]] = lru_cache(maxsize=4096)(_parsed)


def check_key(model: type[Inputs], key: str) -> str:
    """The key without its row, once it is known to be the model's."""
    return ".".join(_parts(model, key)[0])


def _path(model: type[Inputs], key: str) -> KeyPath:
    """As a problem with that key would have it."""
    names, row = _parts(model, key)
    tables = (
        end for end in range(1, len(names) + 1) if isinstance(dotted_keys(model)[".".join(names[:end])].field, Rows)
    )
    end = next(tables, len(names))
    return (*names[:end], *(() if row is None else (row,)), *names[end:])


key_path: Callable[[type[Inputs], str], KeyPath] = lru_cache(maxsize=4096)(_path)


def _placed(model: type[Inputs], holder: Any, names: list[str], done: int, row: int | None, value: Any) -> Any:
    """A copy of `holder`, which is what the first `done` names lead to, with the value put in."""
    key = dotted_keys(model).get(".".join(names[:done]))
    if key and key.inner and isinstance(key.field, Rows):
        if done == len(names) and row is None:
            return [name for name in re.split("[;,]", value) if name.strip()] if isinstance(value, str) else value
        rows = list(holder) if isinstance(holder, list) else []
        rows += [{}] * (0 if row is None else row + 1 - len(rows))
        if not rows:
            raise refusal(".".join(names), f"give the row, as {'.'.join(names[:done])}[1].{names[-1]}")
        return [
            _in_group(model, key.inner, each, names, done, None, value) if row in (None, index) else each
            for index, each in enumerate(rows)
        ]
    return _in_group(model, key.inner if key else model, holder, names, done, row, value)


def _in_group(
    model: type[Inputs],
    group: type[Inputs] | None,
    holder: Any,
    names: list[str],
    done: int,
    row: int | None,
    value: Any,
) -> Any:
    if done == len(names) or group is None:
        return value
    keys = group.spelled_out(holder) if holder is not None else {}
    keys = dict(keys) if isinstance(keys, Mapping) else {}
    return {**keys, names[done]: _placed(model, keys.get(names[done]), names, done + 1, row, value)}


def with_values(model: type[Inputs], job: Mapping[str, Any], values: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """A copy of a job with flat keys set. A table's key without a row sets every row."""
    changed = dict(job)
    for key, value in values:
        names, row = _parts(model, key)
        if is_blank(value):
            continue
        if len(names) == 1 and not keys_of(model)[names[0]].inner:
            changed[names[0]] = value
        else:
            changed = _placed(model, changed, names, 0, row, value)
    return changed


def with_changes(job: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a clean job with dotted keys set, or cleared by None."""
    changed = dict(job)
    for key, value in changes.items():
        first, _, rest = key.partition(".")
        inner = changed.get(first) or {}
        if rest and isinstance(inner, list):
            changed[first] = [with_changes(row, {rest: value}) for row in inner]
        else:
            changed[first] = with_changes(inner, {rest: value}) if rest else value
    return changed


def flattened(value: Any, path: KeyPath = ()) -> Iterator[tuple[str, Any]]:
    """The opposite: each value of a clean job under its flat key."""
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from flattened(inner, (*path, key))
    elif isinstance(value, list) and value and isinstance(value[0], Mapping):
        for row, inner in enumerate(value):
            yield from flattened(inner, (*path, row))
    else:
        yield Problem(path, "").key, value
