import pytest

from eii_sage._kernel.distance.search import available_vector_paths
from eii_sage.distance._running import engine


@pytest.fixture(params=available_vector_paths())
def vector_path(request, monkeypatch):
    monkeypatch.setenv("EII_SAGE_VECTOR_PATH", request.param)
    return request.param


@pytest.fixture
def without_sampling(monkeypatch):
    """Sampling finds most witnesses first, and would hide an exhaustive search that misses words."""
    monkeypatch.setattr(engine, "_SAMPLING_SHARE", 0)
