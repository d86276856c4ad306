//! A composition of coupled maps, extended one step at a time into the past.

use crate::perpetuity::Map;
use lane_math::{Ln, Magnitude};

/// x ↦ `value` on [0, `threshold`], and `slope`·x + `intercept` above. It never decreases.
#[derive(Clone, Copy, Debug)]
pub(super) struct Composition<N> {
    pub(super) threshold: N,
    pub(super) value: N,
    pub(super) slope: N,
    intercept: N,
}

impl<N: Magnitude> Composition<N> {
    pub(super) const IDENTITY: Self =
        Self { threshold: N::ZERO, value: N::ZERO, slope: N::ONE, intercept: N::ZERO };

    /// Replaces f by f ∘ `step`.
    ///
    /// The step sends everything up to its cut to its value, where f is evaluated once. Above the
    /// cut it is linear, and f is flat there only if the cut is below f's threshold; but then so is
    /// the step's value, and the two flat pieces join.
    #[inline(always)]
    pub(super) fn push(&mut self, step: Map<N>) {
        self.value = N::choose(
            step.value > self.threshold,
            || self.slope * step.value + self.intercept,
            self.value,
        );
        let reach = if self.threshold > step.cut { self.threshold } else { step.cut };
        self.threshold = reach.minus(step.b) * (N::ONE / step.a);
        self.intercept = self.slope * step.b + self.intercept;
        self.slope = self.slope * step.a;
    }

    /// Whether f is constant on [0, `bound`], exactly or to the last bit.
    #[inline(always)]
    pub(super) fn is_flat(&self, bound: N) -> bool {
        self.threshold >= bound || self.slope * bound + self.intercept <= self.value
    }

    pub(super) fn to_ln(self) -> Composition<Ln> {
        let [threshold, value, slope, intercept] =
            [self.threshold, self.value, self.slope, self.intercept].map(N::to_ln);
        Composition { threshold, value, slope, intercept }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::RngExt;

    fn apply<N: Magnitude>(f: &Composition<N>, x: N) -> f64 {
        (if x <= f.threshold { f.value } else { f.slope * x + f.intercept }).to_ln().0
    }

    #[test]
    fn it_equals_the_maps_applied_one_by_one() {
        let mut rng = dev_support::rng(1);
        for case in 0..20_000 {
            let mut random_map = || {
                let [a, b, rise, share]: [f64; 4] = rng.random();
                let (cut, value) = if rise < 0.4 { (b, b) } else { (b + rise, share * (b + rise)) };
                Map { a: 1.2 * a, b, cut, value }
            };
            let maps: Vec<Map<f64>> = (0..=case % 6).map(|_| random_map()).collect();
            let (mut linear, mut logs) = (Composition::IDENTITY, Composition::IDENTITY);
            for &map in &maps {
                linear.push(map);
                let [a, b, cut, value] = [map.a, map.b, map.cut, map.value].map(f64::to_ln);
                logs.push(Map { a, b, cut, value });
            }
            let x = rng.random_range(-3.0..6.0f64).exp();
            let forward =
                |x: f64, m: &Map<f64>| if m.a * x + m.b <= m.cut { m.value } else { m.a * x + m.b };
            let want = maps.iter().rev().fold(x, forward).ln();
            assert!((apply(&linear, x) - want).abs() < 1e-12);
            assert!((apply(&logs, x.to_ln()) - want).abs() < 1e-12);
        }
    }
}
