//! The chance that an insurer is ever ruined, and what ruin looks like when it comes.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rw_max_sampler::{Error, ExponentialDifference, Walk};

fn main() -> Result<(), Error> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let (mean_claim, mean_premium) = (1.0, 1.25);

    // A step is one claim minus the premiums since the last. Ruin is a loss above the capital.
    let losses = Walk::new(ExponentialDifference::new(mean_claim, mean_premium)?)?;

    println!("capital   estimate   standard error   Cramér–Lundberg");
    for capital in [0.0, 10.0, 50.0, 137.0] {
        let ruin = losses.crossing_probability(capital, 2000, &mut rng)?;
        let (estimate, error) = (ruin.probability, ruin.standard_error);
        let exact =
            mean_claim / mean_premium * (capital / mean_premium - capital / mean_claim).exp();
        println!("{capital:7} {estimate:10.3e} {error:16.1e} {exact:17.3e}");
        assert!((estimate - exact).abs() < 5.0 * error && error < 0.01 * estimate);
    }

    let path = losses.path_given_crossing(137.0, &mut rng)?;
    let (claims, deficit) = (path.time(), path.height() - 137.0);
    println!("one ruin from a capital of 137: at claim {claims}, with a deficit of {deficit:.2}");
    Ok(())
}
