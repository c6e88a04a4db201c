"""Worked examples. The one named after a type is what a new workbook of that type holds."""

import json
from importlib import resources
from typing import Any


def names() -> list[str]:
    files = resources.files(__name__).iterdir()
    return sorted(file.name.removesuffix(".json") for file in files if file.name.endswith(".json"))


def example(name: str) -> dict[str, Any]:
    job: dict[str, Any] = json.loads(resources.files(__name__).joinpath(f"{name}.json").read_text(encoding="utf-8"))
    return job
