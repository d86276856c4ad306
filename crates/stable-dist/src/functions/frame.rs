//! Where a point of the line falls on the two halves of a standard law in form C, and back.

use super::half::Half;
use crate::double::Double;
use crate::parameters::{Parameters, Skew};
use crate::shape::Shape;

/// A point Y of the standard law in form C.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub negative: bool,
    /// ln |Y|.
    pub ln_y: f64,
}

/// The law as X = location + scale·(V − shift), where |V| = unit·|Y|·exp(−excess).
///
/// V is standard in form S1 or C. Near α = 1 the whole bulk of the law has |V|/unit within about
/// |1 − α| of 1, so that ratio is taken exactly, and the rest of the scale is the small `excess`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The positive side, then the negative one.
    halves: [Half; 2],
    location: f64,
    scale: f64,
    shift: Double,
    unit: Double,
    excess: f64,
}

impl Frame {
    pub fn new(parameters: &Parameters) -> Self {
        let (alpha, scale) = (parameters.alpha(), parameters.scale());
        let sides = |shape: Shape| [shape.into(), shape.reflected().into()];
        let zero = Double::from(0.0);
        let (halves, skew, shift) = match parameters.skew {
            Skew::S0(beta) | Skew::S1(beta) if beta != 0.0 => {
                let s0 = matches!(parameters.skew, Skew::S0(_));
                if alpha == 1.0 {
                    let skew = Double::from(beta * Half::NEARLY_ONE_TAN);
                    let drift = if s0 { 0.0 } else { parameters.standard_s0_minus_s1(beta) };
                    ([beta, -beta].map(Half::nearly_one), skew, skew - drift.into())
                } else {
                    let skew = Double::tan_half_pi(alpha) * beta.into();
                    (sides(parameters.shape()), skew, if s0 { skew } else { zero })
                }
            }
            _ => (sides(parameters.shape()), zero, zero),
        };
        // The scale in form C is (1 + k²)^(1/2α) times that in form S1.
        let k = skew.high.abs();
        let (unit, excess) = if k > 1.0 {
            (
                skew.abs(),
                -halves[0].one_minus_alpha * libm::log(k) - libm::log1p(1.0 / (k * k)) / 2.0,
            )
        } else {
            (1.0.into(), -libm::log1p(k * k) / 2.0)
        };
        Self { halves, location: parameters.location(), scale, shift, unit, excess: excess / alpha }
    }

    pub fn half(&self, negative: bool) -> Half {
        self.halves[usize::from(negative)]
    }

    /// ln(dx/dy).
    pub fn ln_stretch(&self) -> f64 {
        libm::log(self.scale) + libm::log(self.unit.high) - self.excess
    }

    /// Where `x`, which is not NaN, falls. The origin counts as positive.
    pub fn place(&self, x: f64) -> Place {
        let shrink = if (x - self.location).is_finite() { 1.0 } else { 0.25 };
        let distance = Double::from(shrink * x) - (shrink * self.location).into();
        let standard = distance / (shrink * self.scale).into();
        let v = standard + self.shift;
        let ratio = v.high.abs() / self.unit.high;
        let (negative, ln_ratio) = if (0.5..2.0).contains(&ratio) {
            (v.high < 0.0, libm::log1p((v.abs() - self.unit).high / self.unit.high))
        } else if ratio.is_normal() || ratio.is_finite() && self.shift.high != 0.0 {
            (v.high < 0.0, libm::log(ratio))
        } else {
            // The quotient left the range of f64, which its logarithm does not.
            let ln_distance =
                libm::log((shrink * x - shrink * self.location).abs()) - libm::log(shrink);
            (x < self.location, ln_distance - libm::log(self.scale) - libm::log(self.unit.high))
        };
        Place { negative, ln_y: ln_ratio + self.excess }
    }

    /// The inverse of [`place`](Self::place).
    pub fn point(&self, Place { negative, ln_y }: Place) -> f64 {
        let ln_ratio = ln_y - self.excess;
        let sign = if negative { -1.0 } else { 1.0 };
        let size = if ln_ratio.abs() < 0.5 {
            self.unit + self.unit * libm::expm1(ln_ratio).into()
        } else if ln_ratio.abs() < 600.0 {
            self.unit * libm::exp(ln_ratio).into()
        } else {
            let far = sign * libm::exp(ln_y + self.ln_stretch());
            return if far.is_finite() { far + self.unscale(-self.shift) } else { far };
        };
        self.unscale(size * sign.into() - self.shift)
    }

    /// location + scale·`standard`, rounded once.
    fn unscale(&self, standard: Double) -> f64 {
        let x = (standard * self.scale.into() + self.location.into()).high;
        if x.is_finite() { x } else { libm::fma(standard.high, self.scale, self.location) }
    }
}
