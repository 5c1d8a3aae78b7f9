//! Cuts shapes at the edge of a region.
//!
//! Curves are only ever split, never flattened or refitted, so each piece of a result is a stretch of the shape
//! or of the clip. The `linesweeper` crate does not serve here: it takes only closed paths of cubics, does not
//! say which curve a piece came from, and cannot be given a limit on its work.

mod boxes;
mod contact;
mod edges;
mod fill;
mod region;
mod stroke;
mod untangle;

use crate::{Approximation, Bounds, Contour, Error, FillRule, Point, Polyline, Result, Shape, Tolerance};
use boxes::grown;
use fill::Spare;
use region::Region;

/// A region of the XY plane that shapes are cut to. It is prepared once, for any number of shapes.
///
/// ```
/// use spline_core::{Arc, Clip, Point, Polyline, Shape, Tolerance};
///
/// let window = Clip::new(&[Arc::circle(Point::ZERO, 5.0)?.into()]);
/// let line = Shape::from(Polyline::new([[-9.0, 3.0], [9.0, 3.0]])?);
/// let seen = line.clipped_by(&window, Tolerance::default())?.value;
/// assert!(seen[0].contours[0].start().distance(Point::xy(-4.0, 3.0)) < 1e-12);
/// # Ok::<(), spline_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Clip(Region);

/// What a clip leaves of a stroke or a fill.
enum Remains<T> {
    All,
    Part(T),
}

impl Clip {
    /// The union of the insides of `shapes`, each by its own fill rule, whatever its paint. Open contours are
    /// closed, and Z plays no part. With no shapes, it hides everything.
    pub fn new(shapes: &[Shape]) -> Self {
        Self(Region::new(shapes.iter().map(|shape| (&shape.contours[..], shape.style.fill_rule))))
    }

    /// The inside of a box, seen from above.
    pub fn rectangle(Bounds { min, max }: Bounds) -> Self {
        let corners = vec![min, Point::xy(max.x, min.y), max, Point::xy(min.x, max.y)];
        let outline = [Contour::from(Polyline::through(corners, false).closed())];
        Self(Region::new([(&outline[..], FillRule::NonZero)]))
    }

    /// Whether all of this box is surely inside. It is quick, and may say no of a box near a curved edge.
    #[doc(hidden)]
    pub fn contains_box(&self, bounds: Bounds) -> bool {
        let (slack, size) = (bounds.slack(), bounds.size());
        // The box may touch the edge, unless it is too thin to have an inside.
        let inset = |side: f64| if side > 4.0 * slack { slack } else { -slack };
        let inset = Point::xy(inset(size.x), inset(size.y));
        self.0.is_all(Bounds { min: bounds.min + inset, max: bounds.max - inset }) == Some(true)
    }

    /// Whether all of this box is surely outside. It is quick, and may say no of a box near a curved edge.
    #[doc(hidden)]
    pub fn excludes_box(&self, bounds: Bounds) -> bool {
        self.0.is_all(grown(bounds, 1e-5 * bounds.diagonal() + bounds.slack())) == Some(false)
    }

    /// Whether its edge runs along the stroke of `shape` and takes part of the width, which cutting the centre
    /// line cannot show. This is judged from samples, on a shape that is already clipped.
    #[doc(hidden)]
    pub fn narrows_stroke_of(&self, shape: &Shape) -> bool {
        let width = shape.style.stroke_width.filter(|_| shape.has_outline());
        width.zip(shape.bounds()).is_some_and(|(width, bounds)| {
            !self.contains_box(grown(bounds, width / 2.0)) && stroke::is_narrowed(shape, width, &self.0)
        })
    }
}

impl Shape {
    /// What `clip` leaves of it, in the order of painting.
    ///
    /// - A shape inside the clip stays as it is, also if it lies on the edge to within half of the tolerance.
    /// - A stroke is cut where its centre line crosses the edge, into open contours. Dashes keep their places.
    /// - A fill becomes closed contours that do not cross, with the inside on their left.
    /// - A shape with both becomes two, so that the new edge has no stroke.
    ///
    /// Arcs stay arcs and cubics stay cubics. The bound is 0 unless edges or corners that were nearly the same
    /// were made one. A relative tolerance is a share of the shape or of the clip, whichever is smaller.
    /// Outlines that cross each other millions of times are an error.
    pub fn clipped_by(self, clip: &Clip, tolerance: Tolerance) -> Result<Approximation<Vec<Self>>> {
        let (Some(bounds), Some(extent)) = (self.bounds(), clip.0.bounds()) else {
            return Ok(Approximation::exact(Vec::new()));
        };
        if clip.contains_box(bounds) {
            return Ok(Approximation::exact(vec![self]));
        }
        if clip.excludes_box(bounds) {
            return Ok(Approximation::exact(Vec::new()));
        }
        let allowed = tolerance.distance_for(bounds).min(tolerance.distance_for(extent));
        let mut job = Job::new(&self, bounds, &clip.0, allowed);
        let fill = self.style.fill.map(|_| fill::clip(&self, &mut job, Spare::Unhidden)).transpose()?;
        let stroke = self.has_outline().then(|| stroke::clip(&self, &mut job)).transpose()?;
        if !matches!(fill, Some(Remains::Part(_))) && !matches!(stroke, Some(Remains::Part(_))) {
            return Ok(Approximation::exact(vec![self]));
        }
        let fill = fill.map(|fill| match fill {
            Remains::All => {
                Approximation::exact(self.contours.iter().cloned().map(Contour::closed).collect())
            }
            Remains::Part(regions) => regions,
        });
        let bound = fill.as_ref().map_or(0.0, |fill| fill.bound);
        let mut shapes = Vec::from_iter(fill.map(|fill| self.fill_of(fill.value)));
        match stroke {
            Some(Remains::All) => shapes.push(self.stroke_along(self.contours.clone())),
            Some(Remains::Part(strokes)) => shapes.extend(strokes),
            None => {}
        }
        shapes.retain(|shape| !shape.contours.is_empty());
        Ok(Approximation { value: shapes, bound })
    }
}

/// The clipping of one shape.
struct Job<'a> {
    clip: &'a Region,
    /// The shape's box, and a margin.
    area: Bounds,
    /// The tolerance, as a distance.
    allowed: f64,
    /// The distance that f64 still resolves well here.
    rounding: f64,
    work: Work,
}

impl<'a> Job<'a> {
    fn new(shape: &Shape, bounds: Bounds, clip: &'a Region, allowed: f64) -> Self {
        let (mut magnitude, mut size) =
            (bounds.max_norm(), shape.curves().map(|c| c.points().len()).sum::<usize>());
        for index in clip.boxes.near(bounds) {
            magnitude = magnitude.max(clip.parts[index].hull.max_norm());
            size += 1;
        }
        let rounding = (64.0 * f64::EPSILON * magnitude).max(1e-100);
        // A coarse tolerance is no reason to merge details that a person can see.
        let allowed = allowed.min(1e-4 * bounds.diagonal()).max(256.0 * rounding);
        Self { clip, area: grown(bounds, allowed), allowed, rounding, work: Work::for_size(size) }
    }
}

/// The steps that are left, so that no clip takes for ever.
struct Work(usize);

impl Work {
    /// About a second, and more for a larger drawing.
    fn for_size(points: usize) -> Self {
        Self(points.saturating_mul(1000).saturating_add(20_000_000))
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.0 = self.0.checked_sub(steps).ok_or(Error::ClipTooIntricate)?;
        Ok(())
    }
}

/// The Z of the cross product: positive if `b` points to the left of `a`.
fn turn(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

/// The unit vector to the left of `direction`.
fn left_of(direction: Point) -> Point {
    Point::xy(-direction.y, direction.x).direction().unwrap_or_default()
}
