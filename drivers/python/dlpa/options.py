"""The options that an application adds to clingo's."""

from __future__ import annotations

from typing import Callable, Dict, List, NamedTuple, Optional, Sequence, Set, Tuple

from . import _native


class Flag:
    """Holds the value of an option that takes none."""

    def __init__(self, value: bool = False) -> None:
        self.flag = value

    def __bool__(self) -> bool:
        return bool(self.flag)


class _Option(NamedTuple):
    group: str
    name: str
    letter: str
    description: str
    parser: Callable[[str], bool]
    repeats: bool
    argument: Optional[str]  # a flag has none


class OptionError(Exception):
    pass


class ApplicationOptions:
    """Takes an application's options. An option is written "name", "name,n" with a letter, or "name,n,@level"."""

    def __init__(self) -> None:
        self._options: Dict[str, _Option] = {}

    def add(self, group: str, option: str, description: str, parser: Callable[[str], bool], multi: bool = False,
            argument: Optional[str] = None) -> None:
        """The parser gets the value, and returns whether it is valid. With `multi`, the option may be repeated."""
        self._add(group, option, description, parser, multi, argument or "<arg>")

    def add_flag(self, group: str, option: str, description: str, target: Flag) -> None:
        """--name sets the target, and --no-name clears it."""
        def set_target(value: str) -> bool:
            target.flag = value == "yes"
            return True

        self._add(group, option, description, set_target, False, None)

    def _add(self, group: str, option: str, description: str, parser: Callable[[str], bool], repeats: bool,
             argument: Optional[str]) -> None:
        name, *rest = option.split(",")
        name = name.rstrip("!")
        if not name or name in self._options or name in _native.OPTIONS:
            raise RuntimeError(f"duplicate or invalid option: '{option}'")
        letter = next((part for part in rest if len(part) == 1), "")
        self._options[name] = _Option(group, name, letter, description, parser, repeats, argument)

    def _split(self, arguments: Sequence[str]) -> Tuple[List[Tuple[_Option, str]], List[str]]:
        """Our options with their values, and the words that are left for clingo."""
        ours: List[Tuple[_Option, str]] = []
        others: List[str] = []
        words = iter(arguments)
        for word in words:
            option, value = self._find(word)
            if word == "--":
                others += [word, *words]
            elif option is None:
                others.append(word)
            elif option.argument is None:
                if value not in ("", "no"):
                    raise OptionError(f"SyntaxError: '{option.name}' does not take a value!")
                ours.append((option, value or "yes"))
            else:
                given = value or next(words, "")
                if not given:
                    raise OptionError(f"SyntaxError: '{option.name}' requires a value!")
                ours.append((option, given))
        return ours, others

    def _find(self, word: str) -> Tuple[Optional[_Option], str]:
        if not word.startswith("--"):
            by_letter = (option for option in self._options.values() if option.letter
                         and word[:2] == "-" + option.letter)
            return next(by_letter, None), word[2:]
        name, _, value = word[2:].partition("=")
        names = [name] if name in self._options or name in _native.OPTIONS else [
            full for full in (*self._options, *_native.OPTIONS) if full.startswith(name)]
        if len(names) > 1 and name and any(full in self._options for full in names):
            raise OptionError(f"ambiguous option: '{name}' could be:\n  " + "\n  ".join(sorted(names)))
        negated = self._options.get(name[3:]) if name.startswith("no-") and not names else None
        if negated is not None and negated.argument is None:
            return negated, "no"
        return self._options.get(names[0]) if len(names) == 1 else None, value

    @staticmethod
    def _apply(settings: List[Tuple[_Option, str]]) -> None:
        seen: Set[str] = set()
        for option, value in settings:
            if option.name in seen and not option.repeats:
                raise OptionError(f"multiple occurrences: '{option.name}'")
            seen.add(option.name)
            if not option.parser(value):
                raise OptionError(f"'{value}' invalid value for: '{option.name}'")

    def _help(self) -> str:
        groups: Dict[str, str] = {}
        for option in self._options.values():
            head = ("-" + option.letter + "," if option.letter else "") + f"--{option.name} {option.argument or ''}"
            groups[option.group] = groups.get(option.group, "") + f"  {head:<27} {option.description}\n"
        return "".join(f"\n{group}:\n{entries}" for group, entries in groups.items())
