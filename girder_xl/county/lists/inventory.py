"""One span's line in an inventory. A workbook or a JSON file that holds several spans has one line."""

from dataclasses import dataclass

from girder_xl.calc.result import Result, Row
from girder_xl.county.folder.rows import NOT_A_RATING, PREPARED, beside_the_status, listed_vehicles, rated
from girder_xl.county.permits.standing import ReadyForPermits
from girder_xl.excel.reading.entries import Source
from girder_xl.rating.verdicts.ordinary_traffic import slowing
from girder_xl.rating.verdicts.report import routine_permits, worst_trucks
from girder_xl.rating.verdicts.verdict import NOT_RATED

_FACTORS = {"B.LR.05": "inventory_factor", "B.LR.06": "operating_factor"}


def _figures(result: Result) -> Row:
    """The reference truck's factors, and each truck's safe load."""
    figures = {
        _FACTORS[row["item"]]: row["value"] for row in result.rows("national_inventory") if row["item"] in _FACTORS
    }
    return figures | {f"{row['vehicle']} (ton)": row["safe_load_ton"] for row in result.rows("posting")}


def _details(result: Result) -> Row:
    return {
        "trucks": worst_trucks(result),
        "posting_rows": result.rows("posting"),
        "items": {row["item"]: row["value"] for row in result.rows("national_inventory")},
        "routine_permits": {(each.name, each.forms): factor for each, factor in routine_permits(result).items()},
        "slowed": any(map(slowing, result.each_span.values())),
        "partly_read": bool(result.unread),
        "fingerprint": result.fingerprint,
    }


@dataclass(frozen=True)
class Posting:
    """Which must I post? `vehicles` replace each bridge's own. The signs and the national items need it `in_detail`."""

    vehicles: tuple[str, ...] = ()
    in_detail: bool = False
    columns = (
        *("status", "factor", "vehicle", "safe_load_ton", "check", "member"),
        *("rating_method", "inventory_factor", "operating_factor"),
    )
    last_columns = (
        *("span_status", "bridge_safe_load_ton", "safe_load_vehicle", "rating_on_record", "caveats", "spans"),
        *("emergency_load_ton", "not_covered"),
    )
    incomplete = NOT_RATED
    is_asked_often = True

    def answer(self, source: Source) -> Row:
        if (result := rated(source, list(self.vehicles) or listed_vehicles(source.job))) is None:
            return {"status": NOT_A_RATING}
        return {
            **result.rows("verdict")[0],
            **_figures(result),
            **beside_the_status(result, result.doubts.to_find_out),
            "doubts": result.doubts.each,
            "own_trucks": [(each.name, each.forms) for each in result.made_by.listed if each.kind == "own"],
            **(_details(result) if self.in_detail else {}),
            "rating_method": result.rating_method,
            **({} if self.vehicles else {PREPARED: ReadyForPermits.of(result)}),
        }


@dataclass(frozen=True)
class Identity:
    """Which bridges are there? Nothing is rated."""

    columns = last_columns = ()
    incomplete = NOT_RATED
    is_asked_often = True

    def answer(self, source: Source) -> Row:
        return {"status": NOT_RATED}
