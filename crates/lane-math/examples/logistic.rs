//! Logistic variates on the vector path.

use lane_math::{Formula, Real};
use rand::SeedableRng;

struct Logistic;

impl Formula<1, 1> for Logistic {
    #[inline(always)]
    fn eval<V: Real>(&self, [u]: [V; 1]) -> [V; 1] {
        [(u / (-u + 1.0)).ln_normal()]
    }
}

fn main() {
    let mut samples = vec![0.0; 1_000_000];
    lane_math::fill(&Logistic, &mut rand_chacha::ChaCha8Rng::seed_from_u64(1), &mut samples);
    let variance = samples.iter().map(|x| x * x).sum::<f64>() / 1e6;
    let exact = std::f64::consts::PI.powi(2) / 3.0;
    println!("variance {variance:.3} (exactly {exact:.3}), with {}", lane_math::instruction_set());
}
