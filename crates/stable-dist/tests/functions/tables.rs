//! The reference tables. With `--nocapture`, the table of errors in docs/accuracy.md is printed.

use crate::{TOLERANCE, error, ln_error, stable};
use dev_support::reference::{fields, numbers, stable_law};
use stable_dist::{Law, Stable};

const CORNERS: &str = include_str!("../../../dev-support/reference/stable-law-corners.csv");

struct Row {
    region: &'static str,
    place: String,
    /// Of the density, the cdf and the survival function.
    errors: [f64; 3],
    quantile_error: f64,
}

/// How far the quantile of the smaller tail is from `x`, as the error in that tail that would move
/// it so far. The two ulps that rounding x and p can cost are not counted.
fn quantile_error(law: &Stable, x: f64, [ln_pdf, ln_cdf, ln_sf]: [f64; 3]) -> f64 {
    let ln_p = ln_cdf.min(ln_sf);
    if ln_p < 1e-300_f64.ln() {
        return 0.0;
    }
    let found = if ln_cdf < ln_sf { law.quantile(ln_p.exp()) } else { law.isf(ln_p.exp()) };
    let miss = (found - x).abs() - 2.0 * f64::EPSILON * x.abs();
    if miss <= 0.0 { 0.0 } else { miss * (ln_pdf - ln_p).exp() / ln_p.abs().max(1.0) }
}

fn main_table() -> impl Iterator<Item = Row> {
    stable_law().into_iter().map(|row| {
        let (law, x) = (stable(row.form, row.alpha, row.beta), row.x);
        Row {
            region: "main table",
            place: format!("{}, {:?}, {:?}, {x:?}", row.form, row.alpha, row.beta),
            errors: [
                error(law.pdf(x), row.pdf),
                error(law.cdf(x), row.cdf),
                error(law.sf(x), row.sf),
            ],
            quantile_error: quantile_error(&law, x, [row.pdf, row.cdf, row.sf].map(f64::ln)),
        }
    })
}

fn corners() -> impl Iterator<Item = Row> {
    fields(CORNERS).map(|fields| {
        let [alpha, skew, x, pdf, cdf, sf] = numbers(&fields[2..]);
        let law = stable(fields[1], alpha, skew);
        Row {
            region: fields[0],
            place: format!("{}, {alpha:?}, {skew:?}, {x:?}", fields[1]),
            errors: [
                ln_error(law.ln_pdf(x), pdf),
                ln_error(law.ln_cdf(x), cdf),
                ln_error(law.ln_sf(x), sf),
            ],
            quantile_error: quantile_error(&law, x, [pdf, cdf, sf]),
        }
    })
}

fn peak(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().fold(0.0, f64::max)
}

#[test]
fn every_row_is_within_the_tolerance() {
    let rows: Vec<Row> = main_table().chain(corners()).collect();
    assert_eq!(rows.len(), 263 + 720);
    println!(
        "| region | points | mean | peak | quantile peak | worst place (form, α, β or ρ, x) |"
    );
    println!("| --- | --- | --- | --- | --- | --- |");
    for rows in rows.chunk_by(|a, b| a.region == b.region) {
        let worst = rows.iter().max_by(|a, b| peak(a.errors).total_cmp(&peak(b.errors))).unwrap();
        println!(
            "| {} | {} | {:.0e} | {:.0e} | {:.0e} | {} |",
            worst.region,
            rows.len(),
            rows.iter().flat_map(|row| row.errors).sum::<f64>() / (3 * rows.len()) as f64,
            peak(worst.errors),
            peak(rows.iter().map(|row| row.quantile_error)),
            worst.place,
        );
    }
    for Row { place, errors, quantile_error, .. } in rows {
        assert!(errors.iter().all(|&error| error <= TOLERANCE), "{place}: {errors:?}");
        assert!(quantile_error <= TOLERANCE, "{place}: quantile off by {quantile_error:e}");
    }
}

#[test]
fn every_vector_width_gives_the_same_bits() {
    let bits =
        || -> Vec<_> { corners().step_by(7).map(|row| row.errors.map(f64::to_bits)).collect() };
    let results = lane_math::at_every_width(bits);
    assert!(results.iter().all(|result| *result == results[0]));
}
