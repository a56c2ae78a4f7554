"""The figures of a Control, under clingo's keys, and those that its user adds."""

from __future__ import annotations

from typing import Any, Dict, Iterable, Iterator, List, MutableMapping, MutableSequence, Sequence, Union

from ._native import Controller

__all__ = ["StatisticsArray", "StatisticsMap", "StatisticsValue"]

StatisticsValue = Union["StatisticsArray", "StatisticsMap", float]


def _view(value: Any) -> Any:
    if isinstance(value, dict):
        return StatisticsMap(value)
    return StatisticsArray(value) if isinstance(value, list) else value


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


class Account:
    """What the figures of a Control have besides those of its searches."""

    def __init__(self) -> None:
        self.user_step: Dict[str, Any] = {}
        self.user_accu: Dict[str, Any] = {}
        # Seconds of grounding: in all, and up to the ends of the last two searches.
        self.grounding = self._up_to_last = self._up_to_previous = 0.0

    def add_call(self) -> None:
        self._up_to_previous, self._up_to_last = self._up_to_last, self.grounding

    def report(self, native: Controller, with_sums: bool) -> Dict[str, Any]:
        figures = native.figures(False)
        last = _effort_report(figures, self._up_to_last - self._up_to_previous)
        result = figures["result"]
        report = {
            "problem": _problem_report(native.sizes(), figures),
            "solving": last.pop("solving"),
            "summary": {"call": max(figures["calls"] - 1, 0), "result": result & 3, "signal": result >> 3,
                        "exhausted": result >> 2 & 1, **_some(figures, "costs lower concurrency"), **last},
            "user_step": self.user_step,
            "user_accu": self.user_accu,
        }
        if with_sums:
            report["accu"] = _effort_report(native.figures(True), self._up_to_last)
        as_floats: Dict[str, Any] = _updated(None, report)
        return as_floats


def _some(figures: Dict[str, Any], keys: str) -> Dict[str, Any]:
    return {key: figures[key] for key in keys.split()}


def _effort_report(figures: Dict[str, Any], grounding: float) -> Dict[str, Any]:
    return {
        "times": {"total": grounding + figures["solve"], "cpu": grounding + figures["cpu"],
                  **_some(figures, "solve unsat sat")},
        "models": _some(figures, "enumerated optimal"),
        "solving": {"solvers": _some(figures, "choices conflicts restarts")},
    }


def _problem_report(sizes: Dict[str, int], figures: Dict[str, Any]) -> Dict[str, Any]:
    """As in clingo, each fact counts as an atom and a rule. dlpa translates no rules, so both counts are the same."""
    rules = {"": sizes["facts"] + sizes["rules"] + sizes["costs"] + sizes["edges"] + sizes["heuristics"],
             "_normal": sizes["facts"] + sizes["rules"] - sizes["choices"], "_choice": sizes["choices"],
             "_minimize": sizes["costs"], "_acyc": sizes["edges"], "_heuristic": sizes["heuristics"]}
    program = {"atoms": sizes["facts"] + sizes["atoms"], "bodies": sizes["rules"], "sum_bodies": sizes["aggregates"],
               "disjunctions": sizes["disjunctions"], **_some(figures, "sccs sccs_non_hcf"),
               **{f"rules{stage}{kind}": count for stage in ("", "_tr") for kind, count in rules.items()}}
    return {"lp": program,
            "generator": {**_some(figures, "vars vars_eliminated"), "constraints": sizes["longer"],
                          "constraints_binary": sizes["binary"], "constraints_ternary": sizes["ternary"],
                          "acyc_edges": sizes["edges"]}}
