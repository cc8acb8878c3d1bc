"""What the tasks of one job tell each other. It is kept on the scheduler, so it outlives any worker."""

import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from distributed import Client, get_client

POLL_SECONDS = 0.25


class Board:
    """Each task writes under a name of its own, so no update is lost."""

    def __init__(self) -> None:
        self.name = f"asolve-{uuid.uuid4().hex}"

    @contextmanager
    def opened(self, client: Client) -> Iterator[None]:
        """For the side that submits the tasks. Dask cannot stop a running task, so they stop when the board closes."""
        client.set_metadata([self.name], {"open": True, "posts": {}})
        try:
            yield
        finally:
            client.set_metadata([self.name], {"open": False, "posts": {}})

    @contextmanager
    def attended(self, exchange: Callable[[list[Any]], Any], name: str, stop: Callable[[], None]) -> Iterator[None]:
        """For a task. Now and at intervals, passes all posts to `exchange`, and posts what that returns, unless None.

        Calls `stop` if the board is closed or out of reach.
        """
        client = get_client()
        done = threading.Event()

        def visit() -> None:
            try:
                board = client.get_metadata([self.name])
                post = exchange(list(board["posts"].values()))
                if not board["open"]:
                    stop()
                elif post is not None:
                    client.set_metadata([self.name, "posts", name], post)
            except BaseException:
                stop()
                raise

        def keep_visiting() -> None:
            while not done.wait(POLL_SECONDS):
                visit()

        visit()
        visitor = threading.Thread(target=keep_visiting, name="asolve board", daemon=True)
        visitor.start()
        try:
            yield
        finally:
            done.set()
            visitor.join()
        visit()
