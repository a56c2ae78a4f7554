"""The package as a program: `python3 -m dlpa`, and what dlpa-clingo becomes when it meets a script."""

import os
import signal
import sys
from typing import List, NoReturn

from .application import Run
from .options import ApplicationOptions, Flag
from .script import enable_python


class _Command:
    program_name = "pyclingo"

    def __init__(self) -> None:
        self._runs_scripts = Flag()

    def register_options(self, options: ApplicationOptions) -> None:
        options.add_flag("Python", "enable-python", "Run #script (python)", self._runs_scripts)

    def validate_options(self) -> bool:
        if self._runs_scripts:
            _alias_as_clingo()
            enable_python()
        return True


def _folder() -> str:
    return os.path.join(os.path.dirname(os.path.abspath(__file__)), "as_clingo")


def _alias_as_clingo() -> None:
    """A script's `import clingo` must give the symbols of the Control that runs it."""
    sys.path.insert(0, _folder())


def main() -> NoReturn:
    """With --as-clingo, prints the folder in which `import clingo` finds this package. Otherwise it is clingo."""
    if sys.argv[1:] == ["--as-clingo"]:
        print(_folder())
    else:
        Run(_Command()).perform(sys.argv[1:])
    sys.exit(0)


def take_over(words: List[str]) -> NoReturn:
    """The words are a role, DESCRIPTOR:PATH for each input that has been read from a pipe, "--", and the arguments."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    end = words.index("--")
    consumed = {}
    for entry in words[1:end]:
        descriptor, _, path = entry.partition(":")
        with open(int(descriptor), "rb") as file:
            consumed[path] = file.read()
    sys.argv = [words[0]]
    enable_python()
    sys.exit(Run(None, words[0], consumed).perform(words[end + 1:]))
