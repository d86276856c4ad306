//! A seeded stream, read a block at a time so that threads can share a read and Ctrl-C can stop it.

use stable_extrema::{Sampler, Stream};

/// Cuts `out`, which is to hold the samples from `offset` on, where the stream's blocks end, so
/// that no block is drawn twice. Each part comes with its own offset.
pub(crate) fn blocks(offset: u64, out: &mut [f64]) -> impl Iterator<Item = (u64, &mut [f64])> {
    let block = Stream::BLOCK as u64;
    let (first, skip) = (offset / block, (offset % block) as usize);
    let (head, rest) = out.split_at_mut(out.len().min(Stream::BLOCK - skip));
    let rest = (first + 1..).zip(rest.chunks_mut(Stream::BLOCK));
    std::iter::once((offset, head)).chain(rest.map(move |(number, part)| (number * block, part)))
}

/// Fills `out` from `offset` on, on this thread.
pub(crate) fn read<L: Sampler + ?Sized>(
    law: &L,
    seed: u64,
    offset: u64,
    ln: bool,
    out: &mut [L::Item],
) {
    let stream = Stream::new(seed).with_threads(1);
    if ln {
        stream.fill_ln(law, offset, out);
    } else {
        stream.fill(law, offset, out);
    }
}
