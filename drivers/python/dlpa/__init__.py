"""Answer set programming with dlpa, behind the names and the behaviour of clingo 5.8's Python API.

`import dlpa as clingo` is the whole port. `python3 -m dlpa --as-clingo` does it for programs that cannot be edited.
"""

import importlib as _importlib
from types import ModuleType as _ModuleType

from ._native import RELEASE as _RELEASE
from .application import *  # noqa: F401,F403
from .backend import *  # noqa: F401,F403
from .configuration import *  # noqa: F401,F403
from .control import *  # noqa: F401,F403
from .core import *  # noqa: F401,F403
from .core import version as _version
from .propagator import *  # noqa: F401,F403
from .reports import *  # noqa: F401,F403
from .solving import *  # noqa: F401,F403
from .statistics import *  # noqa: F401,F403
from .symbol import *  # noqa: F401,F403
from .symbolic_atoms import *  # noqa: F401,F403
from .theory_atoms import *  # noqa: F401,F403

#: The release of clingo that it answers for, since that is what programs test.
__version__ = ".".join(map(str, _version()))
#: The release of dlpa.
release = _RELEASE


def __getattr__(name: str) -> _ModuleType:
    if name not in ("ast", "theory"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _importlib.import_module(f"{__name__}.{name}")
