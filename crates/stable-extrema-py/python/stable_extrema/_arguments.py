"""Checks of the types of arguments. The ranges of a law's parameters are checked in Rust."""

import math
import numbers
import operator
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Size: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
Rng: TypeAlias = (
    int
    | np.integer[Any]
    | Sequence[int]
    | NDArray[np.integer[Any]]
    | np.random.SeedSequence
    | np.random.BitGenerator
    | np.random.Generator
    | np.random.RandomState
    | None
)

STREAM_LENGTH = 2**64


def reals(name: str, values: ArrayLike) -> Floats:
    """`values` as Rust can read them, without a copy if they are so already."""
    array = np.asarray(values)
    if array.dtype.kind == "O":
        # NumPy would turn None into NaN, and parse strings.
        for value in array.flat:
            if not isinstance(value, numbers.Real | Decimal):
                raise TypeError(f"{name} must be real, not {type(value).__name__}")
    elif not np.can_cast(array.dtype, np.float64, "same_kind"):
        raise TypeError(f"{name} must be real, not {array.dtype.name}")
    array = np.asarray(array, np.float64, order="C")
    return array if array.flags.aligned else array.copy()


def real(name: str, value: Any) -> float:
    """One real number, with no sign on zero, so that equal laws print and tokenize alike."""
    array = reals(name, value)
    if array.ndim:
        raise TypeError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array) + 0.0


def whole(name: str, value: Any) -> int:
    """An integer that fits Rust's u64."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number < 2**64:
        raise ValueError(f"{name} = {number} is not allowed: it must be from 0 to 2**64 - 1")
    return number


def shape_of(size: Size | None) -> tuple[int, ...]:
    """The shape that NumPy's `size` stands for."""
    if size is None:
        return ()
    lengths = size if np.iterable(size) else [size]
    return tuple(whole("size", length) for length in lengths)


def thread_limit(threads: int | None) -> int:
    """The limit as Rust takes it, where 0 is all cores."""
    return 0 if threads is None else whole("threads", threads)


def offset_for(shape: tuple[int, ...], offset: int) -> int:
    """An offset from which the stream can fill this shape."""
    offset, count = whole("offset", offset), math.prod(shape)
    if offset + count > STREAM_LENGTH:
        raise ValueError(f"offset + size = {offset + count} is not allowed: it must be at most 2**64")
    return offset


def random_bytes(rng: Rng, count: int) -> bytes:
    """Bytes from whatever `numpy.random.default_rng` takes. Old NumPy refuses a `RandomState` there."""
    return (rng if isinstance(rng, np.random.RandomState) else np.random.default_rng(rng)).bytes(count)
