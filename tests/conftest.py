import pytest

from eii_sage._basics import collector


@pytest.fixture
def dask_client():
    """A real cluster of two worker processes on loopback."""
    distributed = pytest.importorskip("distributed")
    with (
        collector.held(),  # the cluster's threads run between the searches too
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "dask_client" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.long)  # each worker has to start Sage
