"""Runs tasks to their end, whatever becomes of the workers.

Dask repeats the tasks of a lost worker, but not for ever: it blames each death on all tasks that were assigned to that
worker, even those that only waited, and fails a task at its fourth with KilledWorker. It does not repeat a task that
raised because its worker was shutting down. Both kinds are submitted again here.
"""

from collections import Counter
from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeVar

from distributed import Client, Future, KilledWorker, as_completed

from asolve import Error
from asolve.cluster._board import Board, LostTouch

Part = TypeVar("Part")
Result = TypeVar("Result")

# A task that has lost this many workers is taken to be what kills them, for instance by its need for memory.
MOST_STARTS = 20
# For workers that die before any task has started.
MOST_SUBMISSIONS = 100


def attempt(numbered: tuple[int, Any], task: Callable[..., Any], shared: Any, rest: Any, board: Board) -> Any:
    board.note_start(numbered[0])
    return task(numbered[1], shared, *rest, board)


def unchanged(value: Any) -> Any:
    return value


class Submitter:
    def __init__(self, client: Client, task: Callable[..., Any], shared: Any, rest: Sequence[Any]) -> None:
        self.client = client
        self.task = task
        self.shared = shared
        self.rest = rest
        self.board = Board()
        self.ended = as_completed(loop=client.loop)
        self.numbers: dict[Future, int] = {}
        self.submissions: Counter[int] = Counter()
        self._copy: Future | None = None

    def submit(self, parts: list[tuple[int, Any]], priority: int) -> None:
        # Scattered data dies with its worker, but the result of a task is computed again.
        if self._copy is None or self._copy.status == "error":
            self._copy = self.client.submit(unchanged, self.shared, pure=False)
        arguments = {"task": self.task, "shared": self._copy, "rest": self.rest, "board": self.board}
        futures = self.client.map(attempt, parts, key=self.task.__name__, priority=priority, pure=False, **arguments)
        self.numbers.update(zip(futures, (number for number, _ in parts), strict=True))
        self.submissions.update(number for number, _ in parts)
        self.ended.update(futures)

    def submit_again(self, number: int, part: Any) -> bool:
        starts = self.board.starts(self.client, number)
        if starts >= MOST_STARTS or self.submissions[number] >= MOST_SUBMISSIONS:
            return False
        self.submit([(number, part)], -starts)  # the suspects go last
        return True


def run_tasks(
    client: Client, task: Callable[..., Result], parts: Sequence[Part], shared: Any, *rest: Any
) -> Generator[tuple[Part, Result | Exception], None, None]:
    """Yields each part with the result or the error of `task(part, shared, *rest, board)`, as the tasks end.

    `shared` may be large: it is sent once. Closing the generator stops the tasks.
    """
    submitter = Submitter(client, task, shared, rest)
    with submitter.board.opened(client):
        try:
            submitter.submit(list(enumerate(parts)), 0)
            for future in submitter.ended:
                if not future.done():
                    submitter.ended.add(future)  # Its result died with the worker. Others need not wait for it.
                    continue
                number = submitter.numbers.pop(future)
                outcome: Result | Exception
                try:
                    outcome = future.result()
                except (KilledWorker, LostTouch) as error:
                    if submitter.submit_again(number, parts[number]):
                        continue
                    outcome = Error(f"a task loses every worker that it runs on, perhaps for want of memory: {error}")
                except Exception as error:
                    outcome = error
                finally:
                    future.release()  # or Dask would compute it again when its worker dies
                yield parts[number], outcome
        finally:
            client.cancel(list(submitter.numbers))
