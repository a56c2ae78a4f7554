"""Saves results as JSON and loads them again."""
import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .measure import Measurement
from .results import GROUND, Result, Settings

VERSION = 1


class ArchiveError(Exception):
    pass


def encode(result: Result) -> dict[str, object]:
    parts = {"settings": result.settings, "ours": result.ours, "peer": result.peer}
    return result._asdict() | {key: part._asdict() for key, part in parts.items() if part}


def save(results: Iterable[Result], path: Path) -> None:
    path.write_text(json.dumps({"version": VERSION, "results": list(map(encode, results))}, indent=1) + "\n")


def positive(value: Any) -> float:
    if not 0 < value < math.inf:
        raise ValueError(f"{value} is not a positive number")
    return float(value)


def decode_run(run: Any) -> Measurement | None:
    if run is None:
        return None
    return Measurement(positive(run["seconds"]), int(positive(run["peak_kilobytes"])), int(run["output_bytes"]))


def decode_settings(settings: Any) -> Settings:
    return Settings(int(settings["seed"]), int(settings["repeat"]), str(settings["peer"]),
                    positive(settings["limit"]), positive(settings["scale"]), int(settings["threads"]))


def decode(record: Any) -> Result:
    result = Result(str(record["suite"]), str(record["family"]), str(record["name"]),
                    decode_settings(record["settings"]), decode_run(record["ours"]), decode_run(record["peer"]),
                    str(record["answer"]), tuple(map(str, record["faults"])))
    if result.suite == GROUND and not (result.ours and result.peer):
        raise ValueError(f"{result.name} lacks a measurement")
    return result


def load(paths: Iterable[Path]) -> list[Result]:
    """A later result replaces an earlier one for the same instance, so a few cases can be measured again."""
    results = {}
    for path in paths:
        try:
            content = json.loads(path.read_text())
            if content["version"] != VERSION:
                raise ValueError(f"version {content['version']} is unknown")
            for result in map(decode, content["results"]):
                results[result.suite, result.family, result.name, result.settings.seed, result.settings.scale] = result
        except (ValueError, LookupError, TypeError) as error:
            reason = f"no field {error}" if isinstance(error, KeyError) else error
            raise ArchiveError(f"{path} is not a file from --save: {reason}") from error
    if not results:
        raise ArchiveError("the files hold no results")
    return list(results.values())
