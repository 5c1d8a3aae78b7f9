//! Polynomials in Bernstein form, which lie between their least and their greatest coefficient.

use std::ops::{Add, Mul};

use smallvec::SmallVec;

pub(super) type Coefficients = SmallVec<[f64; 10]>;

/// The coefficients of the first and of the second half, by de Casteljau's algorithm.
pub(super) fn halves(coefficients: &[f64]) -> [Coefficients; 2] {
    let [mut before, mut after] = [(); 2].map(|()| Coefficients::from_slice(coefficients));
    let (firsts, row) = (&mut before[..], &mut after[..]);
    for count in (1..row.len()).rev() {
        for i in 0..count {
            row[i] = 0.5 * (row[i] + row[i + 1]);
        }
        firsts[row.len() - count] = row[0];
    }
    [before, after]
}

/// An upper bound on the polynomial from 0 to 1, if one within `limit` is found in so many `halvings`.
pub(super) fn upper_bound(coefficients: &[f64], limit: f64, halvings: u32) -> Option<f64> {
    if coefficients.iter().all(|&value| value <= limit) {
        return Some(
            coefficients.iter().fold(f64::MIN, |most, &value| if value > most { value } else { most }),
        );
    }
    if halvings == 0 || !(coefficients[0] <= limit && coefficients[coefficients.len() - 1] <= limit) {
        return None;
    }
    let [before, after] = halves(coefficients);
    Some(upper_bound(&before, limit, halvings - 1)?.max(upper_bound(&after, limit, halvings - 1)?))
}

/// The greatest value of a cubic from 0 to 1.
#[inline]
pub(super) fn cubic_maximum([p0, p1, p2, p3]: [f64; 4]) -> f64 {
    // The derivative is a·t² + 2b·t + c. Of two forms of its falling root, this takes the one that cancels nothing.
    let (c, b) = (p1 - p0, (p2 - p1) - (p1 - p0));
    let a = (p3 - p2) - (p2 - p1) - b;
    let root = (b * b - a * c).sqrt();
    let t = if b <= 0.0 { c / (root - b) } else { -(b + root) / a };
    let peak = if t > 0.0 && t < 1.0 { p0 + t * (3.0 * c + t * (3.0 * b + t * a)) } else { p0 };
    peak.max(p0).max(p3)
}

/// Calls `visit` with intervals, each of which holds at most one root where the polynomial rises. Together they
/// hold all such roots. By Descartes' rule, there are no more roots than the coefficients change sign.
pub(super) fn isolate_rising_roots(
    coefficients: &[f64],
    [from, to]: [f64; 2],
    visit: &mut impl FnMut([f64; 2]),
) {
    let (mut changes, mut last) = (0, 0.0);
    for &value in coefficients.iter().filter(|&&value| value != 0.0) {
        changes += u32::from(last != 0.0 && (value > 0.0) != (last > 0.0));
        last = value;
    }
    if changes > 1 && to - from > 1e-12 {
        let ([before, after], middle) = (halves(coefficients), from.midpoint(to));
        if after[0] == 0.0 {
            visit([middle; 2]);
        }
        isolate_rising_roots(&before, [from, middle], visit);
        isolate_rising_roots(&after, [middle, to], visit);
    } else if changes > 1 || (changes == 1 && last > 0.0) {
        visit([from, to]);
    }
}

/// Row `n` of Pascal's triangle. Coefficients that are multiplied by it are *scaled*.
pub(super) fn binomials(n: usize) -> impl Iterator<Item = f64> {
    (0..=n).scan(1.0, move |next, i| Some(std::mem::replace(next, *next * (n - i) as f64 / (i + 1) as f64)))
}

/// Adds the product of two polynomials to `sum`. With scaled coefficients, that is a convolution.
#[inline(always)]
pub(super) fn add_product<T>(sum: &mut [T], these: &[T], those: &[f64])
where
    T: Copy + Add<Output = T> + Mul<f64, Output = T>,
{
    for (i, &this) in these.iter().enumerate() {
        for (j, &that) in those.iter().enumerate() {
            sum[i + j] = sum[i + j] + this * that;
        }
    }
}
