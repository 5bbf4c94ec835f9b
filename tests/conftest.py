import pytest
from hypothesis import settings

from tiny import tiny_model

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def tiny():
    return tiny_model()
