"""The law of the supremum in far tails and near the ends of the parameter range.

It inverts the Mellin transform by brute force: the trapezoid rule on a hyperbola, with enough digits
that no cancellation matters, and the step halved until 19 digits stand still. It needs python-flint.

    python supremum_extremes.py          checks it against closed forms and supremum_law.py
    python supremum_extremes.py TABLE    prints TABLE with its last three columns computed afresh
"""

from __future__ import annotations

import csv
import math
import sys
from collections.abc import Callable
from functools import cache

from flint import acb, arb, ctx

INPUTS = ["extremum", "form", "alpha", "skew", "ln_x"]
OUTPUTS = ["ln_cdf", "ln_sf", "ln_x_times_pdf"]


def _double_gamma_ratio(alpha: arb, gap: arb, digits: int) -> Callable[[acb], acb]:
    """z -> ln G(z) - ln G(z + gap) up to a constant, for the double gamma function with periods 1, alpha."""
    short, long = min(alpha, arb(1)), max(alpha, arb(1))

    def sinhc(a: arb) -> list[arb]:
        return [(a / 2) ** (2 * n) / math.factorial(2 * n + 1) for n in range(digits)]

    series = sinhc(gap)
    for bottom in (sinhc(short), sinhc(long)):
        for n in range(1, digits):
            series[n] -= sum(series[k] * bottom[n - k] for k in range(n))
    stirling = [series[n] * math.factorial(2 * n - 2) for n in range(digits - 1, 0, -1)]
    far = 0.45 * digits * float(long)

    def ratio(z: acb) -> acb:
        total = acb(0)
        if gap == 0:
            return total
        while math.hypot(max(float(z.real), 0), float(z.imag)) < far:
            total += (z / short).lgamma() - ((z + gap) / short).lgamma() - gap / short * short.log()
            z += long
        z += (gap - 1 - alpha) / 2
        correction, inverse_square = acb(0), 1 / (z * z)
        for term in stirling:
            correction = correction * inverse_square + term
        return (total + gap / alpha * (z * z.log() - z + correction / z)).mid()

    return ratio


class Supremum:
    """sup of Y on [0, 1], Zolotarev's (C) form, unit scale. Making one sets flint's precision."""

    def __init__(self, alpha: float, form: str, skew: float, reflect: bool = False) -> None:
        """`skew` is rho if `form` is "rho", and the beta of form C if it is "beta"."""
        ctx.prec = 1200
        a = arb(alpha)
        up = a * skew if form == "rho" else (a + skew * (a if alpha <= 1 else a - 2)) / 2
        up = a - up if reflect else up
        self.alpha, self.pole, self.gap = a, {1: a, -1: up}, {1: 1 - up, -1: a - up}
        least = min(float(x) for x in (up, *self.gap.values()) if x != 0)
        self.digits = 27 - int(math.log10(least))
        ctx.dps = 2 * self.digits
        self.ratio = {side: _double_gamma_ratio(a, gap, self.digits) for side, gap in self.gap.items()}
        self.at_zero = sum(ratio(acb(self.pole[side])) for side, ratio in self.ratio.items())
        self.spread = float(sum(self.gap.values()) / a)
        self.centre = float(self.log_mellin(acb(0, 1 / self.spread)).imag) * self.spread
        self._node = cache(self._fresh_node)

    def log_mellin(self, s: acb) -> acb:
        """log E[sup^s]."""
        jumps = sum(ratio(self.pole[side] - side * s) for side, ratio in self.ratio.items())
        return jumps - self.at_zero + s * self.alpha.log() / self.alpha

    def _fresh_node(self, side: int, vertex: float, width: float, lean: int, t: float) -> tuple[acb, ...]:
        """s, ds/dt and the log transform of side * ln sup, on the hyperbola."""
        turn = acb(0, -0.625 * lean)
        s = vertex + acb(0, width) * ((t + turn).sinh() - turn.sinh())
        return s, acb(0, width) * (t + turn).cosh(), self.log_mellin(side * s)

    def _vertex(self, side: int, y: float) -> tuple[float, float]:
        """Where the hyperbola crosses the real axis, and its width there."""
        pole = float(self.pole[side])
        margin = pole / 2 if abs(pole * y) < 12 else 1 / abs(y)
        if self.gap[side] != 0:
            return pole - margin if y > 0 else margin, margin

        def height(s: float) -> float:
            return float((self.log_mellin(acb(side * s)) - arb(s) * y).real) - math.log(s)

        saddle = margin
        for ratio in (2.0, 1.1, 1.01):
            saddle /= ratio**8
            while height(saddle * ratio) < height(saddle):
                saddle *= ratio
        return saddle, saddle / math.sqrt(4 + abs(height(saddle) + math.log(saddle)))

    def _trapezoid(self, side: int, y: float, path: tuple[float, float, int], step: float) -> list[arb]:
        """The tail of side * ln sup at y and the density, or nothing if the integrand grows."""
        first, _, ln_first = self._node(side, *path, 0.0)
        sums, k = [arb(0), arb(0)], 0
        while True:
            s, ds, ln_m = self._node(side, *path, k * step)
            growth = float((ln_m - ln_first - (s - first) * y).real)
            if growth > 10:
                return []
            term = (ln_m - s * y).exp() * ds * (step if k else step / 2) / arb.pi()
            sums = [sums[0] + (term / s).imag, sums[1] + term.imag]
            if growth + float(abs(s / first).log()) < -self.digits * math.log(10):
                return [total.mid() for total in sums]
            k += 1

    def at_log(self, ln_x: float) -> list[arb]:
        """The logarithms of the cdf, the sf and the density of ln sup."""
        side = 1 if ln_x > self.centre else -1
        y = side * ln_x
        vertex, width = self._vertex(side, y)
        for lean in (1, 0):
            step, old = 1 / 16, [arb(0), arb(0)]
            while new := self._trapezoid(side, y, (vertex, width, lean), step):
                if all(abs(a - b) < 1e-19 * a * (1 - new[0]) for a, b in zip(new, old)):
                    tails = [(-new[0]).log1p(), new[0].log()]
                    return [*tails[::side], new[1].log()]
                step, old = step / 2, new
                assert step > 1e-4, f"no convergence at {ln_x}"
        raise AssertionError(f"no contour at {ln_x}")


def _remake(path: str) -> None:
    with open(path) as file:
        rows = [[row[name] for name in INPUTS] for row in csv.DictReader(file)]
    print(",".join(INPUTS + OUTPUTS))
    key = None
    for row in rows:
        if key != row[:4]:
            key, law = row[:4], Supremum(float(row[2]), row[1], float(row[3]), row[0] == "infimum")
        print(",".join(row + [repr(float(value)) for value in law.at_log(float(row[4]))]), flush=True)


def _self_check() -> None:
    import supremum_law

    def report(name: str, error: float, limit: float) -> None:
        print(f"{name}: error {error:.1e}")
        assert error < limit

    for alpha, rho in ((0.02, 0.999), (0.999, 0.999), (1.0, 0.5), (1.5, 0.666666)):
        s = complex(alpha / 2, 3 * alpha)
        levy = complex(supremum_law.Supremum(alpha, rho).log_mellin([s])[0])
        ours = complex(Supremum(alpha, "rho", rho).log_mellin(acb(s)))
        report(f"transform against the Levy integral at ({alpha}, {rho})", abs(ours - levy), 1e-13)
    for y in (-600.0, 0.5, 3.9):
        ln_cdf, ln_sf, _ = Supremum(2, "rho", 0.5).at_log(y)
        half = arb(y).exp() / 2
        error = abs(ln_cdf - half.erf().log()) + abs(ln_sf - half.erfc().log())
        report(f"Brownian at {y}", float(error), 1e-18)
    for y in (-7.9, -1.0):
        got = Supremum(0.5, "rho", 1).at_log(y)[0]
        report(f"Levy at {y}", float(abs(got - (arb(-y / 2).exp() / 2).erfc().log())), 1e-18)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        _remake(sys.argv[1])
    else:
        _self_check()
