//! Seeded streams that can be read from any offset, on any number of threads.

use crate::{FirstPassage, Infimum, Joint, JointSample, PositiveStable, Stable, Stats, Supremum};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::{LazyLock, Mutex};
use std::thread;

/// A law that a [`Stream`] can draw from. Only this crate implements it.
pub trait Sampler: Sync + sealed::Sealed {
    /// One sample.
    type Item: Copy + Default + Send;

    /// A shorter `out` must get a prefix of what a longer one gets.
    #[doc(hidden)]
    fn fill_block(&self, ln: bool, rng: &mut dyn Rng, out: &mut [Self::Item]) -> Stats;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! samplers {
    ($item:ty, $stats:expr; $($law:ty),*) => {$(
        impl sealed::Sealed for $law {}

        impl Sampler for $law {
            type Item = $item;

            fn fill_block(&self, ln: bool, rng: &mut dyn Rng, out: &mut [$item]) -> Stats {
                $stats(if ln { self.fill_ln(rng, out) } else { self.fill(rng, out) }, out.len())
            }
        }
    )*};
}

samplers!(f64, |(), n| Stats::without_steps(n); Stable, PositiveStable);
samplers!(f64, |stats, _| stats; Supremum, Infimum, FirstPassage);
samplers!(JointSample, |stats, _| stats; Joint);

/// An endless sequence of independent samples, fixed by a seed and a law.
///
/// Sample number k has the same bits whatever the offset it is read from, the number of threads
/// and the processor. That holds within one version of this crate; across versions only the law
/// is promised. Two laws read from one seed are not independent of each other.
///
/// ```
/// use stable_extrema::{Parameters, StableProcess, Stream};
///
/// let law = StableProcess::new(Parameters::c(1.3, 0.5)?)?.supremum(1.0)?;
/// let (mut whole, mut tail) = (vec![0.0; 100_000], vec![0.0; 1000]);
/// Stream::new(42).fill(&law, 0, &mut whole);
/// Stream::new(42).with_threads(1).fill(&law, 99_000, &mut tail);
/// assert_eq!(whole[99_000..], tail);
/// # Ok::<(), stable_extrema::Error>(())
/// ```
///
/// The sequence is cut into blocks, and block b is keyed by stream b of ChaCha8 with the seed.
/// Threads are started for each call and end with it, so a process that forks is safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stream {
    seed: u64,
    threads: usize,
}

impl Stream {
    /// The samples in a block. Reading from inside a block first draws the part before, so reads
    /// that start on multiples of this waste nothing. It may change between versions.
    pub const BLOCK: usize = 4096;

    /// The stream of `seed`, read on all cores.
    pub fn new(seed: u64) -> Self {
        Self { seed, threads: 0 }
    }

    /// Reads on at most `threads` threads, or on all cores if it is 0.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The number of threads that a long read uses.
    pub fn threads(&self) -> usize {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
        if self.threads == 0 { *CORES } else { self.threads }
    }

    /// Fills `out` with the samples of `law` from number `offset` on.
    ///
    /// The counts returned include the samples drawn to reach an offset inside a block.
    pub fn fill<L: Sampler + ?Sized>(&self, law: &L, offset: u64, out: &mut [L::Item]) -> Stats {
        self.read(law, false, offset, out)
    }

    /// Fills `out` with the logarithms of the magnitudes of what [`fill`](Self::fill) would give.
    pub fn fill_ln<L: Sampler + ?Sized>(&self, law: &L, offset: u64, out: &mut [L::Item]) -> Stats {
        self.read(law, true, offset, out)
    }

    fn read<L: Sampler + ?Sized>(
        &self,
        law: &L,
        ln: bool,
        offset: u64,
        out: &mut [L::Item],
    ) -> Stats {
        if out.is_empty() {
            return Stats::default();
        }
        let (first, skip) = (offset / Self::BLOCK as u64, (offset % Self::BLOCK as u64) as usize);
        let (head, rest) = out.split_at_mut(out.len().min(Self::BLOCK - skip));
        let helpers = if rest.is_empty() {
            0
        } else {
            rest.len().div_ceil(Self::BLOCK).min(self.threads() - 1)
        };
        let blocks =
            Mutex::new((first..).zip([head].into_iter().chain(rest.chunks_mut(Self::BLOCK))));
        let work = || {
            let mut stats = Stats::default();
            while let Some((block, part)) = blocks.lock().ok().and_then(|mut blocks| blocks.next())
            {
                let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
                rng.set_stream(block);
                if block == first && skip > 0 {
                    let mut from_start = vec![L::Item::default(); skip + part.len()];
                    stats += law.fill_block(ln, &mut rng, &mut from_start);
                    part.copy_from_slice(&from_start[skip..]);
                } else {
                    stats += law.fill_block(ln, &mut rng, part);
                }
            }
            stats
        };
        thread::scope(|scope| {
            // A thread that cannot be started only leaves more for the others.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (0..helpers).map_while(spawn).collect();
            let mut stats = work();
            for helper in helpers {
                stats += helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
            stats
        })
    }
}
