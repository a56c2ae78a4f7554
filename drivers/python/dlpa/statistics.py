"""The figures of a Control, under clingo's keys, and those that its user adds."""

from __future__ import annotations

from typing import Any, Dict, Iterable, Iterator, List, MutableMapping, MutableSequence, NamedTuple, Sequence, Union

__all__ = ["StatisticsArray", "StatisticsMap", "StatisticsValue"]

StatisticsValue = Union["StatisticsArray", "StatisticsMap", float]


def _view(value: Any) -> Any:
    return StatisticsMap(value) if isinstance(value, dict) else StatisticsArray(value) if isinstance(value, list) else value


def _updated(old: Any, new: Any) -> Any:
    """Maps and arrays are merged into the old ones. A function makes the new number from the old, or from None."""
    if callable(new):
        return float(new(old))
    if isinstance(new, str):
        raise TypeError("a statistic is a number, a sequence or a mapping, but no string")
    if hasattr(new, "items") or isinstance(new, Iterable):
        kind = dict if hasattr(new, "items") else list
        target = kind() if old is None else old
        if not isinstance(target, kind):
            raise RuntimeError("a statistic cannot change its type")
        _view(target).update(new)
        return target
    if isinstance(old, (dict, list)):
        raise RuntimeError("a statistic cannot change its type")
    return float(new)


class StatisticsArray(MutableSequence[StatisticsValue]):
    """It can only grow."""

    def __init__(self, values: List[Any]) -> None:
        self._values = values

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, index: Any) -> Any:
        return _view(self._values[index])

    def __setitem__(self, index: Any, value: Any) -> None:
        self._values[index] = _updated(self._values[index], value)

    def __delitem__(self, index: Any) -> None:
        raise NotImplementedError("a statistic cannot be deleted")

    def __add__(self, other: Iterable[Any]) -> List[Any]:
        return [*self, *other]

    def insert(self, index: int, value: Any) -> None:
        if index < len(self):
            raise NotImplementedError("a statistic can only be appended")
        self._values.append(_updated(None, value))

    def update(self, values: Sequence[Any]) -> None:
        """Sets the first values, and appends any further ones."""
        for index, value in enumerate(list(values)):
            if index < len(self):
                self[index] = value
            else:
                self.append(value)


class StatisticsMap(MutableMapping[str, StatisticsValue]):
    """It can only grow."""

    def __init__(self, values: Dict[str, Any]) -> None:
        self._values = values

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[str]:
        return iter(list(self._values))

    def __getitem__(self, name: str) -> Any:
        return _view(self._values[name])

    def __setitem__(self, name: str, value: Any) -> None:
        self._values[name] = _updated(self._values.get(name), value)

    def __delitem__(self, name: str) -> None:
        raise NotImplementedError("a statistic cannot be deleted")


class Effort(NamedTuple):
    """What adds up over calls."""

    models: int = 0
    optimal: int = 0
    choices: int = 0
    conflicts: int = 0
    restarts: int = 0
    seconds: float = 0
    processor: float = 0
    to_first_model: float = 0
    after_last_model: float = 0


class State(NamedTuple):
    """What does not."""

    costs: Sequence[int] = ()
    lower: Sequence[int] = ()
    threads: int = 1
    variables: int = 0
    eliminated: int = 0
    loops: int = 0
    loops_with_head_cycles: int = 0


class Account:
    """Keeps the figures of the last call, and the sums over all."""

    def __init__(self) -> None:
        self.user_step: Dict[str, Any] = {}
        self.user_accu: Dict[str, Any] = {}
        self._calls = 0
        self._result = 0
        self._last: Sequence[Any] = ()
        self._sums: Sequence[Any] = Effort()
        self._grounding = self._grounding_since = self._grounding_in_all = 0.0

    def add_grounding(self, seconds: float) -> None:
        self._grounding_since += seconds

    def add_call(self, result: int, figures: Sequence[Any]) -> None:
        """The figures are an Effort and then a State."""
        self._calls += 1
        self._result = result
        self._last = figures
        self._sums = [total + more for total, more in zip(self._sums, figures)]
        self._grounding, self._grounding_since = self._grounding_since, 0.0
        self._grounding_in_all += self._grounding
        self.user_step = {}

    def report(self, sizes: Dict[str, int], with_sums: bool) -> Dict[str, Any]:
        effort, state = Effort(*self._last[:len(Effort._fields)]), State(*self._last[len(Effort._fields):])
        last = _effort_report(effort, self._grounding)
        report = {
            "problem": _problem_report(sizes, state),
            "solving": last.pop("solving"),
            "summary": {"call": max(self._calls - 1, 0), "result": self._result & 3, "signal": self._result >> 3,
                        "exhausted": self._result >> 2 & 1, "costs": state.costs, "lower": state.lower,
                        "concurrency": state.threads, **last},
            "user_step": self.user_step,
            "user_accu": self.user_accu,
        }
        if with_sums:
            report["accu"] = _effort_report(Effort(*self._sums), self._grounding_in_all)
        as_floats: Dict[str, Any] = _updated(None, report)
        return as_floats


def _effort_report(effort: Effort, grounding: float) -> Dict[str, Any]:
    return {
        "times": {"total": grounding + effort.seconds, "cpu": grounding + effort.processor, "solve": effort.seconds,
                  "unsat": effort.after_last_model, "sat": effort.to_first_model},
        "models": {"enumerated": effort.models, "optimal": effort.optimal},
        "solving": {"solvers": {"choices": effort.choices, "conflicts": effort.conflicts, "restarts": effort.restarts}},
    }


def _problem_report(sizes: Dict[str, int], state: State) -> Dict[str, Any]:
    """As in clingo, each fact counts as an atom and a rule. dlpa translates no rules, so both counts are the same."""
    rules = {"": sizes["facts"] + sizes["rules"] + sizes["costs"] + sizes["edges"] + sizes["heuristics"],
             "_normal": sizes["facts"] + sizes["rules"] - sizes["choices"], "_choice": sizes["choices"],
             "_minimize": sizes["costs"], "_acyc": sizes["edges"], "_heuristic": sizes["heuristics"]}
    program = {"atoms": sizes["facts"] + sizes["atoms"], "bodies": sizes["rules"], "sum_bodies": sizes["aggregates"],
               "disjunctions": sizes["disjunctions"], "sccs": state.loops, "sccs_non_hcf": state.loops_with_head_cycles,
               **{f"rules{stage}{kind}": count for stage in ("", "_tr") for kind, count in rules.items()}}
    return {"lp": program,
            "generator": {"vars": state.variables, "vars_eliminated": state.eliminated, "constraints": sizes["longer"],
                          "constraints_binary": sizes["binary"], "constraints_ternary": sizes["ternary"],
                          "acyc_edges": sizes["edges"]}}
