import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """The folder of third-party exports and published tables, which is not part of the project."""
    folder = os.environ.get("COLBRIDGE_REFERENCE_DATA")
    if not folder:
        pytest.skip("COLBRIDGE_REFERENCE_DATA is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def samples():
    return Path(__file__).parent.parent / "sample_models"
