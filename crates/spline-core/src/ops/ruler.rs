//! Arc length along a contour, for the operations that need none of the rest of a `ContourMeasure`.

use crate::geom::{Interval, Segment};
use crate::{Contour, Point};

/// Finds the places at given distances along a contour.
pub(super) struct Ruler {
    segments: Vec<Segment>,
    /// Each interval of the quadrature, with the index of its span and the distance to its end.
    intervals: Vec<(Interval, usize, f64)>,
}

impl Ruler {
    pub(super) fn along(contour: &Contour) -> Self {
        let segments: Vec<Segment> = contour.spans().map(|span| Segment::new(span.controls())).collect();
        let (mut intervals, mut walked) = (Vec::new(), 0.0);
        for (index, segment) in segments.iter().enumerate() {
            segment.for_each_interval(&mut |interval| {
                walked += interval.length;
                intervals.push((interval, index, walked));
            });
        }
        Self { segments, intervals }
    }

    pub(super) fn length(&self) -> f64 {
        self.intervals.last().map_or(0.0, |&(.., end)| end)
    }

    pub(super) fn place_at(&self, distance: f64) -> f64 {
        // A dash that ends on a corner to within rounding must not go round it.
        let slack = 1e-12 * self.length();
        let next = self.intervals.partition_point(|&(.., end)| end <= distance + slack);
        let Some(&(interval, index, end)) = self.intervals.get(next) else {
            return self.segments.len() as f64;
        };
        let within = distance - (end - interval.length);
        index as f64
            + self.segments[index].parameter_within(interval, if within > slack { within } else { 0.0 })
    }

    pub(super) fn point_at(&self, distance: f64) -> Point {
        let place = self.place_at(distance);
        let index = (place as usize).min(self.segments.len() - 1);
        self.segments[index].point_at(place - index as f64)
    }
}
