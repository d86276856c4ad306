"""The functions of a law on the line, under SciPy's names."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Floats, real, reals, thread_limit
from ._sampler import Sampler

# A float64 for a scalar argument, and an array of them for any other. A union would make type
# checkers refuse `law.cdf(x).mean()` or `law.cdf(1.0) < 0.5`.
Values: TypeAlias = Any


class Law(Sampler[_core.Univariate, np.float64, Floats, Any]):
    """A law on the real line, with the methods of a frozen SciPy distribution.

    Each function takes a real scalar, list or array, and returns float64 in the same shape. NaN
    gives NaN. Both tails are computed directly, so each keeps its relative accuracy when small.
    Long calls release the GIL, and use all cores unless `threads` says fewer.
    """

    def pdf(self, x: ArrayLike, *, threads: int | None = None) -> Values:
        """The density at `x`."""
        return self._evaluate("pdf", reals("x", x), threads)

    def logpdf(self, x: ArrayLike, *, threads: int | None = None) -> Values:
        """The logarithm of the density at `x`, finite where the density only underflows."""
        return self._evaluate("logpdf", reals("x", x), threads)

    def cdf(self, x: ArrayLike, *, threads: int | None = None) -> Values:
        """P(X ≤ x)."""
        return self._evaluate("cdf", reals("x", x), threads)

    def logcdf(self, x: ArrayLike, *, threads: int | None = None) -> Values:
        """ln P(X ≤ x)."""
        return self._evaluate("logcdf", reals("x", x), threads)

    def sf(self, x: ArrayLike, *, threads: int | None = None) -> Values:
        """The survival function, P(X > x)."""
        return self._evaluate("sf", reals("x", x), threads)

    def logsf(self, x: ArrayLike, *, threads: int | None = None) -> Values:
        """ln P(X > x)."""
        return self._evaluate("logsf", reals("x", x), threads)

    def ppf(self, q: ArrayLike, *, threads: int | None = None) -> Values:
        """The x with P(X ≤ x) = `q`: an end of the support at 0 and 1, and NaN outside [0, 1]."""
        return self._evaluate("ppf", reals("q", q), threads)

    def isf(self, q: ArrayLike, *, threads: int | None = None) -> Values:
        """The x with P(X > x) = `q`: an end of the support at 0 and 1, and NaN outside [0, 1]."""
        return self._evaluate("isf", reals("q", q), threads)

    def median(self) -> np.float64:
        """The median."""
        return np.float64(self.ppf(0.5))

    def support(self) -> tuple[np.float64, np.float64]:
        """The lower and the upper end of the support."""
        lower, upper = self._rust.support()
        return np.float64(lower), np.float64(upper)

    def mean(self) -> np.float64:
        """The mean: ±inf if one tail is too heavy for it, and NaN if both are."""
        mean = self._rust.mean()
        return np.float64(math.nan if mean is None else mean)

    def var(self) -> np.float64:
        """The variance: inf if the second moment is infinite, whether or not there is a mean."""
        variance = self._rust.variance()
        return np.float64(math.inf if variance is None else variance)

    def std(self) -> np.float64:
        """The standard deviation."""
        return np.float64(math.sqrt(self.var()))

    def _evaluate(self, name: str, arguments: Floats, threads: int | None) -> Values:
        out = np.empty(arguments.shape)
        self._rust.evaluate(name, arguments.reshape(-1), out.reshape(-1), thread_limit(threads))
        return self._present(out)


class OneSidedLaw(Law):
    """A law on one side of 0, whose moments of every real order are known."""

    def moment(self, order: float, *, absolute: bool = False) -> np.float64:
        """E X^order, or E |X|^order if `absolute`: infinite where it diverges.

        The order may be any real number, except that a negative variable has signed moments only of
        integer order.
        """
        order = real("order", order)
        size = self._rust.absolute_moment(order)
        if absolute or self._rust.support()[0] >= 0:
            return np.float64(size)
        if not order.is_integer():
            raise ValueError(
                f"order = {order} is not allowed: it must be an integer for a negative variable "
                "(absolute=True takes any order)"
            )
        return np.float64(-size if order % 2 else size)
