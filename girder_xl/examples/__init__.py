"""Worked examples. The one named after a type is what a new workbook of that type holds."""

import json
from functools import cache
from importlib import resources
from typing import Any


@cache
def _texts() -> dict[str, str]:
    files = sorted(resources.files(__name__).iterdir(), key=lambda file: file.name.removesuffix(".json"))
    return {file.name.removesuffix(".json"): file.read_text("utf-8") for file in files if file.name.endswith(".json")}


def names() -> list[str]:
    return list(_texts())


def example(name: str) -> dict[str, Any]:
    job: dict[str, Any] = json.loads(_texts()[name])
    return job
