//! Tracks for formats that give a value with each point of a curve, be it a node, a handle or a control point.

use super::{Track, Tracks, map_tracks, trimmed, value_at};
use crate::{Contour, Curve};

impl Contour {
    /// One `curve`, with tracks whose places count its [points](Curve::points) and not its spans. Round a loop,
    /// the first point has the next number too.
    pub fn with_tracks_at_points(curve: Curve, tracks: &Tracks) -> Self {
        if tracks.is_empty() {
            return curve.into();
        }
        let (places, end) = (curve.point_places(), curve.spans().count() as f64);
        let periods: &[f64] = if curve.leaves_out_its_return() { &[-end, 0.0, end] } else { &[0.0] };
        let placed = map_tracks!(tracks, track => {
            let at_points = || places.iter().enumerate().map(|(i, &place)| (place, value_at(&track.keys, i as f64)));
            let keys = periods.iter().flat_map(|shift| at_points().map(move |(place, value)| (place + shift, value)));
            let mut keys = trimmed(&keys.collect::<Vec<_>>(), 0.0, end);
            if periods.len() > 1 && places[0] == 0.0 && track.keys[track.keys.len() - 1].0 == places.len() as f64 {
                keys.splice(keys.len() - 1.., [(end, track.keys[track.keys.len() - 1].1)]);
            }
            Track { keys }
        });
        Self::from(curve).with_tracks(placed)
    }
}

impl Curve {
    /// The place, as a [`Track`] counts them, that each of its [points](Curve::points) bears on most. For a
    /// B-spline that is the Greville abscissa. A point that only steers an end lies outside the curve.
    #[doc(hidden)]
    pub fn point_places(&self) -> Vec<f64> {
        let count = 0..self.points().len();
        match self {
            Self::Bezier(bezier) => count.map(|i| i as f64 / bezier.degree() as f64).collect(),
            Self::BSpline(spline) => {
                let (whole, degree) = (spline.expanded(), spline.degree());
                let knots = whole.knots().unwrap_or_default();
                let implied = if spline.is_closed() { 0 } else { (whole.points().len() - count.len()) / 2 };
                let mut joints = knots.to_vec();
                joints.dedup();
                let start = joints.partition_point(|&knot| knot < knots[degree]) as f64;
                let joints: Vec<_> =
                    joints.iter().enumerate().map(|(i, &knot)| (knot, i as f64 - start)).collect();
                let greville =
                    |own: &[f64]| own[0] + own.iter().map(|knot| knot - own[0]).sum::<f64>() / degree as f64;
                count.map(|i| value_at(&joints, greville(&knots[implied + i + 1..][..degree]))).collect()
            }
            _ => {
                let nodes = self.node_of_each_point().unwrap_or_else(|| count.collect());
                let spans = self.spans().count();
                let steering =
                    if self.is_closed() { 0 } else { nodes[nodes.len() - 1].saturating_sub(spans) / 2 };
                nodes.into_iter().map(|node| node as f64 - steering as f64).collect()
            }
        }
    }

    fn leaves_out_its_return(&self) -> bool {
        self.is_closed() && !matches!(self, Self::BSpline(spline) if spline.knots().is_some())
    }
}
