"""Times dlpa-ground | dlpa-solve and clingo on a case, and checks that they agree."""
from collections.abc import Iterator, Mapping
from pathlib import Path

from . import systems
from .case import Case
from .measure import Measurement, run_once
from .results import Result, Settings
from .systems import Answer, Contender


def disagreements(answers: Mapping[str, Answer]) -> Iterator[str]:
    """How the others differ from the first who answered."""
    names = list(answers)
    for name in names[1:]:
        first, other = answers[names[0]], answers[name]
        if first != other:
            disputed = sorted(first.consequences ^ other.consequences)
            example = f"; only one has {disputed[0]}" if disputed else ""
            yield f"{names[0]} finds {first.summary}, but {name} finds {other.summary}{example}"


def attempt(contender: Contender, limit: float, output: Path) -> tuple[Measurement, Answer]:
    measurement = run_once(contender.command, output, limit, contender.success)
    try:
        return measurement, contender.read_answer(output)
    except (ValueError, LookupError, TypeError) as error:
        raise ChildProcessError(f"printed no readable answer: {error!r}") from error


def race(suite: str, case: Case, binaries: Path, settings: Settings, scratch: Path) -> Result:
    instance = case.instance_file(settings.seed, scratch)
    ours = systems.ours(case, instance, binaries, settings.threads)
    peers = systems.peers(case, instance, settings.threads)
    best: dict[str, Measurement] = {}
    answers: dict[str, Answer] = {}
    faults = []
    running = [ours, *peers]
    # They take turns, so that a busy spell does not hit only one. Whoever does not finish drops out.
    for _ in range(settings.repeat):
        for contender in list(running):
            try:
                measurement, answers[contender.name] = attempt(contender, settings.limit, scratch / "output")
                best[contender.name] = min(measurement, best.get(contender.name, measurement))
            except TimeoutError:
                running.remove(contender)
            except ChildProcessError as error:
                running.remove(contender)
                faults.append(f"{contender.name} {': '.join(str(error).splitlines()[:2])}")
    peer = min((best[contender.name] for contender in peers if contender.name in best), default=None)
    answer = next((answer.summary for answer in answers.values()), "")
    return Result(suite, case.family, case.name, settings, best.get(ours.name), peer, answer,
                  (*faults, *disagreements(answers)))
