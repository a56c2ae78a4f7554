"""The user's own instances: FAMILY/encoding.lp, and an instance in each other FAMILY/*.lp."""
from collections.abc import Iterator
from pathlib import Path

from .case import Case


def cases(folder: Path) -> Iterator[Case]:
    # Absolute paths cannot be mistaken for options.
    for encoding in sorted(folder.resolve().glob("*/encoding.lp")):
        family = encoding.parent.name
        for instance in sorted(encoding.parent.glob("*.lp")):
            if instance != encoding:
                yield Case(family, f"{family}-{instance.stem}", encoding, encoding, instance,
                           grounder_options=("--dialect=core2",))
