//! The matrices between one span of a uniform B-spline of any degree and its Bézier points.

use crate::{Approximation, Error, Point, Result, validate};

/// A conversion refuses to lose more than this share of the curve's size to rounding.
const MAX_LOSS: f64 = 1e-6;

/// A square matrix of exact fractions with one denominator: S(n) or R(n).
///
/// ```
/// let s = spline_core::UniformMatrix::b_spline_to_bezier(2)?;
/// assert_eq!((s.numerators(), s.denominator()), (&[vec![1, 1, 0], vec![0, 2, 0], vec![0, 1, 1]][..], 2));
/// # Ok::<(), spline_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UniformMatrix {
    numerators: Vec<Vec<i128>>,
    denominator: i128,
}

impl UniformMatrix {
    /// S(n), from `degree` + 1 neighbouring B-spline points to the Bézier points of their span. Its
    /// denominator is n!. It only averages, so it is safe in f64, but past degree 33 it overflows.
    pub fn b_spline_to_bezier(degree: usize) -> Result<Self> {
        Self::by_recurrence(degree, |lower, n| {
            let mut rows = vec![vec![0_i128; n + 1]; n + 1];
            // A column starts where the one to its right ends, and then integrates the degree below.
            for j in (0..=n).rev() {
                rows[0][j] = if j == n { 0 } else { rows[n][j + 1] };
                for i in 1..=n {
                    let slope = lower.entry(i - 1, j.wrapping_sub(1)).checked_sub(lower.entry(i - 1, j))?;
                    rows[i][j] = rows[i - 1][j].checked_add(slope)?;
                }
            }
            Some(Self { numerators: rows, denominator: lower.denominator.checked_mul(n as i128)? })
        })
    }

    /// R(n), the inverse of S(n), whose entries are whole numbers. Past degree 29 it overflows.
    pub fn bezier_to_b_spline(degree: usize) -> Result<Self> {
        Self::by_recurrence(degree, |lower, n| {
            let entry = |j: usize, i: usize| {
                let (row, factor) = if j < n { (j, j as i128 + 1 - n as i128) } else { (n - 1, n as i128) };
                let left = factor.checked_mul(lower.entry(row, i.wrapping_sub(1)))?;
                left.checked_add((1 - factor).checked_mul(lower.entry(row, i))?)
            };
            let numerators =
                (0..=n).map(|j| (0..=n).map(|i| entry(j, i)).collect()).collect::<Option<_>>()?;
            Some(Self { numerators, denominator: 1 })
        })
    }

    fn by_recurrence(degree: usize, step: impl Fn(&Self, usize) -> Option<Self>) -> Result<Self> {
        let one = Self { numerators: vec![vec![1]], denominator: 1 };
        (1..=degree).try_fold(one, |lower, n| step(&lower, n)).ok_or(Error::Overflow { degree })
    }

    /// Zero outside the matrix.
    fn entry(&self, row: usize, column: usize) -> i128 {
        self.numerators.get(row).and_then(|row| row.get(column)).copied().unwrap_or(0)
    }

    /// The rows, each entry times the denominator.
    pub fn numerators(&self) -> &[Vec<i128>] {
        &self.numerators
    }

    /// What every numerator is divided by.
    pub fn denominator(&self) -> i128 {
        self.denominator
    }

    /// The largest factor by which it can magnify an error: 1 for S(n), and 1·3·5···(2n−1) for R(n).
    pub fn magnification(&self) -> f64 {
        let sums =
            self.numerators.iter().map(|row| row.iter().map(|&entry| (entry as f64).abs()).sum::<f64>());
        sums.fold(0.0, f64::max) / self.denominator as f64
    }

    /// The matrix times one span's `points`, with a bound on what rounding does to them.
    ///
    /// Where that would pass a millionth of the span's size, as with R(n) past degree 9, it is an error.
    pub fn apply(&self, points: &[Point]) -> Result<Approximation<Vec<Point>>> {
        let coordinates: Vec<[f64; 3]> = points.iter().map(|point| point.to_array()).collect();
        Ok(self.apply_coordinates(&coordinates)?.map(|points| points.into_iter().map(Point::from).collect()))
    }

    /// [`UniformMatrix::apply`] in any dimension.
    pub fn apply_coordinates<const N: usize>(
        &self,
        points: &[[f64; N]],
    ) -> Result<Approximation<Vec<[f64; N]>>> {
        let size = self.numerators.len();
        validate::count("points", size, points.len())?;
        if let Some(index) = points.iter().position(|point| !point.iter().copied().all(validate::is_finite)) {
            return Err(Error::NotFinite { what: "point", index });
        }
        let loss = self.loss(1.0)?;
        // Each row sums to 1, so it can work near the origin, where less is lost.
        let origin = points[size / 2];
        let coordinate = |row: &[i128], axis: usize| {
            let term = |(&entry, point): (&i128, &[f64; N])| {
                (point[axis] - origin[axis]) * (entry as f64 / self.denominator as f64)
            };
            origin[axis] + row.iter().zip(points).map(term).sum::<f64>()
        };
        let value =
            self.numerators.iter().map(|row| std::array::from_fn(|axis| coordinate(row, axis))).collect();
        let distance =
            |point: &[f64; N]| point.iter().zip(origin).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt();
        let reach = points.iter().map(distance).fold(0.0, f64::max);
        Ok(Approximation { value, bound: loss * reach + f64::EPSILON * distance(&[0.0; N]) })
    }

    /// Converts a tensor-product patch: each of its `rows` by this matrix, and then each column by `for_columns`, whose
    /// degree may differ. The two magnifications multiply, so the limit on rounding is reached at lower degrees.
    pub fn apply_patch<const N: usize>(
        &self,
        for_columns: &Self,
        rows: &[impl AsRef<[[f64; N]]>],
    ) -> Result<Approximation<Vec<Vec<[f64; N]>>>> {
        validate::count("rows", for_columns.numerators.len(), rows.len())?;
        self.loss(for_columns.magnification())?;
        let rows = rows.iter().map(|row| self.apply_coordinates(row.as_ref())).collect::<Result<Vec<_>>>()?;
        let carried = rows.iter().map(|row| row.bound).fold(0.0, f64::max) * for_columns.magnification();
        let mut patch = Approximation { value: vec![Vec::new(); rows.len()], bound: carried };
        for j in 0..self.numerators.len() {
            let column =
                for_columns.apply_coordinates(&rows.iter().map(|row| row.value[j]).collect::<Vec<_>>())?;
            patch.value.iter_mut().zip(column.value).for_each(|(row, point)| row.push(point));
            patch.bound = patch.bound.max(carried + column.bound);
        }
        Ok(patch)
    }

    /// The share of a span's size that rounding can take, if it is then magnified this much `further`.
    fn loss(&self, further: f64) -> Result<f64> {
        let size = self.numerators.len();
        let loss = (size + 3) as f64 * f64::EPSILON * self.magnification() * further;
        if loss > MAX_LOSS { Err(Error::IllConditioned { degree: size - 1, loss }) } else { Ok(loss) }
    }
}
