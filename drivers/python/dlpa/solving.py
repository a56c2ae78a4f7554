"""A call of solve: its handle and its result."""

from __future__ import annotations

import atexit
import threading
from types import TracebackType
from typing import TYPE_CHECKING, Any, Callable, Iterator, List, NamedTuple, Optional, Sequence, Set, Type

from .model import Model, ModelType, SolveControl

if TYPE_CHECKING:
    from .control import Control
    from .statistics import StatisticsMap

__all__ = ["Model", "ModelType", "SolveControl", "SolveHandle", "SolveResult"]

_SATISFIABLE, _UNSATISFIABLE, _EXHAUSTED, _INTERRUPTED = 1, 2, 4, 8


class SolveResult:
    """How a search has ended."""

    def __init__(self, rep: int) -> None:
        self._rep = rep

    @property
    def exhausted(self) -> bool:
        """There are no further models."""
        return bool(self._rep & _EXHAUSTED)

    @property
    def interrupted(self) -> bool:
        return bool(self._rep & _INTERRUPTED)

    @property
    def unknown(self) -> bool:
        return not self._rep & (_SATISFIABLE | _UNSATISFIABLE)

    @property
    def satisfiable(self) -> Optional[bool]:
        """None if that is unknown."""
        return None if self.unknown else bool(self._rep & _SATISFIABLE)

    @property
    def unsatisfiable(self) -> Optional[bool]:
        """None if that is unknown."""
        return None if self.unknown else bool(self._rep & _UNSATISFIABLE)

    def __str__(self) -> str:
        return "UNKNOWN" if self.unknown else "SAT" if self.satisfiable else "UNSAT"

    def __repr__(self) -> str:
        return f"SolveResult({self._rep})"


class Callbacks(NamedTuple):
    on_model: Optional[Callable[[Model], Optional[bool]]]
    on_unsat: Optional[Callable[[Sequence[int]], None]]
    on_statistics: Optional[Callable[[StatisticsMap, StatisticsMap], None]]
    on_finish: Optional[Callable[[SolveResult], None]]
    on_core: Optional[Callable[[Sequence[int]], None]]
    on_last: Optional[Callable[[Model], None]]


class SolveHandle:
    """A search under way. Leaving its `with` block ends it.

    It moves in steps: to the next model if it yields, and else to the end. A step is made by whoever waits for it, or, if
    the search is asynchronous, on a thread of its own.
    """

    def __init__(self, control: Control, assumptions: List[int], callbacks: Callbacks, yields: bool,
                 is_asynchronous: bool) -> None:
        self._control = control
        self._assumptions = assumptions
        self._callbacks = callbacks
        self._yields = yields
        self._is_asynchronous = is_asynchronous
        self._search = control._begin_search(assumptions)
        self._is_due = self._search is not None  # a step is wanted and has not begun
        self._stepper: Optional[int] = None  # the thread that is in a step
        self._worker: Optional[threading.Thread] = None
        self._failure: Optional[BaseException] = None  # of the worker, until somebody is told
        self._model: Optional[Model] = None
        self._latest: Optional[Model] = None
        self._result = SolveResult(0) if self._search is None else None
        self._core: Optional[List[int]] = None
        self._start_worker()

    def __enter__(self) -> SolveHandle:
        return self

    def __exit__(self, exc_type: Optional[Type[BaseException]], exc_val: Optional[BaseException],
                 exc_tb: Optional[TracebackType]) -> None:
        self.cancel()

    def __iter__(self) -> Iterator[Model]:
        while True:
            self.resume()
            model = self.model()
            if model is None:
                return
            yield model

    def cancel(self) -> None:
        """Stops the search, and waits for that unless it is called from a callback."""
        if self._search is not None and self._result is None:
            self._search.cancel()
        if self._stepper != threading.get_ident():
            self.wait()
            while self._result is None:
                self.resume()
                self.wait()

    def core(self) -> List[int]:
        """Assumptions that cannot hold together, if there is no model."""
        if self._core is None:
            if self._result is None:
                self.wait()
            if self._result is None or not self._result.unsatisfiable:
                return []
            self._core = [self._assumptions[position] for position in self._control._native.core()]
        return list(self._core)

    def last(self) -> Optional[Model]:
        """The last model, once the search has ended."""
        return None if self._result is None else self._latest

    def get(self) -> SolveResult:
        """Waits for the end. If the search yields, it waits only for the next model."""
        self.wait()
        return self._result or SolveResult(_SATISFIABLE)

    def model(self) -> Optional[Model]:
        """Waits for the next model, and gives None at the end."""
        self.wait()
        return self._model

    def resume(self) -> None:
        """Drops the present model, and goes on to the next."""
        if self._model is not None:
            self._model = None
            self._is_due = True
            self._start_worker()

    def wait(self, timeout: Optional[float] = None) -> bool:
        """Whether a model or the end has come in time. Only an asynchronous search heeds the timeout."""
        if self._stepper == threading.get_ident():
            raise RuntimeError("a search cannot be waited for from within its own callback")
        worker = self._worker
        if worker is not None:
            worker.join(None if timeout is None or timeout < 0 else timeout)
            if worker.is_alive():
                return False
        elif self._stepper is not None:
            raise RuntimeError("another thread is waiting for this search")
        elif self._is_due:
            self._step()
        failure, self._failure = self._failure, None
        if failure is not None:
            raise _from_another_thread(failure) from failure
        return True

    def _start_worker(self) -> None:
        if self._is_asynchronous and self._is_due:
            if self._worker is not None and self._worker is not threading.current_thread():
                self._worker.join()  # it has only just handed over its model
            self._worker = threading.Thread(target=self._work, name="dlpa search", daemon=True)
            _running.add(self)
            self._worker.start()

    def _work(self) -> None:
        try:
            self._step()
        except BaseException as failure:
            self._failure = failure
        finally:
            _running.discard(self)

    def _step(self) -> None:
        self._is_due = False
        self._stepper = threading.get_ident()
        try:
            self._model = self._next_model()
            if self._model is None:
                self._conclude()
        except BaseException:
            self._abandon()
            raise
        finally:
            self._stepper = None

    def _next_model(self) -> Optional[Model]:
        search, control, on_model = self._search, self._control, self._callbacks.on_model
        assert search is not None
        while True:
            event = control._next_event(search)
            if event is None:
                return None
            if isinstance(event, list):
                _tell(self._callbacks.on_unsat, event)
                continue
            model = self._latest = Model(control, event)
            if on_model is not None:
                verdict = on_model(model)
                if verdict is not None and not verdict:
                    search.settle_for_this()
            control._announce(search, model)
            if self._yields:
                return model

    def _conclude(self) -> None:
        assert self._search is not None
        result = self._result = SolveResult(self._search.result())
        if self._latest is not None:
            is_listing = self._latest.type is ModelType.StableModel
            self._latest._is_conclusive = self._search.has_optimum() if is_listing else result.exhausted
        self._control._end_search(self._search, self._callbacks.on_statistics)
        if self._latest is not None:
            _tell(self._callbacks.on_last, self._latest)
        if result.unsatisfiable and self._callbacks.on_core is not None:
            self._callbacks.on_core(self.core())
        _tell(self._callbacks.on_finish, result)

    def _abandon(self) -> None:
        """Ends the search without any callback, so that the Control can go on."""
        assert self._search is not None
        if self._result is None:
            self._search.cancel()
            while self._search.next() is not None:
                pass
            self._result = SolveResult(self._search.result())
            self._control._end_search(self._search, None)


def _tell(callback: Optional[Callable[[Any], None]], news: Any) -> None:
    if callback is not None:
        callback(news)


def _from_another_thread(failure: BaseException) -> BaseException:
    """clingo turns it into a RuntimeError, while its author would catch the type that was raised. This is both."""
    if isinstance(failure, RuntimeError) or not isinstance(failure, Exception):
        return failure
    try:
        both: BaseException = type(type(failure).__name__, (type(failure), RuntimeError), {})(*failure.args)
    except Exception:
        return RuntimeError(f"{type(failure).__name__}: {failure}")
    return both


_running: Set[SolveHandle] = set()


@atexit.register
def _stop_all() -> None:
    for handle in list(_running):
        if handle._search is not None:
            handle._search.cancel()
