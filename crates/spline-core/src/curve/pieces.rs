//! Curves taken span by span: cut to a range, compared, or given a full knot at every joint.

use crate::rounding::deviation;
use crate::{BSpline, Contour, Curve};

impl Curve {
    /// As much of the curve as lies between two parameters, if any does. If that is all of it, it
    /// keeps its form; otherwise it is a B-spline.
    pub fn clipped(self, from: f64, to: f64) -> Option<Self> {
        let [start, end] = self.domain();
        if from <= start && to >= end {
            return Some(self);
        }
        self.to_b_spline().trimmed(from.clamp(start, end), to.clamp(start, end)).ok().map(Self::from)
    }

    /// Whether both have the same spans, to within the rounding of f64, whatever their forms.
    pub fn has_spans_of(&self, other: &Self) -> bool {
        deviation(self.spans(), other.spans()).is_some_and(|distance| distance <= self.hull().slack())
    }
}

impl Contour {
    /// The whole contour, exactly, as a B-spline that is a chain of Béziers: its knots are 0, 1, 2…,
    /// and each stands as often as the degree. Programs that misread uneven knots read these.
    pub fn to_piecewise_b_spline(&self) -> BSpline {
        BSpline::from_spans(self.counted_spans(), self.degree(), self.is_closed())
    }
}

#[cfg(test)]
mod tests {
    use crate::{BSpline, Bezier, CatmullRom, Contour, Curve, Kind, Point};

    /// x = 2t, y = 4t(1 − t).
    fn parabola() -> Curve {
        Bezier::quadratic([(0.0, 0.0), (1.0, 2.0), (2.0, 0.0)]).unwrap().into()
    }

    #[test]
    fn clipping_keeps_what_is_in_the_range() {
        let part = parabola().clipped(0.25, 7.0).unwrap();
        assert_eq!([part.start(), part.end()], [Point::xy(0.5, 0.75), Point::xy(2.0, 0.0)]);
        assert_eq!(parabola().clipped(-1.0, 1.0).map(|whole| whole.kind()), Some(Kind::Bezier));
        for (from, to) in [(1.0, 2.0), (0.5, 0.5), (0.75, 0.25), (f64::NAN, 1.0)] {
            assert_eq!(parabola().clipped(from, to), None);
        }
    }

    #[test]
    fn spans_are_compared_across_forms() {
        let points = [(0.0, 0.0), (1.0, 2.0), (9.0, 0.0)];
        let uniform = Curve::from(CatmullRom::uniform(points).unwrap());
        assert!(uniform.has_spans_of(&uniform.to_bezier().into()));
        assert!(!uniform.has_spans_of(&CatmullRom::chordal(points).unwrap().into()));
    }

    #[test]
    fn every_joint_becomes_a_full_knot() {
        let smooth = BSpline::uniform([(0.0, 0.0), (1.0, 2.0), (3.0, 2.0), (4.0, 0.0)], 2).unwrap();
        let pieces = Contour::from(smooth).to_piecewise_b_spline();
        assert_eq!(pieces.knots(), Some(&[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 2.0][..]));
        assert_eq!(pieces.points()[2], Point::xy(2.0, 2.0));
    }
}
