//! The characteristic function of the stable law.

use super::half::sin_pi;
use crate::Stable;
use crate::parameters::Skew;
use crate::shape::tan_half_pi;
use num_complex::Complex64;
use std::f64::consts::FRAC_2_PI;

impl Stable {
    /// E e^(itX).
    ///
    /// ```
    /// use stable_dist::{Complex64, Parameters, Stable};
    ///
    /// let cauchy = Stable::new(Parameters::s1(1.0, 0.0)?.with_location(3.0)?);
    /// let expected = Complex64::new(-2.0, 6.0).exp();
    /// assert!((cauchy.characteristic_function(2.0) - expected).norm() < 1e-16);
    /// # Ok::<(), stable_dist::Error>(())
    /// ```
    pub fn characteristic_function(&self, t: f64) -> Complex64 {
        if t == 0.0 {
            return Complex64::ONE;
        }
        let parameters = self.parameters();
        let (alpha, scale) = (parameters.alpha(), parameters.scale());
        let size = scale * t.abs();
        let (ln_size, power) = if size.is_normal() {
            (libm::log(size), libm::pow(size, alpha))
        } else {
            let ln_size = libm::log(scale) + libm::log(t.abs());
            (ln_size, libm::exp(alpha * ln_size))
        };
        // The logarithm is −decay + i·turn for t > 0 and location 0.
        let (decay, turn) = match parameters.skew {
            Skew::S0(0.0) | Skew::S1(0.0) => (power, 0.0),
            Skew::S0(beta) if alpha == 1.0 => (power, -beta * FRAC_2_PI * size * ln_size),
            Skew::S1(beta) if alpha == 1.0 => {
                (power, -beta * FRAC_2_PI * size * libm::log(t.abs()))
            }
            Skew::S0(beta) => {
                // power − size, which cancels as α → 1 just as the tangent grows.
                let ln_ratio = (alpha - 1.0) * ln_size;
                let excess =
                    if ln_ratio.abs() < 1.0 { size * libm::expm1(ln_ratio) } else { power - size };
                (power, beta * tan_half_pi(alpha) * excess)
            }
            Skew::S1(beta) => (power, beta * tan_half_pi(alpha) * power),
            Skew::Rho(_) | Skew::CBeta(_) => {
                let shape = parameters.shape();
                // cos πα(ρ − 1/2), which is small near α = 1 at either end of the range of ρ.
                let cosine = if alpha > 1.0 {
                    let gap =
                        shape.one_minus_alpha_rho().min(shape.reflected().one_minus_alpha_rho());
                    sin_pi((alpha - 1.0) / 2.0 + gap)
                } else {
                    sin_pi((1.0 - alpha) / 2.0 + alpha * shape.rho().min(shape.one_minus_rho()))
                };
                (power * cosine, power * sin_pi(alpha * (shape.rho() - 0.5)))
            }
        };
        match libm::exp(-decay) {
            0.0 => Complex64::ZERO,
            modulus => {
                Complex64::from_polar(modulus, t.signum() * turn + parameters.location() * t)
            }
        }
    }
}
