"""Programs that have clingo's command line and output, and a main function of their own."""

from __future__ import annotations

import os
import sys
from abc import ABC, abstractmethod
from typing import Any, Callable, Dict, List, Optional, Sequence

from . import _native, script
from .control import Control
from .core import MessageCode, version
from .model import Model
from .options import ApplicationOptions, Flag, OptionError

__all__ = ["Application", "ApplicationOptions", "Flag", "clingo_main"]

_WRONG_USAGE, _ERROR = 1, 65


class Application(ABC):
    """What `clingo_main` runs. It needs only the members that it has a use for."""

    program_name: str
    version: str
    message_limit: int

    @abstractmethod
    def main(self, control: Control, files: Sequence[str]) -> None:
        """Loads, grounds and solves. The models are printed as they are found."""

    def register_options(self, options: ApplicationOptions) -> None:
        """Adds to the command line."""

    def validate_options(self) -> bool:
        """Whether those options make sense together."""
        return True

    def print_model(self, model: Model, printer: Callable[[], None]) -> None:
        """Takes the place of the line of atoms, which `printer` prints."""
        printer()

    def logger(self, code: MessageCode, message: str) -> None:
        """Takes the place of standard error for warnings and errors."""
        print(message, file=sys.stderr)


def clingo_main(application: Application, arguments: Optional[Sequence[str]] = None) -> int:
    """Runs the application on the arguments, by default those of the process. Returns clingo's exit status."""
    return Run(application).perform(sys.argv[1:] if arguments is None else arguments)


class Run:
    """One run of an application, as clingo, gringo or clasp."""

    def __init__(self, application: Any, role: str = "clingo", consumed: Optional[Dict[str, bytes]] = None) -> None:
        """`consumed` are the inputs that dlpa-clingo has read, if this takes over from it."""
        self._application = application
        self._role = role
        self._consumed = consumed
        self._name = getattr(application, "program_name", role)
        self._banner = f"{self._name} version {getattr(application, 'version', '.'.join(map(str, version())))}"

    def perform(self, arguments: Sequence[str]) -> int:
        options = ApplicationOptions()
        try:
            self._call("register_options", options)
            settings, others = options._split(arguments)
            stage = _native.make_stage(self._role, others)
            options._apply(settings)
        except (OptionError, _native.WrongUsage) as error:
            self._say("ERROR", str(error))
            self._say("Info ", "Try '--help' for usage information")
            return int(getattr(error, "status", _WRONG_USAGE))
        if "help" in stage.settings():
            print(self._banner, stage.help(self._name).removeprefix(self._banner + "\n") + options._help(), sep="\n",
                  end="")
        elif "version" in stage.settings():
            print(self._banner, stage.version().partition("\n")[2], sep="\n", end="")
        elif self._member("validate_options") is None or self._call("validate_options"):
            return self._on(stage)
        return 0

    def _member(self, name: str) -> Any:
        """None unless the application has its own."""
        member = getattr(self._application, name, None)
        return None if getattr(member, "__func__", None) is getattr(Application, name) else member

    def _call(self, name: str, *arguments: Any) -> Any:
        member = self._member(name)
        return None if member is None else member(*arguments)

    def _say(self, kind: str, message: str) -> None:
        print(f"*** {kind}: ({self._name}): {message}", file=sys.stderr, flush=True)

    def _on(self, stage: _native.Stage) -> int:
        from .signals import ending_with

        def print_model(printer: Callable[[], None]) -> None:
            def print_atoms() -> None:
                sys.stdout.flush()
                printer()

            self._call("print_model", control._rep.printed, print_atoms)
            sys.stdout.flush()

        def last_words(signal: int) -> int:
            self._say("Info ", "INTERRUPTED by signal!")
            try:
                sys.stdout.flush()
            except RuntimeError:  # the signal has come in the middle of a write
                pass
            return stage.interrupt(signal)

        control = Control((), self._member("logger"), getattr(self._application, "message_limit", 20), _stage=stage)
        control._rep.consumed = self._consumed or {}
        sys.stdout.flush()
        stage.open(self._banner, self._consumed is not None, print_model if self._member("print_model") else None)
        with ending_with(last_words, stage.time_limit()):
            fault = self._attempt(control, stage)
            sys.stdout.flush()
            return _WRONG_USAGE if fault and self._role == "gringo" else fault | stage.finish()

    def _attempt(self, control: Control, stage: _native.Stage) -> int:
        try:
            self._main(control, stage)
            return 0
        except Exception as error:
            if not _is_ours(error):
                import traceback
                traceback.print_exc()
            self._say("ERROR", str(error))
            return _ERROR

    def _main(self, control: Control, stage: _native.Stage) -> None:
        files = [os.fsdecode(name) for name in stage.files()]
        writer = control._rep.native.writer(*stage.ground_format()) if stage.ground_format()[0] else None
        if writer is not None:
            control._rep.writers.append((writer, None))
            control._rep.solves = False
        if stage.show_statements():
            control._rep.add("base", [], [("<cmd>", stage.show_statements())])
        if self._member("main") is not None:
            self._call("main", control, files)
        else:
            _usual_main(control, files)
        if writer is not None:
            writer.add_rest()
            sys.stdout.flush()
            writer.write("-")


def _is_ours(error: Exception) -> bool:
    """Whether the package has raised it over bad input, so that a traceback would not help."""
    frame = error.__traceback__
    while frame is not None and frame.tb_next is not None:
        frame = frame.tb_next
    file = "" if frame is None else frame.tb_frame.f_code.co_filename
    return isinstance(error, RuntimeError) and file.startswith(os.path.dirname(__file__))


def _usual_main(control: Control, files: List[str]) -> None:
    control._rep.add("base", [], [control._rep.source(path) for path in dict.fromkeys(files or ["-"])])
    owner = script.with_function("main")
    if owner is not None:
        owner.main(control)
        return
    while control._rep.ground(None, None):
        with control.solve(yield_=True) as handle:
            for _ in handle:
                pass
        if handle._search is not None and not handle._search.wants_another_step():
            return
