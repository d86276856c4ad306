//! The law of each extremum: [`Law`], moments, and set-up on demand.

use crate::{Error, FirstPassage, Infimum, Supremum};
use stable_dist::Law;

/// Methods of [`Law`] from one number to another, passed on to the core.
macro_rules! delegate {
    ($($method:ident($argument:ident)),*) => {$(
        fn $method(&self, $argument: f64) -> f64 {
            self.core.law.$method($argument)
        }
    )*};
}

macro_rules! impl_law {
    ($($variable:ty),*) => {$(
        /// The first call to a density, tail or quantile builds tables, which clones share: see
        /// [`prepare`](Self::prepare). Both tails have a relative error of at most 1e-11, down to
        /// probabilities of 1e-300.
        impl Law for $variable {
            delegate!(pdf(x), ln_pdf(x), cdf(x), ln_cdf(x), sf(x), ln_sf(x));
            delegate!(quantile(p), isf(p));

            fn support(&self) -> (f64, f64) {
                self.core.law.support()
            }

            fn mean(&self) -> Option<f64> {
                self.core.law.mean()
            }

            fn variance(&self) -> Option<f64> {
                self.core.law.variance()
            }
        }

        impl $variable {
            /// E |X|^`order`, for any real order: ∞ where it diverges. It needs no tables.
            pub fn moment(&self, order: f64) -> f64 {
                self.core.law.moment(order)
            }

            /// Builds the tables behind [`Law`] now, instead of on first use. Sampling needs none.
            ///
            /// The tables check themselves. No process is known to fail those checks, but one that
            /// did would give [`Error::LawUnavailable`] here, and NaN for its density, tails and
            /// quantiles.
            pub fn prepare(&self) -> Result<(), Error> {
                self.core.law.prepare()
            }

            /// P(ln |X| ≤ `ln_x`), for values beyond `f64`.
            #[doc(hidden)]
            pub fn cdf_at_ln(&self, ln_x: f64) -> f64 {
                self.core.law.cdf_at_ln(ln_x)
            }

            /// P(ln |X| > `ln_x`), for values beyond `f64`.
            #[doc(hidden)]
            pub fn sf_at_ln(&self, ln_x: f64) -> f64 {
                self.core.law.sf_at_ln(ln_x)
            }
        }
    )*};
}

impl_law!(Supremum, Infimum, FirstPassage);
