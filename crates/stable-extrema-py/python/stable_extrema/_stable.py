"""The stable law, and its positive part."""

from dataclasses import KW_ONLY, dataclass

from . import _core
from ._arguments import real
from ._law import Law, OneSidedLaw
from ._value import Form, stable_parameters


@dataclass(frozen=True, repr=False)
class Stable(Law):
    """The stable law. Its first four arguments are those of `scipy.stats.levy_stable`.

    Parameters
    ----------
    alpha : float
        The index of stability, in [0.001, 2].
    beta : float, optional
        The skewness, in [-1, 1]. With neither it nor `rho` the law is symmetric.
    loc, scale : float
        The location and scale in the sense of `form`. At alpha = 2 the variance is 2 scale².
    rho : float, optional
        In place of `beta`: P(X > loc) in form C. It is in [0, 1] for alpha ≤ 1, and in
        [1 - 1/alpha, 1/alpha] above.
    form : {"s1", "s0", "c"}, optional
        Nolan's S1 (SciPy's default) or S0, or Zolotarev's C. By default it is "c" with `rho`, and
        otherwise "s1".

    Examples
    --------
    >>> print(Stable(alpha=1, loc=2, scale=3).cdf(5.0).round(12))
    0.75
    """

    alpha: float
    beta: float | None = None
    loc: float = 0.0
    scale: float = 1.0
    _: KW_ONLY
    rho: float | None = None
    form: Form | None = None

    def __post_init__(self) -> None:
        self._convert(real, "loc")
        self._set(_rust=_core.Univariate.stable(stable_parameters(self, self.loc)))


@dataclass(frozen=True, repr=False)
class PositiveStable(OneSidedLaw):
    """S+: a strictly stable variable, given that it is positive. The parameters are those of `Stable`.

    Examples
    --------
    >>> half_normal = PositiveStable(alpha=2)
    >>> print(half_normal.moment(4).round(10))
    12.0
    """

    alpha: float
    _: KW_ONLY
    rho: float | None = None
    beta: float | None = None
    form: Form | None = None
    scale: float = 1.0

    def __post_init__(self) -> None:
        self._set(_rust=_core.Univariate.positive(stable_parameters(self)))
