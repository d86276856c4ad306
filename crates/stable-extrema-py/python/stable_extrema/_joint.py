"""The joint law of the end value, an extremum and its time."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, overload

import numpy as np

from . import _core
from ._arguments import Floats, Rng, random_bytes, real
from ._sampler import Sampler

if TYPE_CHECKING:
    from ._process import StableProcess

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class JointSample(Sequence[T]):
    """Samples of a `Joint` law, which unpack as ``end, extremum, time``.

    Each field is a scalar, a NumPy array or a Dask array of the size that was asked for.
    ``dask.compute(sample)`` computes all five from one pass over the stream.

    Attributes
    ----------
    end
        The value at the horizon. The true one is within `value_error` on either side.
    extremum
        The supremum or infimum. The true one is at most `value_error` further from 0.
    time
        The time of the extremum. The true one is at most `time_error` later.
    value_error, time_error
        The certified errors. Rounding comes on top of them.
    """

    end: T
    extremum: T
    time: T
    value_error: T
    time_error: T

    def __len__(self) -> int:
        return 3

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[T, ...]: ...
    def __getitem__(self, index: int | slice) -> Any:
        return (self.end, self.extremum, self.time)[index]


@dataclass(frozen=True, eq=False)
class Majorant:
    """The faces of one path's concave majorant; for the infimum, of its convex minorant.

    Attributes
    ----------
    lengths, heights
        The time that each face spans and the change in value along it, in order of time.
    sample
        The same path's triple. The faces left out, which may belong anywhere in the order, have
        lengths that total its `time_error` and heights that total at most its `value_error`.
    """

    lengths: Floats
    heights: Floats
    sample: JointSample[np.float64]


@dataclass(frozen=True, repr=False)
class Joint(Sampler[_core.Joint, JointSample[np.float64], JointSample[Floats], JointSample[Any]]):
    """The end value of a process, its extremum and the time of that. `StableProcess.joint` makes one.

    Its samples come as a `JointSample`. They are certified to a tolerance, whereas those of the other
    laws are exact.
    """

    process: "StableProcess"
    time: float = 1.0
    _: KW_ONLY
    tolerance: float = _core.DEFAULT_TOLERANCE
    infimum: bool = False
    breach_rate: float | None = None

    _fields: ClassVar[tuple[int, ...]] = (5,)

    def __post_init__(self) -> None:
        self._convert(real, "time", "tolerance", "breach_rate")
        self._set(infimum=bool(self.infimum))
        self._set(
            _rust=_core.Joint(self.process._rust, self.time, self.tolerance, self.infimum, self.breach_rate)
        )

    def sample_majorant(self, rng: Rng = None) -> Majorant:
        """The faces of one path's concave majorant, with the bound on those left out."""
        lengths, heights, sample = self._rust.sample_majorant(random_bytes(rng, 32))
        return Majorant(np.array(lengths), np.array(heights), self._present(np.array(sample)))

    def _present(self, array: Any) -> JointSample[Any]:
        return JointSample(*array)
