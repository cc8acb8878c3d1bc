"""The cluster that is used when the caller brings none."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from distributed import Client, LocalCluster
from distributed.deploy import Cluster

LOOPBACK = "127.0.0.1"


class RestartingCluster(LocalCluster):
    """Never gives up a worker, since its nanny restarts it.

    Dask's own looks 15 seconds after each death, and closes the worker for good if it is absent then, as it is when it
    has died again. A job could thus be left waiting with no worker.
    """

    def _update_worker_status(self, op: str, msg: Any) -> None:
        Cluster._update_worker_status(self, op, msg)


@contextmanager
def local_client(workers: int | None = None) -> Iterator[Client]:
    """A cluster of single-threaded processes, by default one for each core, that listens on loopback only."""
    with (
        RestartingCluster(
            n_workers=workers,
            threads_per_worker=1,
            processes=True,
            host=LOOPBACK,
            dashboard_address=f"{LOOPBACK}:0",
            scheduler_kwargs={"dashboard": False},
            # Dask can move only its own data out of memory, so a limit would just pause or kill a search.
            memory_limit=0,
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def given_or_local(client: Client | None) -> AbstractContextManager[Client]:
    return local_client() if client is None else nullcontext(client)
