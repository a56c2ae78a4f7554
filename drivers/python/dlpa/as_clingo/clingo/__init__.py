"""Stands in for clingo wherever the folder above this one is on the path. All of it is dlpa's."""

import importlib as _importlib
import importlib.util as _util
import os as _os
import sys as _sys
from typing import Any as _Any


def _load() -> _Any:
    """The package that this folder is in, which need not be on the path."""
    if "dlpa" not in _sys.modules:
        folder = _os.path.dirname(_os.path.dirname(_os.path.dirname(_os.path.abspath(__file__))))
        specification = _util.spec_from_file_location("dlpa", _os.path.join(folder, "__init__.py"))
        assert specification is not None and specification.loader is not None
        _sys.modules["dlpa"] = _util.module_from_spec(specification)
        specification.loader.exec_module(_sys.modules["dlpa"])
    return _sys.modules["dlpa"]


_dlpa = _load()
globals().update({name: value for name, value in vars(_dlpa).items() if not name.startswith("_")})
_sys.modules.update({__name__ + name[len("dlpa"):]: module for name, module in list(_sys.modules.items())
                     if name.startswith("dlpa.") and name.count(".") == 1})
__version__: str = _dlpa.__version__


def __getattr__(name: str) -> _Any:
    getattr(_dlpa, name)
    return _importlib.import_module(f"{__name__}.{name}")
