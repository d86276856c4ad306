"""A seeded stream as a Dask array."""

import math
import operator
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import dask.array  # type: ignore[import-not-found, unused-ignore]
import numpy as np
from dask.base import tokenize  # type: ignore[import-not-found, unused-ignore]

from . import _core
from ._arguments import Floats, offset_for, thread_limit, whole

if TYPE_CHECKING:
    from ._sampler import Sampler

# Enough work to hide the scheduler's cost for a task.
USUAL_CHUNK = 2**20
# A graph that builds and ships in seconds.
MOST_CHUNKS = 2**15


class StreamView:
    """An array-like that draws what is sliced from it. Tasks hold this, and no samples."""

    dtype = np.dtype(np.float64)

    def __init__(
        self,
        law: "Sampler[Any, Any, Any, Any]",
        size: tuple[int, ...],
        seed: int,
        offset: int,
        threads: int,
        ln: bool,
    ) -> None:
        self.law, self.size, self.seed, self.offset = law, size, seed, offset
        self.threads, self.ln, self.version = threads, ln, _core.VERSION
        self.shape = law._fields + size
        self.ndim = len(self.shape)

    def __getitem__(self, key: tuple[Any, ...]) -> Floats:
        if self.version != _core.VERSION:
            raise RuntimeError(
                f"this array was made by stable_extrema {self.version}, but a worker has {_core.VERSION}: "
                "a seed gives the same samples only within one version"
            )
        # Dask can merge a later index into a chunk's own, so that x[:10] draws only ten samples.
        at = [place for place, index in enumerate(key) if index is not None][len(self.law._fields)]
        first, count, within = span(key[at], self.size[0])
        row = self.size[1:]
        offset = self.offset + first * math.prod(row)
        rows = self.law._read((count, *row), self.seed, offset, self.ln, self.threads)
        return np.asarray(rows[(*key[:at], within, *key[at + 1 :])])


def span(index: Any, length: int) -> tuple[int, int, Any]:
    """The start and length of the run that `index` picks from, and the index within that run."""
    if isinstance(index, slice):
        picked = range(length)[index]
        first, last = sorted((picked[0], picked[-1])) if picked else (0, -1)
        return first, last + 1 - first, slice(None, None, picked.step)
    places = np.asarray(index, np.int64) % length
    first, last = (int(places.min()), int(places.max())) if places.size else (0, -1)
    return first, last + 1 - first, places - first


def first_axis_chunks(size: tuple[int, ...], chunks: int | Sequence[int] | str) -> int | tuple[int, ...]:
    """The user's `chunks`, checked, with "auto" worked out."""
    if isinstance(chunks, str):
        if chunks == "auto":
            blocks = -(-max(USUAL_CHUNK, -(-math.prod(size) // MOST_CHUNKS)) // _core.BLOCK)
            return -(-blocks * _core.BLOCK // max(1, math.prod(size[1:])))
    elif np.iterable(chunks):
        lengths = tuple(whole("chunks", length) for length in chunks)
        if sum(lengths) == size[0]:
            return lengths
    elif length := whole("chunks", chunks):
        return length
    raise ValueError(
        f"chunks = {chunks!r} is not allowed: it must be 'auto', a positive length, "
        f"or lengths that total {size[0]}, along the first axis"
    )


def lazy_stream(
    law: "Sampler[Any, Any, Any, Any]",
    size: tuple[int, ...],
    seed: int,
    offset: int,
    chunks: int | Sequence[int] | str,
    threads: int | None,
    ln: bool,
) -> Any:
    """The Dask array of what `law._read` gives, or one for each field if a sample has several."""
    if not size or math.prod(size) >= 2**63:
        raise ValueError(f"size = {size} is not allowed: a Dask array needs an axis, and under 2**63 entries")
    view = StreamView(
        law, size, whole("seed", seed), offset_for(size, offset), thread_limit(threads), bool(ln)
    )
    layout = (*law._fields, first_axis_chunks(size, chunks), *size[1:])
    name = f"{type(law).__name__.lower()}-{tokenize(law, size, view.seed, view.offset, view.ln, layout)}"
    meta = np.empty((0,) * view.ndim)
    array = dask.array.from_array(view, layout, name=name, meta=meta)  # type: ignore[no-untyped-call, unused-ignore]
    if not law._fields:
        return array
    # Unlike indexing, this does not write out a task for each chunk until it is computed.
    meta = np.empty((0,) * len(size))
    return [array.map_blocks(operator.getitem, field, drop_axis=0, meta=meta) for field in range(len(array))]
