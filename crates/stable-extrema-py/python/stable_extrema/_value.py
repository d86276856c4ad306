"""Objects that are nothing but their parameters."""

import dataclasses
from collections.abc import Callable
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from . import _core
from ._arguments import real

Form: TypeAlias = Literal["s1", "s0", "c"] | Literal["S1", "S0", "C"]
Rust = TypeVar("Rust")


class Value(Generic[Rust]):
    """The base of frozen dataclasses that print, pickle and tokenize as their constructor's arguments."""

    # Built from the fields, and not one of them.
    _rust: Rust

    def __getstate__(self: Any) -> dict[str, Any]:
        fields = sorted(dataclasses.fields(self), key=lambda field: field.kw_only is True)
        values = {field.name: getattr(self, field.name) for field in fields}
        return {name: value for name, value in values.items() if value is not None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        type(self).__init__(self, **state)

    def __repr__(self) -> str:
        arguments = ", ".join(f"{name}={value!r}" for name, value in self.__getstate__().items())
        return f"{type(self).__name__}({arguments})"

    def __dask_tokenize__(self) -> tuple[str, str]:
        # Seeded samples may differ between versions.
        return _core.VERSION, repr(self)

    def _set(self, **values: Any) -> None:
        """Sets attributes during construction, despite the freeze."""
        vars(self).update(values)

    def _convert(self: Any, convert: Callable[[str, Any], Any], *names: str) -> None:
        """Converts the named fields, but for those that are optional and not given."""
        for name in names:
            value = getattr(self, name)
            if value is not None or self.__dataclass_fields__[name].default is not None:
                self._set(**{name: convert(name, value)})


def stable_parameters(owner: Any, location: float = 0.0) -> _core.Parameters:
    """Completes the `alpha`, `rho`, `beta`, `form` and `scale` of `owner`, and validates them."""
    owner._convert(real, "alpha", "rho", "beta", "scale")
    if owner.rho is None and owner.beta is None:
        owner._set(beta=0.0)
    if owner.form is None:
        owner._set(form="s1" if owner.rho is None else "c")
    owner._set(form=str(owner.form).lower())
    return _core.Parameters(owner.alpha, owner.rho, owner.beta, owner.form, owner.scale, location)
