//! The density, the tails, the quantiles and the transforms.

mod mellin;
