"""A stable process, from which the laws of its path are made."""

from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING

from . import _core
from ._arguments import real
from ._extrema import FirstPassage, Infimum, Supremum, Tuning
from ._joint import Joint
from ._value import Form, Value, stable_parameters

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False)
class StableProcess(Value[_core.Process]):
    """A stable Lévy process that starts at 0, given by the law of its value at time 1.

    Parameters
    ----------
    alpha : float
        The index of stability, in [0.001, 2].
    rho : float, optional
        The probability of a positive value, without the drift: form C. It is in [0, 1] for
        alpha ≤ 1, and in [1 - 1/alpha, 1/alpha] above.
    beta : float, optional
        In place of `rho`: the skewness, in [-1, 1]. With neither the process is symmetric.
    form : {"s1", "s0", "c"}, optional
        By default it is "c" with `rho`, and otherwise "s1", as in SciPy. Forms S0 and S1 at
        alpha = 1 need beta = 0.
    scale : float
        The scale in the sense of `form`. At alpha = 2 the variance is 2 scale² for each unit of time.
    drift : float
        The location in the sense of `form`. Form S0 with skewness drifts even when this is 0. Only
        `joint` takes a process that drifts.

    Examples
    --------
    >>> brownian = StableProcess(alpha=2, scale=0.5**0.5)
    >>> print(brownian.supremum(time=4).sf(2 * 1.959964).round(6))
    0.05
    """

    alpha: float
    _: KW_ONLY
    rho: float | None = None
    beta: float | None = None
    form: Form | None = None
    scale: float = 1.0
    drift: float = 0.0

    def __post_init__(self) -> None:
        self._convert(real, "drift")
        self._set(_rust=_core.Process(stable_parameters(self), self.drift))

    def supremum(self, time: float = 1.0, **tuning: "Unpack[Tuning]") -> Supremum:
        """The law of the largest value on [0, `time`].

        The keywords change the cost of a sample and the seeded stream, never the law. A tuning implies
        its method.

        Other Parameters
        ----------------
        method : {"auto", "lazy", "dcftp"}
            "auto", the default, takes a closed form where there is one, and otherwise "lazy". "dcftp"
            is the far slower algorithm of González Cázares, Mijatović and Uribe Bravo.
        breach_rate : float
            For "lazy": the bound, in (0, 0.9], on the chance that the far past is simulated.
        burn_in, m_star : int
            For "dcftp": the steps back at which it starts, and the lag from which it uses Markov's
            bound.
        d, delta, gamma, kappa : float
            For "dcftp": its rates, with 0 < delta < d < 1/(alpha rho); the order of Markov's bound,
            with 0 < gamma < alpha; and the margin by which its walk is simulated ahead.
        """
        return Supremum(self, time, **tuning)

    def infimum(self, time: float = 1.0, **tuning: "Unpack[Tuning]") -> Infimum:
        """The law of the least value on [0, `time`]. The keywords are those of `supremum`."""
        return Infimum(self, time, **tuning)

    def first_passage(self, level: float, **tuning: "Unpack[Tuning]") -> FirstPassage:
        """The law of the first time above a positive `level`, or below a negative one.

        The time is infinite if paths only move away from the level. The keywords are those of
        `supremum`.
        """
        return FirstPassage(self, level, **tuning)

    def joint(
        self,
        time: float = 1.0,
        *,
        tolerance: float = _core.DEFAULT_TOLERANCE,
        infimum: bool = False,
        breach_rate: float | None = None,
    ) -> Joint:
        """The joint law of the value at `time`, the supremum until then, and when it was reached.

        Parameters
        ----------
        time : float
            The horizon T.
        tolerance : float
            Each sample is within tolerance·(scale·T^(1/alpha) + |drift|·T) in its values, and
            tolerance·T in its time, of one with the true law. The cost grows with the logarithm.
        infimum : bool
            Take the infimum in place of the supremum.
        breach_rate : float, optional
            Tunes the test that certifies the error, as in `supremum`.
        """
        return Joint(self, time, tolerance=tolerance, infimum=infimum, breach_rate=breach_rate)
