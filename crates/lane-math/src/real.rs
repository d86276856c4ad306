//! The arithmetic that formulas are written in, and its scalar instance.

use std::f64::consts::PI;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// The number of lanes, on every processor.
pub const LANES: usize = 8;

/// One `f64`, or [`LANES`] of them.
///
/// A function that takes a `Real` must be `#[inline(always)]`, or it is compiled without the
/// vector instructions. A constant goes on the right of an operator, or through [`Real::splat`].
pub trait Real:
    Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// A truth value for each lane.
    type Mask: Copy
        + Not<Output = Self::Mask>
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>;

    /// `value` in every lane. The receiver only proves that the instructions exist.
    fn splat(self, value: f64) -> Self;
    /// `self < other`.
    fn less(self, other: Self) -> Self::Mask;
    /// `yes` where `mask` holds, and `no` elsewhere.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// The smaller. Neither may be NaN.
    fn min(self, other: Self) -> Self;
    /// The larger. Neither may be NaN.
    fn max(self, other: Self) -> Self;
    /// The magnitude.
    fn abs(self) -> Self;
    /// The magnitude of `self` with the sign of `sign`.
    fn copysign(self, sign: Self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// `self * factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// eˣ.
    fn exp(self) -> Self;
    /// eˣ, faster, for |x| ≤ 707. Elsewhere the result is meaningless.
    fn exp_normal(self) -> Self;
    /// eˣ − 1.
    fn exp_m1(self) -> Self;
    /// ln x.
    fn ln(self) -> Self;
    /// ln x, faster, for a positive normal x. Elsewhere the result is meaningless.
    fn ln_normal(self) -> Self;
    /// ln(1 + x).
    fn ln_1p(self) -> Self;
    /// sin(πx).
    fn sin_pi(self) -> Self;
    /// sin(πx), faster, for |x| ≤ 1/2. Elsewhere the result is meaningless.
    fn sin_pi_small(self) -> Self;
}

/// A [`Real`] of [`LANES`] lanes.
pub trait Lanes: Real {
    /// The lanes `values`. The receiver only proves that the instructions exist.
    fn load(self, values: &[f64; LANES]) -> Self;
    /// The lanes as an array.
    fn to_array(self) -> [f64; LANES];
    /// A bit for each lane where `mask` holds, the first lane lowest.
    fn bits_of(mask: Self::Mask) -> u8;
}

macro_rules! forward {
    ($($name:ident => $function:path),* $(,)?) => {$(
        #[inline(always)]
        fn $name(self) -> Self {
            $function(self)
        }
    )*};
}

// `libm` rather than `std`, whose last bits depend on the platform.
impl Real for f64 {
    type Mask = bool;

    forward!(
        abs => f64::abs, sqrt => f64::sqrt,
        exp => libm::exp, exp_normal => libm::exp, exp_m1 => libm::expm1,
        ln => libm::log, ln_normal => libm::log, ln_1p => libm::log1p,
    );

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn less(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        std::hint::select_unpredictable(mask, yes, no)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        f64::copysign(self, sign)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        libm::fma(self, factor, term)
    }

    #[inline]
    fn sin_pi(self) -> Self {
        let turn = self - 2.0 * libm::rint(self / 2.0);
        Real::min(turn.abs(), 1.0 - turn.abs()).copysign(turn).sin_pi_small()
    }

    #[inline(always)]
    fn sin_pi_small(self) -> Self {
        libm::sin(PI * self)
    }
}
