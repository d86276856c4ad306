from typing import Final, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self

__all__ = [
    "BLOCK",
    "PROFILE",
    "DEFAULT_TOLERANCE",
    "VERSION",
    "Joint",
    "Method",
    "Parameters",
    "Process",
    "Univariate",
]

BLOCK: Final[int]
DEFAULT_TOLERANCE: Final[float]
PROFILE: Final[str]
VERSION: Final[str]

@final
class Parameters:
    def __new__(
        cls, alpha: float, rho: float | None, beta: float | None, form: str, scale: float, location: float
    ) -> Self: ...

@final
class Process:
    def __new__(cls, parameters: Parameters, drift: float) -> Self: ...

@final
class Method:
    @staticmethod
    def auto() -> Method: ...
    @staticmethod
    def lazy(breach_rate: float | None) -> Method: ...
    @staticmethod
    def dcftp(
        burn_in: int | None,
        d: float | None,
        delta: float | None,
        gamma: float | None,
        kappa: float | None,
        m_star: int | None,
    ) -> Method: ...

@final
class Univariate:
    @staticmethod
    def stable(parameters: Parameters) -> Univariate: ...
    @staticmethod
    def positive(parameters: Parameters) -> Univariate: ...
    @staticmethod
    def supremum(process: Process, time: float, method: Method) -> Univariate: ...
    @staticmethod
    def infimum(process: Process, time: float, method: Method) -> Univariate: ...
    @staticmethod
    def first_passage(process: Process, level: float, method: Method) -> Univariate: ...
    def fill(self, out: NDArray[np.float64], seed: int, offset: int, ln: bool, threads: int) -> None: ...
    def evaluate(
        self, name: str, arguments: NDArray[np.float64], out: NDArray[np.float64], threads: int
    ) -> None: ...
    def support(self) -> tuple[float, float]: ...
    def mean(self) -> float | None: ...
    def variance(self) -> float | None: ...
    def absolute_moment(self, order: float) -> float: ...

@final
class Joint:
    def __new__(
        cls, process: Process, time: float, tolerance: float, infimum: bool, breach_rate: float | None
    ) -> Self: ...
    def fill(self, out: NDArray[np.float64], seed: int, offset: int, ln: bool, threads: int) -> None: ...
    def sample_majorant(self, key: bytes) -> tuple[list[float], list[float], list[float]]: ...
