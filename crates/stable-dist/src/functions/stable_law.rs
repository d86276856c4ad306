//! [`Law`] for the stable law: its two halves, put together.

use super::frame::{Frame, Place};
use super::half::{ln_complement, ln_sum};
use crate::parameters::Skew;
use crate::{Law, Stable};
use std::f64::consts::LN_2;

impl Stable {
    fn frame(&self) -> Frame {
        Frame::new(&self.parameters())
    }

    /// The logarithm of the mass above `x` if `upper`, and of the rest if not.
    fn ln_tail(&self, x: f64, upper: bool) -> f64 {
        if x.is_nan() {
            return x;
        }
        let frame = self.frame();
        let Place { negative, ln_y } = frame.place(x);
        let half = frame.half(negative);
        if half.is_constant() && ln_y == 0.0 {
            // The atom belongs to the cdf, on whichever side it lies.
            return if upper { f64::NEG_INFINITY } else { 0.0 };
        }
        let (outer, inner) = if half.rho == 0.0 {
            (f64::NEG_INFINITY, 0.0)
        } else {
            let (point, ln_rho) = (half.at(ln_y), libm::log(half.rho));
            (ln_rho + point.sf, ln_sum(libm::log(half.one_minus_rho), ln_rho + point.cdf))
        };
        let (wanted, other) = if upper == negative { (inner, outer) } else { (outer, inner) };
        if other < -LN_2 { ln_complement(other) + 0.0 } else { wanted }
    }

    /// The x with mass `p` above it if `upper`, and below it if not.
    fn invert(&self, p: f64, upper: bool) -> f64 {
        if !(0.0..=1.0).contains(&p) {
            return f64::NAN;
        }
        let (p, upper) = if p > 0.5 { (1.0 - p, !upper) } else { (p, upper) };
        let (low, high) = self.support();
        if p == 0.0 {
            return if upper { high } else { low };
        }
        let frame = self.frame();
        let near = frame.half(!upper);
        let place = if p < near.rho {
            let ln_y = near.ln_quantile((near.rho - p) / near.rho, p / near.rho);
            Place { negative: !upper, ln_y }
        } else {
            let far = frame.half(upper);
            let ln_y = far.ln_quantile((p - near.rho) / far.rho, (1.0 - p) / far.rho);
            Place { negative: upper, ln_y }
        };
        frame.point(place)
    }
}

impl Law for Stable {
    fn pdf(&self, x: f64) -> f64 {
        libm::exp(self.ln_pdf(x))
    }

    fn ln_pdf(&self, x: f64) -> f64 {
        if x.is_nan() {
            return x;
        }
        let frame = self.frame();
        let Place { negative, ln_y } = frame.place(x);
        let half = frame.half(negative);
        if half.rho == 0.0 {
            return f64::NEG_INFINITY;
        }
        half.at(ln_y).pdf + (libm::log(half.rho) - frame.ln_stretch())
    }

    fn cdf(&self, x: f64) -> f64 {
        libm::exp(self.ln_cdf(x))
    }

    fn ln_cdf(&self, x: f64) -> f64 {
        self.ln_tail(x, false)
    }

    fn sf(&self, x: f64) -> f64 {
        libm::exp(self.ln_sf(x))
    }

    fn ln_sf(&self, x: f64) -> f64 {
        self.ln_tail(x, true)
    }

    fn quantile(&self, p: f64) -> f64 {
        self.invert(p, false)
    }

    fn isf(&self, p: f64) -> f64 {
        self.invert(p, true)
    }

    fn support(&self) -> (f64, f64) {
        let frame = self.frame();
        let whole_line = (f64::NEG_INFINITY, f64::INFINITY);
        let Some(negative) = [false, true].into_iter().find(|&side| frame.half(!side).rho == 0.0)
        else {
            return whole_line;
        };
        if frame.half(negative).is_constant() {
            let atom = frame.point(Place { negative, ln_y: 0.0 });
            return (atom, atom);
        }
        if self.parameters().alpha() == 1.0 {
            return whole_line;
        }
        // Rounded outwards: at small α much of the mass lies within an ulp of the edge.
        let edge = frame.point(Place { negative, ln_y: f64::NEG_INFINITY });
        let place = frame.place(edge);
        let inside = place.negative == negative && place.ln_y > f64::NEG_INFINITY;
        if negative {
            (f64::NEG_INFINITY, if inside { edge.next_up() } else { edge })
        } else {
            (if inside { edge.next_down() } else { edge }, f64::INFINITY)
        }
    }

    fn mean(&self) -> Option<f64> {
        let (parameters, frame) = (self.parameters(), self.frame());
        if parameters.alpha() > 1.0 {
            let shift = if let Skew::S0(beta) = parameters.skew {
                parameters.s0_minus_s1(beta)
            } else {
                0.0
            };
            return Some(parameters.location() - shift);
        }
        let negative = [false, true].into_iter().find(|&side| frame.half(!side).rho == 0.0)?;
        let ln_y = if frame.half(negative).is_constant() { 0.0 } else { f64::INFINITY };
        Some(frame.point(Place { negative, ln_y }))
    }

    fn variance(&self) -> Option<f64> {
        let (alpha, scale) = (self.parameters().alpha(), self.parameters().scale());
        if alpha > 1.0 {
            return Some(if alpha == 2.0 { 2.0 * scale * scale } else { f64::INFINITY });
        }
        let frame = self.frame();
        (frame.half(false).is_constant() || frame.half(true).is_constant()).then_some(0.0)
    }
}
