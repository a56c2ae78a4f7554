"""A call of solve: its handle and its result."""

from __future__ import annotations

import atexit
import sys
import threading
from types import TracebackType
from typing import Any, Callable, Iterator, List, Optional, Set, Tuple, Type

from ._native import Search
from .engine import Engine
from .model import Finding, Model, ModelType, SolveControl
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


#: on_model, on_unsat, on_statistics, on_finish, on_core and on_last.
Callbacks = Tuple[Optional[Callable[..., Any]], ...]


class SolveHandle:
    """A search under way. Leaving its `with` block ends it.

    It moves in steps: to the next model if it yields, and else to the end. A step is made by whoever waits for it,
    or, if the search is asynchronous, on a thread of its own.
    """

    def __init__(self, engine: Engine, search: Optional[Search], callbacks: Callbacks, yields: bool) -> None:
        self._engine = engine
        self._search = search  # there is none if an observer takes the solver's place
        self._assumptions = engine.last_assumptions
        self._callbacks = callbacks
        self._yields = yields
        self._is_asynchronous = False
        self._is_due = search is not None  # a step is wanted and has not begun
        self._stepper: Optional[int] = None  # the thread that is in a step
        self._worker: Optional[threading.Thread] = None
        self._failure: Optional[BaseException] = None  # of the worker, until somebody is told
        self._model: Optional[Model] = None
        self._is_seen = False  # that model has been waited for
        self._latest: Optional[Model] = None
        self._result = SolveResult(0) if search is None else None
        self._core: Optional[List[int]] = None

    def __enter__(self) -> SolveHandle:
        return self

    def __exit__(self, exc_type: Optional[Type[BaseException]], exc_val: Optional[BaseException],
                 exc_tb: Optional[TracebackType]) -> None:
        self.cancel()

    def __iter__(self) -> Iterator[Model]:
        while True:
            self.resume()
            self.wait()
            if self._model is None:
                return
            yield self._model

    def cancel(self) -> None:
        """Stops the search, and waits for that unless a callback calls it, or somebody else is waiting."""
        if self._search is not None and self._result is None:
            self._search.cancel()
        if self._stepper is None or (self._is_asynchronous and self._stepper != threading.get_ident()):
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
            if self._assumptions is not self._engine.last_assumptions:
                raise RuntimeError("the core of a search is gone once the next one has begun")
            self._core = self._engine.numbers([self._assumptions[position] for position in self._engine.native.core()])
        return list(self._core)

    def last(self) -> Optional[Model]:
        """The last model, once the search has ended."""
        found = None if self._result is None or self._search is None else self._search.last_model()
        if found is None:
            return None
        assert self._result is not None and self._search is not None
        model = self._latest = self._latest or Model(Finding(self._engine, found))
        is_answer_set = model.type is ModelType.StableModel
        model._rep.is_conclusive = self._search.has_optimum() if is_answer_set else self._result.exhausted
        return model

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
        if self._model is not None and self._is_seen:
            self._model, self._is_seen = None, False
            self._is_due = True
            if self._is_asynchronous:
                self._go_asynchronous()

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
        self._is_seen = self._model is not None
        failure, self._failure = self._failure, None
        if failure is not None:
            raise _from_another_thread(failure) from failure
        return True

    def _go_asynchronous(self) -> None:
        self._is_asynchronous = True
        if self._is_due:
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
        search, engine = self._search, self._engine
        assert search is not None
        on_model, on_unsat, prints = self._callbacks[0], self._callbacks[1], engine.stage is not None
        while True:
            if prints:
                sys.stdout.flush()
            event = search.next()
            if event is None:
                return None
            if isinstance(event, list):
                if on_unsat is not None:
                    on_unsat(event)
                continue
            model = self._latest = Model(Finding(engine, event))
            if on_model is not None:
                verdict = on_model(model)
                if verdict is not None and not verdict:
                    search.settle_for_this()
            if prints:
                engine.printed = model
                sys.stdout.flush()
                search.announce([str(symbol) for symbol in model._rep.extension])
            if self._yields:
                return model

    def _conclude(self) -> None:
        _, _, on_statistics, on_finish, on_core, on_last = self._callbacks
        result = self._take_result()
        if on_last is not None and result.satisfiable:
            on_last(self.last())
        if on_statistics is not None:
            account = self._engine.account
            on_statistics(StatisticsMap(account.user_step), StatisticsMap(account.user_accu))
            if self._engine.stage is not None:
                self._engine.stage.set_user_statistics(account.user_accu)
        if on_core is not None and result.unsatisfiable:
            on_core(self.core())
        if on_finish is not None:
            on_finish(result)

    def _take_result(self) -> SolveResult:
        assert self._search is not None
        self._result = SolveResult(self._search.result())
        self._engine.account.add_call()
        self._engine.pass_messages()
        return self._result

    def _abandon(self) -> None:
        """Ends the search, so that the Control can go on. on_finish is still called, since a thread may wait for it."""
        assert self._search is not None
        if self._result is None:
            self._search.cancel()
            while self._search.next() is not None:
                pass
            result, on_finish = self._take_result(), self._callbacks[3]
            if on_finish is not None:
                on_finish(result)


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
