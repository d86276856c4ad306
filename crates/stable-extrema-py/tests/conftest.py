import pytest

import stable_extrema as se

PROCESS = se.StableProcess(1.3, rho=0.55, scale=2)
LAWS = {
    "supremum": PROCESS.supremum(3),
    "infimum": PROCESS.infimum(0.5),
    "first_passage": PROCESS.first_passage(-2),
    "stable": se.Stable(1.7, 0.3, -1, 2),
    "positive": se.PositiveStable(0.8, rho=0.7, scale=3),
}


@pytest.fixture(params=LAWS)
def law(request):
    """Each law on the line."""
    return LAWS[request.param]


@pytest.fixture(params=[*LAWS, "joint"])
def sampler(request):
    """Each law that can be sampled."""
    return LAWS.get(request.param, PROCESS.joint(2, tolerance=1e-3))
