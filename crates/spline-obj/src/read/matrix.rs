//! The curve types `bmatrix` and `taylor`, whose spans are polynomials in any basis, as Béziers.

use spline_core::{Bezier, BezierOptions, Contour, Control, Curve, MAX_DEGREE, Point};
use spline_io::{Error, Limits, Result};

use super::statement::Statement;

/// A span whose Bézier weights are not all positive is halved up to this often, until they are.
const MAX_HALVINGS: u32 = 12;

/// What `bmat u` and `step` set. They hold until they are set again.
#[derive(Default)]
pub(super) struct Declared<'a> {
    matrix: Option<(Statement<'a>, Vec<f64>)>,
    step: Option<usize>,
}

impl<'a> Declared<'a> {
    pub(super) fn set_matrix(&mut self, bmat: Statement<'a>) -> Result<()> {
        let mut words = bmat.words();
        match words.next() {
            Some("u") => {
                self.matrix = Some((bmat, words.map(|word| bmat.number(word)).collect::<Result<_>>()?));
            }
            // Only surfaces have this one.
            Some("v") => {}
            _ => return Err(bmat.error("a basis matrix starts with `bmat u` or `bmat v`")),
        }
        Ok(())
    }

    pub(super) fn set_step(&mut self, step: Statement) -> Result<()> {
        let size = step.words().next().and_then(|word| word.parse().ok()).filter(|&size| size > 0);
        self.step = Some(size.ok_or_else(|| step.error("`step` needs a whole number above 0"))?);
        Ok(())
    }

    /// The basis of a `bmatrix` curve.
    pub(super) fn basis(&self, curv: Statement, degree: usize) -> Result<Matrix> {
        let size = size(curv, degree)?;
        let (bmat, entries) =
            self.matrix.as_ref().ok_or_else(|| curv.error("no `bmat u` comes before this curve"))?;
        if entries.len() != size * size {
            let (needed, found) = (size * size, entries.len());
            return Err(bmat.error(format!(
                "a basis matrix of degree {degree} needs {needed} numbers, and has {found}"
            )));
        }
        let step = self.step.ok_or_else(|| curv.error("no `step` comes before this curve"))?;
        Ok(Matrix::new(size, step, |point, power| entries[point * size + power]))
    }
}

/// The number of control points of a span.
fn size(curv: Statement, degree: usize) -> Result<usize> {
    if (1..=MAX_DEGREE).contains(&degree) {
        Ok(degree + 1)
    } else {
        Err(curv.blame(spline_core::Error::Degree { degree }))
    }
}

/// How the control points of a curve make its spans.
pub(super) struct Matrix {
    /// For each Bézier point of a span, the share of each of the span's own points.
    rows: Vec<Vec<f64>>,
    /// How many points each span starts after the one before it.
    step: usize,
}

/// A point multiplied by its weight, and the weight.
type Homogeneous = (Point, f64);

impl Matrix {
    /// Each span has its own coefficients of 1, t, t²…
    pub(super) fn taylor(curv: Statement, degree: usize) -> Result<Self> {
        let size = size(curv, degree)?;
        Ok(Self::new(size, size, |point, power| f64::from(point == power)))
    }

    /// From the `coefficient` of each power of t for each point. Dividing last keeps whole numbers exact.
    fn new(size: usize, step: usize, coefficient: impl Fn(usize, usize) -> f64) -> Self {
        let mut pascal = vec![vec![1.0]];
        for n in 1..size {
            let inner = pascal[n - 1].windows(2).map(|pair| pair[0] + pair[1]);
            pascal.push([1.0].into_iter().chain(inner).chain([1.0]).collect());
        }
        let degree = size - 1;
        let share = |k: usize, point: usize| {
            (0..=k).map(|j| pascal[degree - j][k - j] * coefficient(point, j)).sum::<f64>()
                / pascal[degree][k]
        };
        Self { rows: (0..size).map(|k| (0..size).map(|point| share(k, point)).collect()).collect(), step }
    }

    /// How many spans `points` control points make.
    pub(super) fn spans(&self, curv: Statement, points: usize) -> Result<usize> {
        let (size, step) = (self.rows.len(), self.step);
        let after_first = points.checked_sub(size).filter(|rest| rest % step == 0);
        after_first.map(|rest| rest / step + 1).ok_or_else(|| {
            curv.error(format!(
                "{points} points do not make whole spans: the first takes {size}, and each other {step} more"
            ))
        })
    }

    /// The curve between two rising counts of spans: one chain of Béziers for each part between its jumps.
    /// `points` counts those that are made.
    pub(super) fn curves(
        &self,
        controls: &[Control],
        weighted: bool,
        [from, to]: [f64; 2],
        (limits, points): (Limits, &mut usize),
    ) -> Result<Vec<Curve>> {
        let mut pieces = Vec::new();
        for index in from as usize..to.ceil() as usize {
            let mut span = self.span(&controls[index * self.step..], weighted);
            let (start, end) = ((from - index as f64).max(0.0), (to - index as f64).min(1.0));
            if end < 1.0 {
                [span, _] = split(span, end);
            }
            if start > 0.0 {
                [_, span] = split(span, start / end);
            }
            add_beziers(span, MAX_HALVINGS, &mut pieces)?;
            limits.check_points(*points + pieces.len() * (self.rows.len() - 1))?;
        }
        *points += pieces.len() * (self.rows.len() - 1);
        Ok(Contour::chain(pieces).iter().map(|contour| contour.to_bezier().into()).collect())
    }

    fn span(&self, controls: &[Control], weighted: bool) -> Vec<Homogeneous> {
        let combined = |row: &Vec<f64>| {
            let weights = row
                .iter()
                .zip(controls)
                .map(|(share, own)| if weighted { share * own.weight } else { *share });
            let point = weights.clone().zip(controls).map(|(weight, own)| own.point * weight).sum();
            (point, if weighted { weights.sum() } else { 1.0 })
        };
        self.rows.iter().map(combined).collect()
    }
}

fn add_beziers(span: Vec<Homogeneous>, halvings: u32, pieces: &mut Vec<Curve>) -> Result<()> {
    let (first, last) = (span[0].1, span[span.len() - 1].1);
    if span.iter().all(|(_, weight)| weight / first > 1e-6)
        || (halvings == 0 && span.iter().all(|(_, weight)| weight * first > 0.0))
    {
        let mut options = BezierOptions::default();
        options.degree = span.len() - 1;
        options.weights = Some(span.iter().map(|(_, weight)| weight.abs()).collect());
        pieces.push(Bezier::new(span.iter().map(|&(point, weight)| point / weight), options)?.into());
        return Ok(());
    }
    if halvings == 0 || first * last <= 0.0 {
        return Err(Error::invalid(
            "the weights of this curve sum to 0 on the way, where it runs off to infinity",
        ));
    }
    split(span, 0.5).into_iter().try_for_each(|half| add_beziers(half, halvings - 1, pieces))
}

/// De Casteljau's algorithm. The core's own needs positive weights.
fn split(mut row: Vec<Homogeneous>, t: f64) -> [Vec<Homogeneous>; 2] {
    let mut before = vec![row[0]];
    for count in (1..row.len()).rev() {
        for i in 0..count {
            row[i] = (row[i].0.lerp(row[i + 1].0, t), row[i].1 + (row[i + 1].1 - row[i].1) * t);
        }
        before.push(row[0]);
    }
    [before, row]
}
