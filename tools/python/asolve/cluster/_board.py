"""What the tasks of one job tell each other. It is kept on the scheduler, so it outlives any worker."""

import asyncio
import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, get_client

POLL_SECONDS = 0.25


class LostTouch(Exception):
    """A task gave up, as the board is closed or out of reach. A worker that shuts down first closes its client."""


@contextmanager
def in_touch() -> Iterator[None]:
    """What Dask raises on a closing client depends on how far it has got."""
    try:
        yield
    except (Exception, asyncio.CancelledError) as error:
        raise LostTouch(repr(error)) from None


class Board:
    """Each task writes under a name of its own, so no update is lost."""

    def __init__(self) -> None:
        self.name = f"asolve-{uuid.uuid4().hex}"
        self._starts = f"{self.name}-starts"

    @contextmanager
    def opened(self, client: Client) -> Iterator[None]:
        """For the side that submits the tasks. Dask cannot stop a running task, so they stop when the board closes."""
        client.set_metadata([self.name], {"open": True, "posts": {}})
        try:
            yield
        finally:
            client.set_metadata([self.name], {"open": False, "posts": {}})
            client.set_metadata([self._starts], {})

    def note_start(self, task: int) -> None:
        with in_touch():
            client = get_client()
            client.set_metadata([self._starts, str(task)], self.starts(client, task) + 1)

    def starts(self, client: Client, task: int) -> int:
        return int(client.get_metadata([self._starts, str(task)], 0))

    @contextmanager
    def attended(self, exchange: Callable[[list[Any]], Any], name: str, stop: Callable[[], None]) -> Iterator[None]:
        """For a task. Now and at intervals, passes all posts to `exchange`, and posts what that returns, unless None.

        Calls `stop` if the board is closed or out of reach.
        """
        with in_touch():
            client = get_client()
        done = threading.Event()

        def visit() -> None:
            try:
                with in_touch():
                    board = client.get_metadata([self.name])
                    posts, is_open = list(board["posts"].values()), board["open"]
                post = exchange(posts)
                if not is_open:
                    stop()
                elif post is not None:
                    with in_touch():
                        client.set_metadata([self.name, "posts", name], post)
            except BaseException:
                stop()
                raise

        def keep_visiting() -> None:
            with suppress(LostTouch):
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
        with suppress(LostTouch):
            visit()
