import os

import libreoffice
import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    if not libreoffice.available():
        if os.environ.get("GIRDER_XL_REQUIRE_LIBREOFFICE"):
            pytest.fail("LibreOffice, its Python bridge and poppler are required")
        pytest.skip("needs LibreOffice, its Python bridge and poppler")
    with libreoffice.started(tmp_path_factory.mktemp("office")) as running:
        yield running


@pytest.fixture
def no_window(monkeypatch):
    """Going to a sheet first brings Excel's window forward, and here there is none."""
    monkeypatch.setattr("xlwings.Book.activate", lambda self, steal_focus=False: None)
