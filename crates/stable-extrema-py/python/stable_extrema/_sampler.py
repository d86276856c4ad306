"""The ways to draw samples, which all laws share."""

import struct
from collections.abc import Sequence
from typing import Any, ClassVar, Generic, TypeVar, overload

import numpy as np

from . import _core
from ._arguments import Floats, Rng, Size, offset_for, random_bytes, shape_of, thread_limit, whole
from ._value import Value

Rust = TypeVar("Rust", bound=_core.Univariate | _core.Joint)
# What a law gives for one sample, for an array of them, and for a Dask array of them.
One = TypeVar("One")
Many = TypeVar("Many")
Lazy = TypeVar("Lazy")


class Sampler(Value[Rust], Generic[Rust, One, Many, Lazy]):
    """A law to draw from."""

    # The shape of one sample.
    _fields: ClassVar[tuple[int, ...]] = ()

    @overload
    def sample(
        self, size: None = None, rng: Rng = None, *, threads: int | None = None, ln: bool = False
    ) -> One: ...
    @overload
    def sample(
        self, size: Size, rng: Rng = None, *, threads: int | None = None, ln: bool = False
    ) -> Many: ...
    def sample(
        self, size: Size | None = None, rng: Rng = None, *, threads: int | None = None, ln: bool = False
    ) -> Any:
        """Draw independent samples.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default it is a scalar.
        rng : optional
            Whatever `numpy.random.default_rng` takes. A generator advances by the same amount for
            any size. By default the operating system gives a seed; there is no global state.
        threads : int, optional
            The most threads to use; by default, all cores. It never changes the result.
        ln : bool
            Give the logarithm of each magnitude, which is finite even where the sample is beyond
            float64.

        See Also
        --------
        stream : the samples that Rust and the command line give for a seed.
        """
        # A random block as well as a seed: 64 bits alone would repeat within billions of calls.
        seed, place = struct.unpack("<QQ", random_bytes(rng, 16))
        offset = place // 2 // _core.BLOCK * _core.BLOCK
        return self._present(self._read(shape_of(size), seed, offset, ln, threads))

    @overload
    def rvs(self, size: None = None, random_state: Rng = None, *, rng: Rng = None) -> One: ...
    @overload
    def rvs(self, size: Size, random_state: Rng = None, *, rng: Rng = None) -> Many: ...
    def rvs(self, size: Size | None = None, random_state: Rng = None, *, rng: Rng = None) -> Any:
        """`sample` under SciPy's names: `random_state` means the same as `rng`."""
        if random_state is not None and rng is not None:
            raise TypeError("give random_state or rng, not both")
        return self.sample(size, random_state if rng is None else rng)

    def stream(
        self, size: Size, *, seed: int, offset: int = 0, threads: int | None = None, ln: bool = False
    ) -> Many:
        """Read the stream of `seed` from sample number `offset` on, without drawing those before.

        These are the bits that Rust's ``Stream`` and ``stable-extrema sample --seed --offset`` of the
        same version give. They are not those of ``sample(rng=seed)``. Two laws read from one seed
        are not independent of each other.

        Parameters
        ----------
        size : int or tuple of ints
            The shape of the result, which is filled in C order.
        seed, offset : int
            From 0 to 2**64 - 1.
        threads, ln
            As in `sample`.
        """
        many: Many = self._present(self._read(shape_of(size), seed, offset, ln, threads))
        return many

    def dask_array(
        self,
        size: Size,
        *,
        seed: int,
        offset: int = 0,
        chunks: int | Sequence[int] | str = "auto",
        threads: int | None = 1,
        ln: bool = False,
    ) -> Lazy:
        """What `stream` gives, as a lazy Dask array. It needs the extra ``dask``.

        Each chunk is computed from the seed and its own offset, so the values depend on neither the
        chunking nor the workers.

        Parameters
        ----------
        size, seed, offset, ln
            As in `stream`.
        chunks : int, sequence of ints or "auto"
            The length of a chunk along the first axis, or the length of each; no other axis is cut.
            "auto" is about a million samples, or as many more as keep the chunks to 32768.
        threads : int or None
            The threads for each chunk. Dask's own workers already fill the cores.
        """
        try:
            from ._dask import lazy_stream
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError(
                f"dask_array needs Dask ({error}): pip install 'dask[array,distributed]'", name=error.name
            ) from error
        lazy: Lazy = self._present(lazy_stream(self, shape_of(size), seed, offset, chunks, threads, ln))
        return lazy

    def _read(self, shape: tuple[int, ...], seed: int, offset: int, ln: bool, threads: int | None) -> Floats:
        """Part of a stream, with the fields of a sample along the leading axes."""
        arguments = whole("seed", seed), offset_for(shape, offset), bool(ln), thread_limit(threads)
        # NumPy allocates, since it raises an exception where Rust would abort.
        out = np.empty(self._fields + shape)
        self._rust.fill(out.reshape(-1), *arguments)
        return out

    def _present(self, array: Any) -> Any:
        """What the user gets for the result of `_read`, or for its lazy equal."""
        return array if array.ndim else array[()]
