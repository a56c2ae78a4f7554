"""Grounding and solving."""

from __future__ import annotations

import os
import sys
import time
from enum import IntEnum
from typing import Any, Callable, Dict, Iterable, Iterator, List, NoReturn, Optional, Sequence, Tuple, Union, overload
from typing import Literal as Exactly

from . import _native, script
from ._native import Symbol
from .backend import Backend
from .configuration import Configuration, Settings
from .core import Logger, MessageCode, TruthValue, refuse
from .model import Literal, Model, numbers_of
from .observer import Observer, Observers
from .reports import Citation, Explanation, StatementProfile
from .solving import SolveHandle, SolveResult
from .statements import as_files
from .statistics import Account, StatisticsMap
from .symbolic_atoms import SymbolicAtoms
from .theory_atoms import TheoryAtom

__all__ = ["BackendType", "Control"]

#: The name of a file, and its text unless that is to be read.
Source = Tuple[str, Union[str, bytes, None]]
PathLike = Union[str, "os.PathLike[str]"]


class BackendType(IntEnum):
    Aspif = 4
    Smodels = 5
    Reify = 0


class Control:
    """A program that grows, with a solver that keeps what it learns.

    The arguments are clingo's options for grounding and search. The logger gets the messages that would otherwise go to
    standard error, when the call that caused them ends.
    """

    def __init__(self, arguments: Sequence[str] = (), logger: Optional[Logger] = None, message_limit: int = 20,
                 *, _stage: Optional[_native.Stage] = None) -> None:
        self._native = _native.make_controller(list(arguments), _stage, logger is not None, message_limit)
        self._logger = logger
        self._stage = _stage
        self._settings = Settings(self._native)
        self._account = Account()
        self._observers: Optional[Observers] = None
        self._writers: List[Tuple[_native.Writer, Optional[str]]] = []  # with the file to keep up to date
        self._solves = True
        self._constants: Optional[Dict[str, Symbol]] = None
        self._postponed: List[Tuple[str, List[str], List[Source]]] = []  # additions that came during a search
        self._consumed: Dict[str, bytes] = {}  # inputs that dlpa-clingo has read for us
        self._refusal: Optional[str] = None
        self._assumed: List[int] = []  # through the backend, for the next search
        self._last_assumptions: Sequence[Literal] = ()
        self._kept_clauses: List[List[int]] = []
        self._printed: Optional[Model] = None
        self._cleans_up = self._forgets_clauses = True
        if _stage is None and any(word.startswith(("-c", "--c")) for word in arguments):
            self._add("base", [], [])  # a faulty constant shows now

    # Adding

    def add(self, *args: Any, **kwargs: Any) -> None:
        """`add(program)` adds text to the part `base`, and `add(name, parameters, program)` to any."""
        if len(args) + len(kwargs) == 1:
            self._add_to_base(*args, **kwargs)
        else:
            self._add_to_part(*args, **kwargs)

    def load(self, path: PathLike) -> None:
        """Source text, or a ground program as .dlpg or aspif, which needs no grounding. "-" is standard input."""
        self._add("base", [], [self._source(os.fspath(path))])

    def load_aspif(self, files: Sequence[str]) -> None:
        """The files make one program, so a number means the same atom in all."""
        statements = []
        for name in files:
            with open(0 if name == "-" else name, "rb", closefd=name != "-") as file:
                lines = file.read().splitlines()
            if not lines or not lines[0].startswith(b"asp 1 0 ") or lines[-1].strip() != b"0":
                raise RuntimeError(f"{name}: error: this is not a whole program in aspif")
            statements += lines[1:-1]
        if files:
            self._add("base", [], [(files[0], b"\n".join([b"asp 1 0 0", *statements, b"0\n"]))])

    def add_facts(self, name: str, rows: Iterable[Sequence[Union[int, str, Symbol]]], positive: bool = True) -> None:
        """Adds a fact for each row, or none if one is faulty. A str becomes a string. They need no grounding."""
        self._catch_up()
        table = list(rows)
        if table:
            self._native.add_facts(name, table, positive)
            self._report()

    def backend(self) -> Backend:
        """For ground statements, in a `with` block."""
        self._catch_up()
        return Backend(self)

    def ground(self, parts: Sequence[Tuple[str, Sequence[Symbol]]] = (("base", ()),), context: Any = None) -> None:
        """Grounds parts with values for their parameters. `@f(X)` calls the context's method, or else a script's."""
        self._ground([(name, list(arguments)) for name, arguments in parts], context)

    def assign_external(self, external: Union[Symbol, int], truth: Optional[bool]) -> None:
        """With None, the solver chooses. It has no effect on an atom that is not external."""
        atom = self._number(external)
        value = TruthValue.True_ if bool(truth) == (atom > 0) else TruthValue.False_
        self._assign(abs(atom), TruthValue.Free if truth is None else value)

    def release_external(self, external: Union[Symbol, int]) -> None:
        """The atom is false for good."""
        self._assign(abs(self._number(external)), TruthValue.Release)

    def remove_minimize(self) -> None:
        """Drops all weak constraints that have been grounded."""
        self._require_no_writer("remove_minimize")
        self._native.drop_costs()

    def add_project(self, atoms: Sequence[Union[Symbol, int]]) -> None:
        """As #project would."""
        self.backend().add_project([self._number(atom) for atom in atoms])

    def remove_project(self) -> None:
        self._require_no_writer("remove_project")
        self._native.drop_projection()

    def replace_project(self, atoms: Sequence[Union[Symbol, int]]) -> None:
        self.remove_project()
        self.add_project(atoms)

    def cleanup(self) -> None:
        """Makes facts of the atoms that the solver has found to be true for good, and forgets those that are false."""
        self._native.cleanup()

    # Solving

    @overload
    def solve(self, assumptions: Sequence[Literal] = ..., on_model: Any = ..., on_unsat: Any = ...,
              on_statistics: Any = ..., on_finish: Any = ..., on_core: Any = ..., on_last: Any = ...,
              yield_: Exactly[False] = ..., async_: Exactly[False] = ...) -> SolveResult: ...

    @overload
    def solve(self, assumptions: Sequence[Literal] = ..., on_model: Any = ..., on_unsat: Any = ...,
              on_statistics: Any = ..., on_finish: Any = ..., on_core: Any = ..., on_last: Any = ...,
              *, yield_: Exactly[True], async_: bool = ...) -> SolveHandle: ...

    @overload
    def solve(self, assumptions: Sequence[Literal] = ..., on_model: Any = ..., on_unsat: Any = ...,
              on_statistics: Any = ..., on_finish: Any = ..., on_core: Any = ..., on_last: Any = ...,
              yield_: bool = ..., *, async_: Exactly[True]) -> SolveHandle: ...

    @overload
    def solve(self, assumptions: Sequence[Literal] = ..., on_model: Any = ..., on_unsat: Any = ...,
              on_statistics: Any = ..., on_finish: Any = ..., on_core: Any = ..., on_last: Any = ...,
              yield_: bool = ..., async_: bool = ...) -> Union[SolveResult, SolveHandle]: ...

    def solve(self, assumptions: Sequence[Literal] = (),
              on_model: Optional[Callable[[Model], Optional[bool]]] = None,
              on_unsat: Optional[Callable[[Sequence[int]], None]] = None,
              on_statistics: Optional[Callable[[StatisticsMap, StatisticsMap], None]] = None,
              on_finish: Optional[Callable[[SolveResult], None]] = None,
              on_core: Optional[Callable[[Sequence[int]], None]] = None,
              on_last: Optional[Callable[[Model], None]] = None,
              yield_: bool = False, async_: bool = False) -> Union[SolveResult, SolveHandle]:
        """Searches under the assumptions. With `yield_` or `async_` it returns a handle at once.

        on_model gets each model, and ends the search by returning False. on_unsat gets rising lower bounds under
        --opt-strategy=usc. At the end come on_statistics, on_last with the last model, on_core with assumptions that
        cannot hold together, and on_finish.
        """
        self._catch_up()
        given = list(assumptions)
        if self._observers is not None and given:
            self._observers.assume(numbers_of(given, self._native))
        given += self._assumed
        search = self._begin_search(given, on_model is None and not yield_ and self._stage is None)
        self._last_assumptions = given
        handle = SolveHandle(self, search, (on_model, on_unsat, on_statistics, on_finish, on_core, on_last), yield_)
        if async_:
            handle._go_asynchronous()
        return handle if yield_ or async_ else handle.get()

    def interrupt(self) -> None:
        """Stops the search that is under way, or else the next. Any thread may call it."""
        self._native.interrupt()

    def explain(self) -> Explanation:
        """Which statements and assumptions are to blame, right after a search has found no answer set."""
        names = {}
        if any(isinstance(literal, int) for literal in self._last_assumptions):
            names = {atom.literal: atom.symbol for atom in self.symbolic_atoms}
        pairs = [(names.get(abs(literal), f"atom {abs(literal)}"), literal > 0) if isinstance(literal, int) else literal
                 for literal in self._last_assumptions]
        text, finding, citations = self._native.explain([f"{'' if value else 'not '}{atom}" for atom, value in pairs])
        return Explanation(text, finding, [Citation(*citation) for citation in citations])

    # Looking

    def get_const(self, name: str) -> Optional[Symbol]:
        """As #const or --const defines it."""
        return self._known_constants().get(name)

    def save(self, path: PathLike) -> None:
        """Writes what has been grounded as .dlpg, with the present values of the externals."""
        self._native.save(os.fspath(path))

    def register_observer(self, observer: Observer, replace: bool = False) -> None:
        """It gets the ground statements from now on. With `replace` the solver gets none, and finds nothing."""
        if self._observers is None:
            self._observers = Observers()
        self._observers.members.append(observer)
        self._solves = self._solves and not replace

    def register_backend(self, type: BackendType, file: str, replace: bool = False, reify_sccs: bool = False,
                         reify_steps: bool = False) -> None:
        """Each call of solve first writes the ground program to the file."""
        if type == BackendType.Smodels:
            refuse("writing a program in steps in the format of smodels; use BackendType.Aspif")
        writer = self._native.writer(BackendType(type).name.lower(), reify_sccs, reify_steps)
        self._writers.append((writer, os.fspath(file)))
        self._solves = self._solves and not replace

    def register_propagator(self, propagator: Any) -> NoReturn:
        refuse("propagators")

    @property
    def configuration(self) -> Configuration:
        return Configuration(self._settings)

    @property
    def enable_cleanup(self) -> bool:
        """Whether `ground` begins with a `cleanup`."""
        return self._cleans_up

    @enable_cleanup.setter
    def enable_cleanup(self, value: bool) -> None:
        self._native.set_cleans_up(bool(value))
        self._cleans_up = bool(value)

    @property
    def enable_enumeration_assumption(self) -> bool:
        """Whether the clauses that are added during a search end with it. Nothing else of an enumeration ever lasts."""
        return self._forgets_clauses

    @enable_enumeration_assumption.setter
    def enable_enumeration_assumption(self, value: bool) -> None:
        self._forgets_clauses = bool(value)

    @property
    def is_conflicting(self) -> bool:
        """Whether it is known already that there is no answer set, whatever is assumed or added."""
        return self._native.is_conflicting()

    @property
    def profile(self) -> List[StatementProfile]:
        """What each statement has cost the grounder, the slowest first."""
        return [StatementProfile(*row) for row in self._native.profile()]

    @property
    def statistics(self) -> Dict[str, Any]:
        """The figures of the last search. With --stats, "accu" has the sums over all."""
        return self._account.report(self._native, self.configuration.stats not in ("0", "no"))

    @property
    def symbolic_atoms(self) -> SymbolicAtoms:
        return SymbolicAtoms(self._native)

    @property
    def theory_atoms(self) -> Iterator[TheoryAtom]:
        """There are none, since a program with one is refused."""
        return iter(())

    # For the package itself

    def _add_to_base(self, program: str) -> None:
        self._add_to_part("base", (), program)

    def _add_to_part(self, name: str, parameters: Sequence[str], program: str) -> None:
        if not isinstance(program, str):
            raise TypeError(f"a program is a str, not {type(program).__name__}")
        self._add(name, list(parameters), [("<block>", program)])

    def _source(self, path: str) -> Source:
        text = self._consumed.pop(path, None)
        return ("<stdin>" if path == "-" and text is not None else path, text)

    def _add(self, name: str, parameters: List[str], sources: List[Source]) -> None:
        if self._native.is_searching():
            self._postponed.append((name, parameters, sources))
            return
        self._run_postponed()
        try:
            self._native.add(name, parameters, sources)
        finally:
            self._pass_messages()
        self._constants = None
        self._report()
        for language, code, place in self._native.take_scripts():
            script.run(language, code, place)

    def _add_statements(self, statements: List[Tuple[str, str, int, int]]) -> None:
        self._add("base", [], list(as_files(statements)))

    def _refuse_from_now_on(self, feature: str) -> None:
        """For what clingo lets a program state, and would look at only when it grounds."""
        self._refusal = feature

    def _run_postponed(self) -> None:
        postponed, self._postponed = self._postponed, []
        for addition in postponed:
            self._add(*addition)

    def _catch_up(self) -> None:
        if self._refusal is not None:
            refuse(self._refusal)
        if (self._postponed or self._kept_clauses) and not self._native.is_searching():
            self._run_postponed()
            while self._kept_clauses:
                self._native.add_rule(False, [], [-literal for literal in self._kept_clauses.pop()])
        if self._constants is None:
            self._known_constants()  # since a callback may ask for one

    def _known_constants(self) -> Dict[str, Symbol]:
        if self._constants is None:
            self._constants = self._native.constants()
        return self._constants

    def _ground(self, parts: Optional[List[Tuple[str, List[Symbol]]]], context: Any) -> bool:
        self._catch_up()
        start = time.perf_counter()
        try:
            has_step = self._native.ground(parts, script.functions_of(context))
        finally:
            self._pass_messages()
        self._account.grounding += time.perf_counter() - start
        if has_step:
            self._report()
        return has_step

    def _pass_messages(self) -> None:
        if self._logger is not None:
            for code, text in self._native.take_messages():
                self._logger(MessageCode(code), text)

    def _report(self) -> None:
        if self._observers is not None:
            self._native.report(self._observers)

    def _number(self, atom: Union[Symbol, int]) -> int:
        return atom if isinstance(atom, int) else self._native.literal_of(atom)

    def _assign(self, atom: int, value: TruthValue) -> None:
        if self._native.assign_external(atom, value.value) and self._observers is not None:
            self._observers.external(atom, value.value)

    def _require_no_writer(self, method: str) -> None:
        if self._writers:
            refuse(f"{method} while the ground program is written out, since no format can take a statement back")

    def _note_clause(self, clause: List[int]) -> None:
        if not self._forgets_clauses:
            self._kept_clauses.append(clause)

    def _begin_search(self, assumptions: List[Literal], skips_models: bool) -> Optional[_native.Search]:
        if not self._settings.is_applied:
            self._settings.apply()
        for writer, file in self._writers:
            writer.add_step()
            if file is not None:
                writer.write(file)
        if self._observers is not None:
            self._observers.end()
        if self._stage is not None:
            sys.stdout.flush()  # an application's output and ours go to one stream through two buffers
        search = self._native.search(assumptions, skips_models) if self._solves else None
        self._assumed = []
        return search
