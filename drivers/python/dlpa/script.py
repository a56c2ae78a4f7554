"""Running the code of `#script`. A script can do anything, so a Control runs none until its language is enabled."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, Callable, Dict, Iterable, List, Optional, Tuple, Union

from ._native import Symbol

if TYPE_CHECKING:
    from .ast import Location
    from .control import Control

__all__ = ["Script", "enable_python", "register_script"]

#: A file, and the line and column at which something begins and ends in it.
Place = Tuple[str, int, int, int, int]
Functions = Callable[[Place, str, List[Symbol]], Optional[Iterable[Symbol]]]


class Script(ABC):
    """A language for scripts."""

    @abstractmethod
    def execute(self, location: Location, code: str) -> None:
        """Runs the code of one `#script`."""

    @abstractmethod
    def call(self, location: Location, name: str, arguments: Iterable[Symbol]) -> Union[Iterable[Symbol], Symbol]:
        """The value of `@name(arguments)`, or its values."""

    @abstractmethod
    def callable(self, name: str) -> bool:
        """Whether there is such a function."""

    def main(self, control: Control) -> None:
        """Takes over grounding and solving, if `main` is callable."""


class _Python(Script):
    """Its scripts share the module __main__."""

    def execute(self, location: Location, code: str) -> None:
        if code.lstrip("\r\n")[:1] in (" ", "\t"):
            import textwrap
            code = textwrap.dedent(code)
        lines_before = "\n" * (location.begin.line - 1)  # for tracebacks
        exec(compile(lines_before + code, location.begin.filename, "exec", dont_inherit=True), self._names())

    def call(self, location: Location, name: str, arguments: Iterable[Symbol]) -> Any:
        return self._names()[name](*arguments)

    def callable(self, name: str) -> bool:
        return callable(self._names().get(name))

    def main(self, control: Control) -> None:
        self._names()["main"](control)

    @staticmethod
    def _names() -> Dict[str, Any]:
        return vars(sys.modules["__main__"])


_languages: Dict[str, Script] = {}


def register_script(name: str, script: Script, version: str = "1.0.0") -> None:
    """From now on, every Control runs `#script (name)` with it."""
    _languages[name] = script


def enable_python() -> None:
    """From now on, every Control runs `#script (python)`."""
    register_script("python", _Python())


def _location(place: Place) -> Location:
    from .ast import Location, Position
    return Location(Position(place[0], *place[1:3]), Position(place[0], *place[3:]))


def run(language: str, code: str, place: Place) -> None:
    if language not in _languages:
        reason = ("call dlpa.script.enable_python() first" if language == "python"
                  else f"dlpa does not support scripts in {language.capitalize()}")
        raise RuntimeError(f"{place[0]}:{place[1]}:{place[2]}: error: {language} support not available: {reason}")
    _languages[language].execute(_location(place), code)


def with_function(name: str) -> Optional[Script]:
    return next((script for script in _languages.values() if script.callable(name)), None)


def functions_of(context: Any) -> Optional[Functions]:
    """The methods of the context if there is one, and else the functions of the scripts."""
    def call(place: Place, name: str, arguments: List[Symbol]) -> Optional[Iterable[Symbol]]:
        if context is not None:
            values = getattr(context, name)(*arguments)
        else:
            script = with_function(name)
            if script is None:
                return None
            values = script.call(_location(place), name, arguments)
        return values if hasattr(values, "__iter__") else (values,)

    return call if context is not None or _languages else None
