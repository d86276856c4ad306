//! The eight-lane instance of [`Real`].
//!
//! Each polynomial interpolates its function at Chebyshev nodes (`mpmath.chebyfit`), lowest power
//! first.

use crate::real::{LANES, Lanes, Real};
use fearless_simd::{Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8, mask64x8, u64x8};
use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// (eʳ − 1 − r)/r² for |r| ≤ (ln 2)/2.
const EXP: [f64; 10] = [
    0.5000000000000001,
    0.16666666666666669,
    0.04166666666662413,
    0.008333333333330062,
    0.0013888888917213717,
    0.00019841269863053618,
    2.4801521295954376e-5,
    2.7557268459997064e-6,
    2.7620088445409746e-7,
    2.510038549551032e-8,
];

/// (2 atanh(s)/s − 2)/s², in powers of s², for |s| ≤ 3 − 2√2.
const LN: [f64; 7] = [
    0.666666666666667,
    0.39999999999899444,
    0.2857142862600327,
    0.22222211130259878,
    0.18182889455674947,
    0.15331710618210773,
    0.14616585424888623,
];

/// (sin(πx)/x − π)/x², in powers of x², for |x| ≤ 1/2.
const SIN: [f64; 8] = [
    -5.167712780049969,
    2.5501640398773007,
    -0.5992645293189447,
    0.0821458865731029,
    -0.007370430505916944,
    0.0004662998161898394,
    -2.1903497074626018e-5,
    7.697826768224191e-7,
];

/// ln 2 less its `f64`.
const LN_2_REST: f64 = 2.3190468138462996e-17;
const TWO_52: f64 = (1u64 << 52) as f64;
/// Adding this rounds to a whole number, and leaves that number in the low bits.
const ROUNDER: f64 = 1.5 * TWO_52;

#[derive(Clone, Copy)]
pub(crate) struct Vector<S: Simd>(pub(crate) f64x8<S>);

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd> $name for Vector<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl<S: Simd> $name<f64> for Vector<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                Self(self.0.$method(other))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd> Neg for Vector<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<S: Simd> Vector<S> {
    #[inline(always)]
    fn bits(self) -> u64x8<S> {
        self.0.to_bits()
    }

    #[inline(always)]
    fn from_bits(bits: u64x8<S>) -> Self {
        Self(f64x8::from_bits(bits))
    }

    /// Horner's rule on pairs of terms, which halves the chain of dependent operations. The two
    /// largest terms are added one at a time, which rounds less.
    #[inline(always)]
    fn polynomial<const N: usize>(self, coefficients: &[f64; N]) -> Self {
        let (square, pairs) = (self * self, coefficients.as_chunks::<2>().0);
        let mut sum = self.splat(coefficients[N - 1]);
        for (k, &[even, odd]) in pairs.iter().enumerate().skip(1).rev() {
            let pair = self.mul_add(self.splat(odd), self.splat(even));
            sum = if 2 * k + 2 == N { pair } else { sum.mul_add(square, pair) };
        }
        sum.mul_add(self, self.splat(coefficients[1])).mul_add(self, self.splat(coefficients[0]))
    }

    /// Limits `self` to [low, high], letting NaN through.
    #[inline(always)]
    fn limited(self, low: f64, high: f64) -> Self {
        let (low, high) = (self.splat(low), self.splat(high));
        Self::select(self.less(low), low, Self::select(high.less(self), high, self))
    }

    /// Writes x as n ln 2 + r, and returns n + ROUNDER, r and (eʳ − 1 − r)/r².
    #[inline(always)]
    fn exp_parts(self) -> (Self, Self, Self) {
        let rounded = self.mul_add(self.splat(LOG2_E), self.splat(ROUNDER));
        let n = rounded - ROUNDER;
        let r = n.mul_add(self.splat(-LN_2_REST), n.mul_add(self.splat(-LN_2), self));
        (rounded, r, r.polynomial(&EXP))
    }

    /// `self`·2ⁿ from n + ROUNDER, if both `self` and the result are normal.
    #[inline(always)]
    fn shifted(self, rounded: Self) -> Self {
        Self::from_bits(self.bits() + (rounded.bits() << 52))
    }

    /// ln(`self`) − `lift`·ln 2, for a positive normal `self`.
    #[inline(always)]
    fn ln_lifted(self, lift: Self) -> Self {
        // The offset makes the exponent tick over at √2, so that the mantissa is near 1.
        let bits = self.bits() + (1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
        let mantissa = Self::from_bits((bits & ((1 << 52) - 1)) + FRAC_1_SQRT_2.to_bits());
        let exponent =
            Self::from_bits((bits >> 52) | TWO_52.to_bits()) - (lift + (TWO_52 + 1023.0));
        let s = (mantissa - 1.0) / (mantissa + 1.0);
        let square = s * s;
        let ratio = square.polynomial(&LN).mul_add(square, self.splat(2.0));
        s.mul_add(ratio, exponent * LN_2)
    }
}

/// Whether the instruction set fuses a multiply-add by itself.
#[inline(always)]
const fn has_fma<S: Simd>() -> bool {
    cfg!(target_arch = "aarch64") || size_of::<S::f64s>() >= 32
}

/// Out of line: an emulation inlined hundreds of times into a formula takes minutes to compile.
#[inline(never)]
fn emulate_fma(a: [f64; LANES], b: [f64; LANES], c: [f64; LANES]) -> [f64; LANES] {
    std::array::from_fn(|lane| libm::fma(a[lane], b[lane], c[lane]))
}

impl<S: Simd> Real for Vector<S> {
    type Mask = mask64x8<S>;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self(f64x8::splat(self.0.simd, value))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self::Mask {
        self.0.simd_lt(other.0)
    }

    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(mask.select(yes.0, no.0))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs())
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        Self(self.0.copysign(sign.0))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        if const { has_fma::<S>() } {
            return Self(self.0.mul_add_precise(factor.0, term.0));
        }
        self.load(&emulate_fma(self.to_array(), factor.to_array(), term.to_array()))
    }

    #[inline(always)]
    fn exp(self) -> Self {
        // Beyond the limits the result is 0 or ∞ anyway. Two half shifts let the last product
        // overflow or underflow by itself.
        let (rounded, r, tail) = self.limited(-746.0, 710.0).exp_parts();
        let one = self.splat(1.0);
        let half = (rounded - ROUNDER).mul_add(self.splat(0.5), self.splat(ROUNDER));
        let rest = (rounded - half) + ROUNDER;
        tail.mul_add(r, one).mul_add(r, one) * one.shifted(half) * one.shifted(rest)
    }

    #[inline(always)]
    fn exp_normal(self) -> Self {
        let (rounded, r, tail) = self.exp_parts();
        let one = self.splat(1.0);
        tail.mul_add(r, one).mul_add(r, one).shifted(rounded)
    }

    #[inline(always)]
    fn exp_m1(self) -> Self {
        // Half of the result is formed, since 2ⁿ itself can overflow before eˣ does.
        let (rounded, r, tail) = self.limited(-40.0, 710.0).exp_parts();
        let half_power = self.splat(1.0).shifted(rounded - 1.0);
        let result = half_power.mul_add((r * r).mul_add(tail, r), half_power - 0.5) * 2.0;
        Self::select(self.abs().less(self.splat(1e-20)), self, result)
    }

    #[inline(always)]
    fn ln(self) -> Self {
        let (zero, infinity) = (self.splat(0.0), self.splat(f64::INFINITY));
        let subnormal = self.less(self.splat(f64::MIN_POSITIVE));
        let lifted = Self::select(subnormal, self * TWO_52, self);
        let result = lifted.ln_lifted(Self::select(subnormal, self.splat(52.0), zero));
        let edge = Self::select(self.0.simd_eq(0.0), -infinity, self.splat(f64::NAN));
        Self::select(zero.less(self), Self::select(self.less(infinity), result, self), edge)
    }

    #[inline(always)]
    fn ln_normal(self) -> Self {
        self.ln_lifted(self.splat(0.0))
    }

    #[inline(always)]
    fn ln_1p(self) -> Self {
        let (sum, zero) = (self + 1.0, self.splat(0.0));
        let lost = (self - (sum - 1.0)) / sum;
        sum.ln() + Self::select(lost.abs().less(self.splat(1.0)), lost, zero)
    }

    #[inline(always)]
    fn sin_pi(self) -> Self {
        let turn = self - Self((self * 0.5).0.round_ties_even()) * 2.0;
        let (size, rest) = (turn.abs(), -turn.abs() + 1.0);
        Self::select(rest.less(size), rest, size).copysign(turn).sin_pi_small()
    }

    #[inline(always)]
    fn sin_pi_small(self) -> Self {
        let square = self * self;
        square.polynomial(&SIN).mul_add(square, self.splat(PI)) * self
    }
}

impl<S: Simd> Lanes for Vector<S> {
    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Self {
        Self(f64x8::load_array_ref(self.0.simd, values))
    }

    #[inline(always)]
    fn to_array(self) -> [f64; LANES] {
        self.0.to_array()
    }

    #[inline(always)]
    fn bits_of(mask: Self::Mask) -> u8 {
        mask.to_bitmask() as u8
    }
}
