"""Exact samples, and the law, of the extrema of stable Lévy processes.

>>> import stable_extrema as se
>>> law = se.StableProcess(alpha=1.3, rho=0.5).supremum(time=1.0)
>>> law.cdf(law.sample((1000, 50), rng=42)).shape
(1000, 50)

`StableProcess` makes the laws of a path: `Supremum`, `Infimum`, `FirstPassage` and `Joint`.
`Stable` is the stable law itself, and `PositiveStable` is that law given a positive value.
"""

from . import _core
from ._extrema import FirstPassage, Infimum, Supremum
from ._joint import Joint, JointSample, Majorant
from ._law import Law
from ._process import StableProcess
from ._stable import PositiveStable, Stable

__version__ = _core.VERSION

__all__ = [
    "FirstPassage",
    "Infimum",
    "Joint",
    "JointSample",
    "Law",
    "Majorant",
    "PositiveStable",
    "Stable",
    "StableProcess",
    "Supremum",
]

# Pickles then hold the public names, and outlive any change to the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
