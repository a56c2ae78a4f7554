"""clingo's options for search as a tree, which can be changed between calls."""

from __future__ import annotations

from typing import Any, Dict, List, Optional, Tuple

from . import _native

__all__ = ["Configuration"]


def _table(text: str) -> Dict[str, str]:
    return {entry.partition("=")[0]: entry.partition("=")[2] for entry in text.split()}


# With the values that clingo starts with. Most only tune its search, and are checked and have no effect.
_SOLVE = _table("""solve_limit=umax,umax parallel_mode=1,compete global_restarts=no distribute=conflict,global,4,4194303
    integrate=gp,1024,all enum_mode=auto project=no models=-1 opt_mode=opt opt_stop=no""")
_ASP = _table("trans_ext=dynamic eq=3 backprop=0 supp_models=0 no_ufs_check=0 no_gamma=0 eq_dfs=0 dlp_old_map=0")
_SOLVER = _table("""opt_strategy=bb,lin opt_usc_shrink=no opt_heuristic=no restart_on_model=0 lookahead=no
    heuristic=vsids,92 init_moms=1 score_res=auto score_other=all sign_def=asp sign_fix=0 berk_huang=0 vsids_acids=0
    vsids_progress=no nant=0 dom_mod=no save_progress=160 init_watches=least update_mode=propagate acyc_prop=1 seed=1
    no_lookback=false forget_on_step=no strengthen=recursive,all,yes otfs=2 update_lbd=less,0 update_act=0
    reverse_arcs=0 contraction=no loops=shared partial_check=no sign_def_disj=asp rand_freq=0 rand_prob=no restarts=l,60
    reset_restarts=no local_restarts=1 counter_restarts=no block_restarts=no shuffle=no deletion=basic,50,activity
    del_grow=no del_cfl=+,2000,100,20 del_init=3,10,4294967285 del_estimate=1 del_max=2000000,0 del_glue=2,0
    del_on_restart=0""")
_CONTEXT = _table("configuration=auto share=auto learn_explicit=0 sat_prepro=no")
_TESTER: Dict[str, Any] = {"solver": _SOLVER, **_CONTEXT}
_ROOT: Dict[str, Any] = {"tester": _TESTER, "solve": _SOLVE, "asp": _ASP, "solver": _SOLVER, **_CONTEXT,
                         **_table("stats=0 parse_ext=false parse_maxsat=false")}
_TRUTHS = {"1": True, "yes": True, "on": True, "true": True, "0": False, "no": False, "off": False, "false": False}

#: Keys, and the number of a solver other than the first.
Path = Tuple[str, ...]


class Settings:
    """The values that have been set on one Control."""

    def __init__(self, native: _native.Controller) -> None:
        self._native = native
        self._values: Dict[Path, str] = {}
        self._overrides: Dict[str, str] = {}
        self.is_applied = True

    def get(self, path: Path, default: str) -> Optional[str]:
        if path in self._values or path[0] == "tester":
            return self._values.get(path)
        option = path[-1].replace("_", "-")
        given = self._values.get(("solver", path[-1]), self._native.settings().get(option))
        if given is None:
            return default
        if _native.OPTIONS[option][1]:
            return str(int(_TRUTHS[given.lower()]))
        return given + ",compete" if option == "parallel-mode" and "," not in given else given

    def set(self, path: Path, value: str) -> None:
        option = path[-1].replace("_", "-")
        word = f"--{option}={value}"
        if _native.OPTIONS[option][1]:
            if value.lower() not in _TRUTHS:
                raise RuntimeError(f"could not set option value: {path[-1]} is either true or false")
            word = f"--{option}" if _TRUTHS[value.lower()] else ""
        try:
            _native.check_option(word)
        except RuntimeError as error:
            raise RuntimeError(f"could not set option value: {error}") from None
        self._values[path] = value
        if path[0] != "tester" and not any(key.isdigit() for key in path):  # the others only tune
            self._overrides[option] = word
            self.is_applied = False

    def apply(self) -> None:
        self._native.configure([word for word in self._overrides.values() if word])
        self.is_applied = True


class Configuration:
    """A group of options, as attributes whose values are strings. `solver` has an entry for each thread."""

    _settings: Settings
    _path: Path
    _entries: Dict[str, Any]

    def __init__(self, settings: Settings, path: Path = (), entries: Dict[str, Any] = _ROOT) -> None:
        self.__dict__.update(_settings=settings, _path=path, _entries=entries)

    @property
    def keys(self) -> Optional[List[str]]:
        return list(self._entries)

    @property
    def is_array(self) -> bool:
        return self._path[-1:] == ("solver",)

    def description(self, name: str) -> str:
        path, entry = self._find(name)
        if entry is None:
            raise RuntimeError(f"unknown option: {name}")
        key = next(key for key in reversed(path) if not key.isdigit())
        return f"The options of the {key}" if isinstance(entry, dict) else _native.OPTIONS[key.replace("_", "-")][0]

    def _find(self, name: str) -> Tuple[Path, Any]:
        """The name may lead further down, as `solver.0.seed` does. The entry is None if there is none."""
        path, entry = self.__dict__.get("_path", ()), self.__dict__.get("_entries")
        for key in name.split("."):
            if key.isdigit() and path[-1:] == ("solver",):
                path += (key,) if int(key) > 0 else ()
            else:
                path, entry = path + (key,), entry.get(key) if isinstance(entry, dict) else None
        return path, entry

    def __len__(self) -> int:
        threads = self._settings.get(("solve", "parallel_mode"), "1")
        return int(str(threads).partition(",")[0]) if self.is_array else 0

    def __getitem__(self, idx: int) -> Configuration:
        if not 0 <= idx < len(self):
            raise IndexError("invalid index")
        return Configuration(self._settings, self._path + ((str(idx),) if idx > 0 else ()), self._entries)

    def __getattr__(self, name: str) -> Any:
        path, entry = self._find(name)
        if entry is None:
            raise AttributeError(f"no attribute: {name}")
        if isinstance(entry, dict):
            return Configuration(self._settings, path, entry)
        return self._settings.get(path, entry)

    def __setattr__(self, name: str, val: Any) -> None:
        path, entry = self._find(name)
        if not isinstance(entry, str):
            raise AttributeError(f"no option: {name}")
        self._settings.set(path, str(val))
