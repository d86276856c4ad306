"""Writes stable-law-corners.csv: seeded random points of the stable law, most of them in hard places.

Run it as `python stable_law_corners.py > stable-law-corners.csv`. Arguments give another number of
points for each region and another seed.
"""

from __future__ import annotations

import math
import random
import sys
from collections.abc import Callable

import mpmath as mp
from stable_law import evaluate

Point = tuple[str, float, float, float]
draw = random.Random()


def sign() -> float:
    return draw.choice((-1.0, 1.0))


def decades(low: float, high: float) -> float:
    return float(f"{10 ** draw.uniform(low, high):.4g}")


def between(low: float, high: float) -> float:
    return round(draw.uniform(low, high), 3)


def form() -> str:
    return draw.choice(("s0", "s1"))


def any_beta() -> float:
    return draw.choice((between(-1, 1), between(-1, 1), sign(), sign() * decades(-12, -1), almost_one()))


def almost_one() -> float:
    return sign() * (1 - decades(-16, -2))


def any_x() -> float:
    return sign() * draw.choice((decades(-9, 12), decades(-1.5, 1.5)))


def skew(alpha: float, beta: float) -> float:
    return float(beta * mp.tan(mp.pi * alpha / 2))


def body() -> Point:
    return form(), between(0.3, 2), between(-1, 1), sign() * decades(-1.5, 1.5)


def far() -> Point:
    return form(), between(0.3, 2), any_beta(), sign() * draw.choice((decades(-9, -1), decades(1, 12)))


def small_alpha() -> Point:
    return form(), decades(math.log10(0.03), -0.5), any_beta(), sign() * decades(-9, 12)


def tiny_alpha() -> Point:
    return "s1", decades(-3, math.log10(0.03)), any_beta(), sign() * decades(-20, 20)


def near_one() -> Point:
    return "s0", 1 + sign() * decades(-15.5, -1), any_beta(), any_x()


def near_one_s1() -> Point:
    alpha, beta = 1 + sign() * decades(-11, -1), any_beta()
    return "s1", alpha, beta, draw.choice((0, 1, 1)) * skew(alpha, beta) + sign() * decades(-1, 1.5)


def one() -> Point:
    return form(), 1.0, any_beta(), any_x()


def near_two() -> Point:
    return form(), 2 - decades(-15.5, -1), any_beta(), sign() * decades(-1, 2)


def light_side(beta: float) -> Point:
    """A point at which the light tail that the sign of beta would give is between 1 and e^-100000."""
    alpha = draw.choice((between(0.03, 0.99), between(1.01, 2), 1 + sign() * decades(-8, -2)))
    a, depth = mp.mpf(alpha), draw.choice((decades(-1, 2), decades(0, 5)))
    size = a * (depth / abs(1 - a)) ** (1 - 1 / a) / abs(mp.cospi(a / 2)) ** (1 / a)
    x = size * math.copysign(1, beta * (1 - alpha))
    if alpha > 0.3 and draw.random() < 0.5:
        return "s0", alpha, beta, float(x - beta * mp.tan(mp.pi * a / 2))
    return "s1", alpha, beta, float(x)


def s0_origin() -> Point:
    alpha, beta = between(0.03, 0.6), any_beta()
    return "s0", alpha, beta, -skew(alpha, beta) + sign() * decades(-15, -3)


def form_c() -> Point:
    if draw.random() < 0.4:
        return "c", between(0.03, 0.99), decades(-12, -1), any_x()
    distance, end = decades(-12, -1), decades(-12, -0.3)
    alpha = 1 + sign() * distance
    width = distance + end
    return "c", alpha, min(1, 1 / alpha) - end / 2, 1 + sign() * width * decades(-1, 1.5)


REGIONS: dict[str, Callable[[], Point]] = {
    "body": body,
    "far": far,
    "small alpha": small_alpha,
    "tiny alpha": tiny_alpha,
    "near 1 in S0": near_one,
    "near 1 in S1": near_one_s1,
    "alpha 1": one,
    "near 2": near_two,
    "light tail": lambda: light_side(sign()),
    "nearly light": lambda: light_side(almost_one()),
    "origin in S0": s0_origin,
    "form C": form_c,
}


def main(count: int = 60, seed: int = 1) -> None:
    draw.seed(seed)
    print("region,form,alpha,beta_or_rho,x,ln_pdf,ln_cdf,ln_sf")
    for region, make in REGIONS.items():
        rows = 0
        while rows < count:
            point = make()
            pdf, cdf, sf = evaluate(*point)
            tails = [
                mp.log(own) if own < other else mp.log1p(-other) for own, other in ((cdf, sf), (sf, cdf))
            ]
            logs = [mp.log(pdf), *tails]
            # Outside the support there is nothing to check, and `evaluate` stops near exp(-e^60).
            if min(logs) > -1e20:
                print(region, *point, *(repr(float(log)) for log in logs), sep=",", flush=True)
                rows += 1


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
