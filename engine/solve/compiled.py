"""Compiles kernels with numba, and keeps the machine code in the user's cache folder.

numba's own cache watches only the file of the function that is called, so it goes stale when a
function in another file changes. This one is keyed by all the sources in the kernel's folder.

Kernels are compiled without numba's runtime: they cannot allocate, and they do not count
references to arrays, which two threads would fight over.
"""

import hashlib
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching
from platformdirs import user_cache_path

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


@cache
def _fingerprint(folder: Path) -> str:
    digest = hashlib.sha256(numba.__version__.encode())
    if getattr(sys, "frozen", False):
        digest.update(str(os.path.getmtime(__file__)).encode())  # Each release compiles afresh.
    for source in sorted(folder.glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


class _Locator(caching._CacheLocator):
    def __init__(self, file: str) -> None:
        self._py_file = file
        self._stamp = _fingerprint(Path(file).parent)

    def get_cache_path(self) -> str:
        root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("Shiftwright", appauthor=False)
        return str(Path(root, "kernels", self._stamp))

    def get_source_stamp(self) -> str:
        return self._stamp

    def get_disambiguator(self) -> str:
        return "0"

    @classmethod
    def from_function(cls, py_func: Callable[..., Any], py_file: str) -> "_Locator":
        # In the bundle, `py_file` is relative to a folder that is not the current one.
        locator = cls(sys.modules[py_func.__module__].__file__ or py_file)
        locator.ensure_cache_path()
        return locator


class _Cache(caching.FunctionCache):
    class _impl_class(caching.CompileResultCacheImpl):
        _locator_classes: Any = [_Locator]

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):  # A damaged cache only costs a new compile.
            return super().load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def kernel(function: _Function) -> _Function:
    """A compiled function that Python calls. It releases the interpreter lock."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    with suppress(OSError):  # Without a folder to write to, every start compiles.
        compiled._cache = _Cache(function)
    return cast(_Function, compiled)


def inlined(function: _Function) -> _Function:
    """An inner function that is written into its callers. A call copies its arguments, which for
    tuples of many arrays can cost more than a short function itself."""
    return inner(function, forceinline=True)


def inner(function: _Function, **options: Any) -> _Function:
    """A compiled function that only kernels call."""
    options["no_cpython_wrapper"] = True
    compiled = numba.njit(**_OPTIONS, **options)(function)
    template = compiled.get_call_template

    def without_literals(arguments: Any, keywords: Any) -> Any:
        """numba would compile it again for each constant that it is called with."""
        return template(tuple(map(numba.types.unliteral, arguments)), keywords)

    compiled.get_call_template = without_literals
    return cast(_Function, compiled)


def is_ready(function: Any) -> bool:
    """Whether calling the kernel will need no compiling."""
    index = getattr(function._cache, "_cache_file", None)
    with suppress(Exception):
        return bool(function.signatures or (index and index._load_index()))
    return False
