"""Writes a made-up county's workbooks into a folder: county_workbooks.py FOLDER COUNT.

The benchmark runs it on the earlier release, since both releases must be able to read what it writes.
"""

import random
import sys
from pathlib import Path

import girder_xl
from girder_xl.examples import example
from girder_xl.excel.sheets.file_writer import Contents, save_workbook

FLEET = ["HS20", "Type 3", "Type 3S2", "Type 3-3", "SU4", "SU7", "EV2", "EV3"]
# In each thousand: a guess at a county's mix, with every type in it.
COUNTY_MIX = {"steel_beam": 200, "pretensioned_girder": 200, "concrete_culvert": 170, "concrete_slab": 140}
COUNTY_MIX |= {"concrete_tee_beam": 60, "timber_stringer": 60, "metal_pipe": 50, "prestressed_channel": 40}
COUNTY_MIX |= {"concrete_channel": 40, "timber_slab": 25, "engineering_judgment": 10, "post_tensioned_box": 5}
VARIED = ("span_ft", "clear_span_ft", "fill_ft")


def write(folder: Path, size: int) -> None:
    """No two bridges are alike, so that nothing that is kept for one can answer for another."""
    folder.mkdir()
    chance = random.Random(size)
    for number in range(size):
        job = example(chance.choices(list(COUNTY_MIX), list(COUNTY_MIX.values()))[0])
        job |= {key: round(job[key] * chance.uniform(0.8, 1), 2) for key in VARIED if key in job}
        job |= {"spans_ft": [round(span - chance.random(), 2) for span in job["spans_ft"]]} if "spans_ft" in job else {}
        job |= {"bridge_number": f"{number:04}", "vehicles": [{"name": name} for name in FLEET]}
        save_workbook(folder / f"{number:04}.xlsx", Contents(job["type"], girder_xl.run(job)))


if __name__ == "__main__":
    write(Path(sys.argv[1]), int(sys.argv[2]))
