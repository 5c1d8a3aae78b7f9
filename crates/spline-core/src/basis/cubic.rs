//! One span of a cubic, from any basis to any other by one matrix.

use std::array::from_fn;

use crate::{Error, Point, Result, validate};

type Matrix = [[f64; 4]; 4];

const BEZIER: Matrix = [[1., 0., 0., 0.], [-3., 3., 0., 0.], [3., -6., 3., 0.], [-1., 3., -3., 1.]];

/// What the four control points of a cubic span mean: the span is `[1, t, t², t³] · matrix · points`.
///
/// A conversion holds for one span. Sliding it along a path gives a wrong curve; for whole paths there is
/// [`Contour::rewritten`](crate::Contour::rewritten).
///
/// ```
/// use spline_core::{Basis, Point};
///
/// let bezier = [1.0, 2.0, 3.0, 4.0].map(|x| Point::xy(x, 0.0));
/// let catmull_rom = Basis::bezier().convert(bezier, &Basis::catmull_rom(1.0)?);
/// assert_eq!(catmull_rom.map(|point| point.x.round()), [-2.0, 1.0, 4.0, 7.0]);
/// # Ok::<(), spline_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Basis {
    matrix: Matrix,
    inverse: Matrix,
}

impl Basis {
    /// The basis with this matrix, whose rows belong to 1, t, t² and t³. It is singular, and an error, if
    /// inverting it would lose more than twelve digits.
    pub fn new(matrix: [[f64; 4]; 4]) -> Result<Self> {
        validate::numbers("matrix entry", matrix.as_flattened())?;
        let basis = Self::invertible(matrix);
        let norm = |matrix: &Matrix| matrix.as_flattened().iter().map(|entry| entry.abs()).sum::<f64>();
        if norm(&basis.matrix) * norm(&basis.inverse) <= 1e12 { Ok(basis) } else { Err(Error::SingularBasis) }
    }

    /// The start, two handles and the end.
    pub fn bezier() -> Self {
        Self::invertible(BEZIER)
    }

    /// The point before the span, its start, its end and the point after it. The handles are the chords
    /// between those divided by 6τ, so `tau` = 1 is the ordinary uniform spline.
    pub fn catmull_rom(tau: f64) -> Result<Self> {
        validate::range("the tension τ", tau, tau != 0.0 && tau.is_finite(), "finite, and not 0")?;
        let k = 1.0 / (6.0 * tau);
        Self::new(product(&BEZIER, &[[0., 1., 0., 0.], [-k, 1., k, 0.], [0., k, 1., -k], [0., 0., 1., 0.]]))
    }

    /// The start, the velocity there, the end and the velocity there.
    pub fn hermite() -> Self {
        Self::invertible([[1., 0., 0., 0.], [0., 1., 0., 0.], [-3., -2., 3., -1.], [2., 1., -2., 1.]])
    }

    /// The start, the end, and then their velocities: the order of *A Primer on Bézier Curves*.
    pub fn point_tangent() -> Self {
        Self::invertible(
            Self::hermite().matrix.map(|[start, leaving, end, arriving]| [start, end, leaving, arriving]),
        )
    }

    /// Four neighbouring control points of a uniform B-spline.
    pub fn b_spline() -> Self {
        let sixths = [[1., 4., 1., 0.], [-3., 0., 3., 0.], [3., -6., 3., 0.], [-1., 3., -3., 1.]];
        Self::invertible(sixths.map(|row| row.map(|entry| entry / 6.0)))
    }

    /// The coefficients of 1, t, t² and t³.
    pub fn power() -> Self {
        Self::invertible(identity())
    }

    /// Its matrix.
    pub fn matrix(&self) -> [[f64; 4]; 4] {
        self.matrix
    }

    /// The matrix that takes control points in this basis to those of the same span in `other`.
    pub fn matrix_to(&self, other: &Self) -> [[f64; 4]; 4] {
        product(&other.inverse, &self.matrix)
    }

    /// The control points in `other` of the span that has these `points` in this basis.
    pub fn convert(&self, points: [Point; 4], other: &Self) -> [Point; 4] {
        apply(&self.matrix_to(other), points)
    }

    /// [`Basis::convert`] in any dimension: a colour, the joints of a robot, or a point times its weight and the weight.
    pub fn convert_coordinates<const N: usize>(&self, points: [[f64; N]; 4], other: &Self) -> [[f64; N]; 4] {
        product(&self.matrix_to(other), &points)
    }

    /// The control points in `other` of the bicubic tensor-product patch that has these `rows` in this basis: each row
    /// is converted, and then each column.
    pub fn convert_patch<const N: usize>(
        &self,
        rows: [[[f64; N]; 4]; 4],
        other: &Self,
    ) -> [[[f64; N]; 4]; 4] {
        let matrix = self.matrix_to(other);
        let rows = rows.map(|row| product(&matrix, &row));
        let columns: [_; 4] = from_fn(|j| product(&matrix, &rows.map(|row| row[j])));
        from_fn(|i| columns.map(|column| column[i]))
    }

    /// The point at `t`, from 0 to 1, of the span that has these `points` in this basis.
    pub fn point_at(&self, points: [Point; 4], t: f64) -> Point {
        apply(&self.matrix, points).into_iter().rfold(Point::ZERO, |sum, coefficient| sum * t + coefficient)
    }

    /// Gauss-Jordan elimination with partial pivoting. A singular matrix gets an inverse that is not finite.
    fn invertible(matrix: Matrix) -> Self {
        let (mut rest, mut inverse) = (matrix, identity());
        for column in 0..4 {
            let size = |row: &usize| rest[*row][column].abs();
            let pivot = (column..4).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(column);
            let divisor = rest[pivot][column];
            for side in [&mut rest, &mut inverse] {
                side.swap(column, pivot);
                side[column] = side[column].map(|entry| entry / divisor);
            }
            for row in (0..4).filter(|&row| row != column) {
                let factor = rest[row][column];
                for side in [&mut rest, &mut inverse] {
                    side[row] = from_fn(|j| side[row][j] - factor * side[column][j]);
                }
            }
        }
        Self { matrix, inverse }
    }
}

fn identity() -> Matrix {
    from_fn(|i| from_fn(|j| f64::from(i == j)))
}

fn product<const N: usize>(a: &Matrix, b: &[[f64; N]; 4]) -> [[f64; N]; 4] {
    from_fn(|i| from_fn(|j| (0..4).map(|k| a[i][k] * b[k][j]).sum()))
}

fn apply(matrix: &Matrix, points: [Point; 4]) -> [Point; 4] {
    matrix.map(|row| points.into_iter().zip(row).map(|(point, factor)| point * factor).sum())
}
