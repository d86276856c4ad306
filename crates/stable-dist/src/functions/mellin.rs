//! The moments of S+, of real and complex order.
//!
//! At unit scale E Sˢ = Γ(1 + s) Γ(1 − s/α) / (Γ(1 + sρ) Γ(1 − sρ)).

use crate::PositiveStable;
use num_complex::Complex64;
use std::f64::consts::TAU;
use std::ops::{Add, Div, Mul, Sub};

impl PositiveStable {
    /// E S^`order`, which is +∞ where the integral diverges.
    ///
    /// It is finite for orders strictly between −1 and α. The lower limit goes if ρ = 1, and the
    /// upper one if αρ = 1.
    ///
    /// ```
    /// use stable_dist::{Parameters, PositiveStable};
    ///
    /// let half_normal = PositiveStable::new(Parameters::c(2.0, 0.5)?)?;
    /// assert!((half_normal.moment(4.0) - 12.0).abs() < 1e-13);
    /// assert_eq!(half_normal.moment(-1.0), f64::INFINITY);
    /// # Ok::<(), stable_dist::Error>(())
    /// ```
    pub fn moment(&self, order: f64) -> f64 {
        if order.is_nan() {
            f64::NAN
        } else if self.shape.alpha() == 1.0 && self.shape.one_minus_rho() == 0.0 {
            libm::pow(self.scale, order)
        } else if self.has_moment(order) {
            libm::exp(self.ln_mellin(order, libm::lgamma))
        } else {
            f64::INFINITY
        }
    }

    /// The Mellin transform E Sˢ, or `None` unless `s` is finite and the [`moment`](Self::moment)
    /// of order Re `s` exists.
    pub fn mellin(&self, s: Complex64) -> Option<Complex64> {
        (self.has_moment(s.re) && s.im.is_finite()).then(|| self.ln_mellin(s, ln_gamma).exp())
    }

    fn has_moment(&self, order: f64) -> bool {
        order.is_finite()
            && (order > -1.0 || self.shape.one_minus_rho() == 0.0)
            && (order < self.shape.alpha() || self.shape.one_minus_alpha_rho() == 0.0)
    }

    /// Each gamma function below the line is written as the one above it with a shifted argument.
    /// Where the shift is 0 the pair cancels, poles and all, and where it is small it is not lost.
    fn ln_mellin<T>(&self, s: T, ln_gamma: fn(T) -> T) -> T
    where
        T: Copy + From<f64> + Add<Output = T> + Sub<Output = T>,
        T: Mul<f64, Output = T> + Div<f64, Output = T>,
    {
        let pair = |above: T, slope: f64| {
            if slope == 0.0 { T::from(0.0) } else { ln_gamma(above) - ln_gamma(above + s * slope) }
        };
        let alpha = self.shape.alpha();
        pair(T::from(1.0) + s, -self.shape.one_minus_rho())
            + pair((T::from(alpha) - s) / alpha, self.shape.one_minus_alpha_rho() / alpha)
            + s * libm::log(self.scale)
    }
}

/// A logarithm of Γ(z) for Re z > 0, on no particular branch: Stirling's series, after the
/// recurrence has moved z far enough out.
fn ln_gamma(mut z: Complex64) -> Complex64 {
    /// B₂ₙ / (2n(2n − 1)), from the Bernoulli numbers.
    const STIRLING: [f64; 8] = [
        1.0 / 12.0,
        -1.0 / 360.0,
        1.0 / 1260.0,
        -1.0 / 1680.0,
        1.0 / 1188.0,
        -691.0 / 360_360.0,
        1.0 / 156.0,
        -3617.0 / 122_400.0,
    ];
    let mut product = Complex64::ONE;
    while z.norm_sqr() < 64.0 {
        product *= z;
        z += 1.0;
    }
    let inverse = z.finv();
    let series = STIRLING.iter().rfold(Complex64::ZERO, |sum, c| sum * inverse * inverse + c);
    (z - 0.5) * z.ln() - z + libm::log(TAU) / 2.0 + series * inverse - product.ln()
}
