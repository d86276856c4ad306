//! Slices in plain arithmetic: a sample in flight on each lane.
//!
//! A lane starts its next sample as soon as it ends a round. The sample is given its place in the
//! output then, before any of its steps is known; in order of ending, short ones would come first.

use super::vector::{LEAST_SLOPE, Steps, VectorSteps};
use super::{Composition, Counts, Job, Lazy, Value};
use crate::perpetuity::Map;
use crate::{Perpetuity, Stats};
use lane_math::{Kernel, LANES, LaneRng, Lanes, dispatch, evaluate};

/// The steps that each lane takes in a batch. A *cell* is one step of one lane.
const ROWS: usize = 16;
const CELLS: usize = ROWS * LANES;

/// Four numbers for each cell: those of a [`Map`] or of a [`Composition`], in order.
type Columns = [[f64; CELLS]; 4];

/// Composes a batch of steps, row by row.
struct Compose<'a> {
    bound: f64,
    /// The compositions in flight.
    flying: &'a mut [[f64; LANES]; 4],
    /// The steps. Each is replaced by its lane's composition after it, or before it if it would
    /// leave the range.
    cells: &'a mut Columns,
}

/// A bit for each cell at which a sample leaves its lane.
struct Ends {
    flat_or_out: u128,
    out_of_range: u128,
}

impl Kernel for Compose<'_> {
    type Output = Ends;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Ends {
        let [slope, intercept, cut, value] = self.flying;
        let mut f = Composition {
            slope: zero.load(slope),
            intercept: zero.load(intercept),
            cut: zero.load(cut),
            value: zero.load(value),
        };
        let (mut ends, mut outs) = ([0; ROWS], [0; ROWS]);
        let columns = self.cells.each_mut().map(|column| column.as_chunks_mut::<LANES>().0);
        for row in 0..ROWS {
            let mut g = f;
            g.push(Map {
                a: zero.load(&columns[0][row]),
                b: zero.load(&columns[1][row]),
                cut: zero.load(&columns[2][row]),
                value: zero.load(&columns[3][row]),
            });
            let out = g.slope.less(zero.splat(LEAST_SLOPE));
            let end = out | !g.cut.less(g.line(zero.splat(self.bound)));
            (ends[row], outs[row]) = (V::bits_of(end), V::bits_of(out));

            macro_rules! keep_and_restart {
                ($($column:literal $field:ident),*) => {$(
                    columns[$column][row] = V::select(out, f.$field, g.$field).to_array();
                    f.$field = V::select(end, zero.splat(Composition::IDENTITY.$field), g.$field);
                )*};
            }
            keep_and_restart!(0 slope, 1 intercept, 2 cut, 3 value);
        }
        (*slope, *intercept) = (f.slope.to_array(), f.intercept.to_array());
        (*cut, *value) = (f.cut.to_array(), f.value.to_array());
        Ends { flat_or_out: u128::from_le_bytes(ends), out_of_range: u128::from_le_bytes(outs) }
    }
}

impl<P: Perpetuity> Lazy<P> {
    pub(super) fn run_lanes<const IN: usize>(&self, bound: f64, job: Job<'_>) -> Stats
    where
        P: VectorSteps<IN>,
    {
        let Job { rng, out, scale, ln, .. } = job;
        let (mut generator, mut cleared) = (LaneRng::new(rng), self.test.cleared_run(rng));
        let (mut uniforms, mut cells) = ([[0.0; CELLS]; IN], [[0.0; CELLS]; 4]);
        let Composition { slope, intercept, cut, value } = Composition::IDENTITY;
        let mut flying = [slope, intercept, cut, value].map(|field| [field; LANES]);
        // For each lane, the place of its sample and the rows that went before it.
        let mut places: [(usize, u64); LANES] = std::array::from_fn(|lane| (lane, 0));
        let (mut next_place, mut rows, mut stats) = (LANES, 0, Stats::default());

        while stats.samples < out.len() as u64 {
            generator.fill(uniforms.as_flattened_mut());
            evaluate(&Steps::<_, false>(self.perpetuity()), &uniforms, &mut cells);
            let mut ends = dispatch(Compose { bound, flying: &mut flying, cells: &mut cells });
            while ends.flat_or_out != 0 {
                let cell = ends.flat_or_out.trailing_zeros() as usize;
                ends.flat_or_out &= ends.flat_or_out - 1;
                let row = rows + (cell / LANES) as u64 + 1;
                let (place, start) =
                    std::mem::replace(&mut places[cell % LANES], (next_place, row));
                next_place += 1;

                // Samples beyond the slice are finished too, so that its length changes nothing.
                let mut counts = Counts { steps: row - start, breaches: 0 };
                let [slope, intercept, cut, value] = cells.each_ref().map(|column| column[cell]);
                let f = || Composition { slope, intercept, cut, value };
                let sample = if ends.out_of_range != 0 && ends.out_of_range >> cell & 1 == 1 {
                    let uniforms = uniforms.each_ref().map(|column| column[cell]);
                    self.out_of_range(f(), uniforms, rng, &mut counts)
                } else if cleared > 0 {
                    cleared -= 1;
                    Value::Plain(value)
                } else {
                    cleared = self.test.cleared_run(rng);
                    let breach = self.test.first_breach_in_doubt(f().threshold(), rng);
                    self.after_test(f(), breach, rng, &mut counts)
                };
                if let Some(slot) = out.get_mut(place) {
                    *slot = sample.output(scale, ln);
                    stats.record(counts.steps, counts.breaches);
                }
            }
            rows += ROWS as u64;
        }
        stats
    }
}
