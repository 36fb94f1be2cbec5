"""Other Python processes that work for us, and end when we do, however we end.

A pool from `multiprocessing` would outlive a killed parent, and where it spawns it would run the caller's
script again in each process. These start afresh on every system, and stop once their input closes.
"""

import gc
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any, Self, TypeVar

from solgen.errors import BuildError

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_SECONDS_TO_STOP = 5
# Solving makes many small objects and few cycles, so Python's usual 700 mostly searches in vain.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """This process and `count - 1` others, which import the module `needed` while this one gets ahead."""

    def __init__(self, count: int, needed: str = __name__) -> None:
        self._others, self._needed = count - 1, needed
        self._threads = ThreadPoolExecutor(max(1, self._others))  # each waits on a process of its own
        self._own, self._starting = threading.local(), threading.Lock()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._closed = False

    def __enter__(self) -> Self:
        self._thresholds = gc.get_threshold()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        for _ in range(self._others):
            self._threads.submit(self._ask, partial(_prepare, self._needed))
        return self

    def __exit__(self, *_: object) -> None:
        gc.set_threshold(*self._thresholds)
        with self._starting:
            self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in self._processes:
            process.terminate()
        for process in self._processes:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_TO_STOP)
            process.kill()
        self._threads.shutdown()
        for process in self._processes:
            with suppress(OSError), process:  # closes its pipes
                pass

    def map(self, function: Callable[[_Item], _Result], items: Iterable[_Item]) -> Iterator[_Result]:
        """Rather than wait for a result, this process takes the next item that no other has begun."""
        tasks = [partial(function, item) for item in items]
        futures = [self._offered(task) for task in tasks]
        ahead: dict[int, _Result] = {}
        spare = (number for number, future in enumerate(futures) if future.cancel())
        for number, future in enumerate(futures):
            while not future.done() and (taken := next(spare, None)) is not None:
                ahead[taken] = tasks[taken]()
            yield ahead.pop(number) if number in ahead else future.result()

    def begin(self, task: Callable[[], _Result]) -> Callable[[], _Result]:
        """Returns a function that waits for the result."""
        future = self._offered(task)
        return lambda: task() if future.cancel() else future.result()

    def _offered(self, task: Callable[[], _Result]) -> "Future[_Result]":
        return self._threads.submit(self._ask, task) if self._others else Future()

    def _ask(self, task: Callable[[], Any]) -> Any:
        if not hasattr(self._own, "process"):
            self._own.process = self._start()
        process = self._own.process
        try:
            # Pickled twice, so that the thread that listens has nothing to import.
            pickle.dump(pickle.dumps(task), process.stdin)
            process.stdin.flush()
            result, error = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise BuildError(
                "A worker process ended early, perhaps for lack of memory. Run again with fewer --jobs."
            ) from None
        if error:
            raise error
        return result

    def _start(self) -> "subprocess.Popen[bytes]":
        settings = {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
        with self._starting:
            if self._closed:
                raise BuildError("The run was stopped.")
            process = subprocess.Popen(
                [sys.executable, "-P", "-W", "ignore", "-m", __name__],
                env=os.environ | settings,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                # Ctrl-C is for the parent alone, which then stops the rest in good order.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._processes.append(process)
        return process


def _prepare(module: str) -> None:
    import_module(module)


def _serve() -> None:
    def leave(*_: object) -> None:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        raise SystemExit  # so that TeX is stopped and its folder removed

    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        signal.signal(signal.SIGTERM, leave)
        threading.Thread(target=_listen, args=(tasks,), daemon=True).start()
        while True:
            replies.write(_reply(tasks.get()))
            replies.flush()
    finally:
        os._exit(0)  # nothing is left to save, and taking SymPy apart is slow


def _listen(tasks: "queue.SimpleQueue[bytes]") -> None:
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    except (EOFError, OSError, pickle.UnpicklingError):
        os.kill(os.getpid(), signal.SIGTERM)


def _reply(task: bytes) -> bytes:
    try:
        return pickle.dumps((pickle.loads(task)(), None))
    except Exception as error:
        where = traceback.format_exc()
        try:
            error.add_note(where)
            return pickle.dumps((None, pickle.loads(pickle.dumps(error))))
        except Exception:
            return pickle.dumps((None, RuntimeError(where)))


if __name__ == "__main__":
    _serve()
