"""What is behind a Control. It is an object of its own so that no name in a subclass of Control gets in its way."""

from __future__ import annotations

import sys
import time
from typing import Any, Dict, Iterable, List, Optional, Sequence, Tuple, Union

from . import _native, script
from ._native import Symbol
from .configuration import Settings
from .core import Logger, MessageCode, TruthValue, refuse
from .observer import Observers
from .statements import Layout
from .statistics import Account

#: The number of an atom, negative for its negation, or an atom with the value that it is to have.
Literal = Union[int, Tuple[Symbol, bool]]
#: The name of a file, and its text unless that is to be read.
Source = Tuple[str, Union[str, bytes, None]]


class Engine:
    def __init__(self, arguments: Sequence[str], logger: Optional[Logger], message_limit: int,
                 stage: Optional[_native.Stage]) -> None:
        self.native = _native.make_controller(list(arguments), stage, logger is not None, message_limit)
        self._logger = logger
        self.stage = stage
        self.settings = Settings(self.native)
        self.account = Account()
        self.observers: Optional[Observers] = None
        self.writers: List[Tuple[_native.Writer, Optional[str]]] = []  # with the file to keep up to date
        self.solves = True
        self._constants: Optional[Dict[str, Symbol]] = None
        self._postponed: List[Tuple[str, List[str], List[Source]]] = []  # additions that came during a search
        self.consumed: Dict[str, bytes] = {}  # inputs that dlpa-clingo has read for us
        self._refusal: Optional[str] = None
        self.assumed: List[int] = []  # through the backend, for the next search
        self.last_assumptions: Sequence[Literal] = ()
        self._kept_clauses: List[List[int]] = []
        self._layout = Layout()
        self.printed: Any = None  # the Model that an application is printing
        self.cleans_up = self.forgets_clauses = True
        if stage is None and any(word.startswith(("-c", "--c")) for word in arguments):
            self.add("base", [], [])  # a faulty constant shows now

    def add_to_base(self, program: str) -> None:
        self.add_to_part("base", (), program)

    def add_to_part(self, name: str, parameters: Sequence[str], program: str) -> None:
        if not isinstance(program, str):
            raise TypeError(f"a program is a str, not {type(program).__name__}")
        self.add(name, list(parameters), [("<block>", program)])

    def source(self, path: str) -> Source:
        text = self.consumed.pop(path, None)
        return ("<stdin>" if path == "-" and text is not None else path, text)

    def add(self, name: str, parameters: List[str], sources: List[Source]) -> None:
        if self.native.is_searching():
            self._postponed.append((name, parameters, sources))
            return
        self._run_postponed()
        self._add_now(name, parameters, sources)

    def _add_now(self, name: str, parameters: List[str], sources: List[Source]) -> None:
        try:
            self.native.add(name, parameters, sources)
        finally:
            self.pass_messages()
        self._constants = None
        self.report()
        for language, code, place in self.native.take_scripts():
            script.run(language, code, place)

    def add_statements(self, statements: List[Tuple[str, str, int, int]]) -> None:
        self.add("base", [], list(self._layout.as_files(statements)))

    def refuse_from_now_on(self, feature: str) -> None:
        """For what clingo lets a program state, and would look at only when it grounds."""
        self._refusal = feature

    def _run_postponed(self) -> None:
        while self._postponed:  # one at a time, so that a faulty one does not take the others with it
            self._add_now(*self._postponed.pop(0))

    def catch_up(self) -> None:
        if self._refusal is not None:
            refuse(self._refusal)
        if (self._postponed or self._kept_clauses) and not self.native.is_searching():
            self._run_postponed()
            while self._kept_clauses:
                self.native.add_rule(False, [], [-literal for literal in self._kept_clauses.pop()])
        if self._constants is None:
            self.known_constants()  # since a callback may ask for one

    def known_constants(self) -> Dict[str, Symbol]:
        if self._constants is None:
            self._constants = self.native.constants()
        return self._constants

    def ground(self, parts: Optional[List[Tuple[str, List[Symbol]]]], context: Any) -> bool:
        self.catch_up()
        start = time.perf_counter()
        try:
            has_step = self.native.ground(parts, script.functions_of(context))
        finally:
            self.pass_messages()
        self.account.grounding += time.perf_counter() - start
        if has_step:
            self.report()
        return has_step

    def pass_messages(self) -> None:
        if self._logger is not None:
            for code, text in self.native.take_messages():
                self._logger(MessageCode(code), text)

    def report(self) -> None:
        if self.observers is not None:
            self.native.report(self.observers)

    def number(self, atom: Union[Symbol, int]) -> int:
        return atom if isinstance(atom, int) else self.native.literal_of(atom)

    def numbers(self, literals: Iterable[Literal]) -> List[int]:
        return [literal if isinstance(literal, int) else self.native.literal_of(literal[0]) * (1 if literal[1] else -1)
                for literal in literals]

    def assign(self, atom: int, value: TruthValue, declares: bool = False) -> None:
        is_external = self.native.assign_external(atom, value.value)
        if declares and not is_external:
            self.native.add_external(atom, value.value)
        if (declares or is_external) and self.observers is not None:
            self.observers.external(atom, value.value)

    def require_no_writer(self, method: str) -> None:
        if self.writers:
            refuse(f"{method} while the ground program is written out, since no format can take a statement back")

    def note_clause(self, clause: List[int]) -> None:
        if not self.forgets_clauses:
            self._kept_clauses.append(clause)

    def begin_search(self, assumptions: List[Literal], skips_models: bool) -> Optional[_native.Search]:
        if not self.settings.is_applied:
            self.settings.apply()
        for writer, file in self.writers:
            writer.add_step()
            if file is not None:
                writer.write(file)
        if self.observers is not None:
            self.observers.end()
        if self.stage is not None:
            sys.stdout.flush()  # an application's output and ours go to one stream through two buffers
        search = self.native.search(assumptions, skips_models) if self.solves else None
        self.assumed = []
        return search
