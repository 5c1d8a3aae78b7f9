//! Where things go in Blender, so that its 32-bit numbers cost as little as they can.

use spline_core::{Bounds, Point, Tolerance, Transform, Unit, round_to_decimals};
use spline_io::{Accuracy, Error, Result};

use super::WriteOptions;

/// The most by which rounding to 32 bits changes a number, as a share of it.
pub(super) const SINGLE_ROUNDING: f64 = f32::EPSILON as f64 / 2.0;

/// The significant digits in a script. Blender keeps about 7, and Python parses 17 at half the speed.
const SCRIPT_DIGITS: i32 = 10;

/// The nearest number that Blender can hold.
pub(super) fn single(value: f64) -> f64 {
    f64::from(value as f32)
}

fn each(point: Point, change: impl Fn(f64) -> f64) -> Point {
    Point::new(change(point.x), change(point.y), change(point.z))
}

/// An object's own X, Y and Z.
pub(super) type Facing = [Point; 3];

const FACINGS: [Facing; 3] = [
    [Point::X, Point::Y, Point::Z],
    [Point::X, Point::Z, Point::new(0.0, -1.0, 0.0)],
    [Point::Y, Point::Z, Point::X],
];

/// The axes in whose XY plane a shape with these `bounds` lies, if it is parallel to two of the world's.
pub(super) fn facing(bounds: Bounds) -> Option<Facing> {
    FACINGS.into_iter().find(|[.., normal]| bounds.size().dot(*normal).abs() <= 100.0 * bounds.slack())
}

/// Blender's world: the document in metres, less an origin.
pub(super) struct World {
    /// Metres in the document's unit, or 1.
    pub(super) scale: f64,
    /// In metres.
    pub(super) origin: Point,
    /// The bounds of the document, in its own unit.
    pub(super) whole: Bounds,
    pub(super) tolerance: Tolerance,
    precision: Option<u8>,
    is_script: bool,
}

impl World {
    pub(super) fn new(unit: Option<Unit>, shapes: Vec<Bounds>, options: &WriteOptions) -> Self {
        let scale = unit.map_or(1.0, |unit| unit.in_units_of(Unit::Meter));
        let Accuracy { tolerance, precision, .. } = options.accuracy;
        let whole = shapes.iter().copied().reduce(Bounds::union).unwrap_or(Bounds::at(Point::ZERO));
        let mut world =
            Self { scale, origin: Point::ZERO, whole, tolerance, precision, is_script: options.script };
        let is_far = whole.center().max_norm() > 2.0 * whole.diagonal();
        // The specks of a small drawing on an ordinary page are no reason to move it all.
        let is_on_a_page = tolerance.as_absolute().is_none() && whole.center().max_norm() * scale < 1.0;
        let judged = if is_on_a_page { vec![whole] } else { shapes };
        if is_far && judged.into_iter().any(|shape| world.is_too_coarse_for(shape)) {
            // A round number, that a person can type, within about the document's size of its middle.
            let digit = (whole.diagonal().max(whole.slack()) * scale).log10().floor() as i32;
            let step = 10_f64.powi(digit);
            let decimals = u8::try_from(-digit).unwrap_or(0);
            world.origin = each(whole.center() * scale, |value| {
                round_to_decimals((value / step).round() * step, decimals) + 0.0
            });
        }
        world
    }

    fn point(&self, point: Point) -> Point {
        point * self.scale - self.origin
    }

    fn is_too_coarse_for(&self, shape: Bounds) -> bool {
        let [low, high] = [shape.min, shape.max].map(|corner| each(self.point(corner), f64::abs));
        let rounding = SINGLE_ROUNDING * Bounds::at(low).with(high).max.length() / self.scale;
        // A tolerance that was given must also leave room for fitting.
        let allowed =
            self.tolerance.as_absolute().map_or(self.tolerance.distance_for(shape), |given| given / 8.0);
        allowed > 0.0 && rounding > allowed
    }

    /// The place of an object that is neither moved nor turned.
    pub(super) fn unmoved(&self) -> Placement<'_> {
        Placement { world: self, matrix: Transform::IDENTITY, flat: false, decimals: self.precision }
    }

    /// The place of the object for a shape with these `bounds`. Blender fills only what lies in an
    /// object's own XY plane, so a `filled` one is laid into that if it is parallel to any two axes.
    pub(super) fn place(&self, bounds: Bounds, filled: bool) -> Placement<'_> {
        let facing = facing(bounds).filter(|_| filled);
        let center = each(self.point(bounds.center()), single);
        let origin = match facing {
            _ if self.is_too_coarse_for(bounds) => center,
            Some([.., normal]) => normal * center.dot(normal),
            None => Point::ZERO,
        };
        let matrix = Transform::linear(facing.unwrap_or(FACINGS[0])).then(&Transform::translation(origin));
        let reach = [bounds.min, bounds.max].map(|corner| (self.point(corner) - origin).max_norm());
        let decimals = self.precision.or_else(|| self.script_decimals(reach[0].max(reach[1])));
        Placement { world: self, matrix, flat: facing.is_some(), decimals }
    }

    /// The decimals that a script needs for numbers up to `largest`. The data alone keeps them all.
    fn script_decimals(&self, largest: f64) -> Option<u8> {
        let whole_digits = largest.log10().ceil() as i32;
        u8::try_from(SCRIPT_DIGITS.saturating_sub(whole_digits)).ok().filter(|_| self.is_script)
    }
}

/// The transform of one object.
pub(super) struct Placement<'a> {
    world: &'a World,
    /// From the object to the world. It only turns and moves.
    pub(super) matrix: Transform,
    /// Whether all the object's points have a Z of 0.
    pub(super) flat: bool,
    decimals: Option<u8>,
}

impl Placement<'_> {
    /// From the document to the object.
    pub(super) fn local(&self, point: Point) -> Point {
        let offset = self.world.point(point) - self.matrix.origin;
        let [x, y, z] = self.matrix.axes.map(|axis| axis.dot(offset));
        Point::new(x, y, if self.flat { 0.0 } else { z })
    }

    /// Turns `points` of the document into those to write. Returns how far Blender's copy of any of them
    /// will be from the truth, in the document's unit.
    pub(super) fn store(&self, points: &mut [Point]) -> Result<f64> {
        let mut farthest = 0.0_f64;
        for point in points {
            let (truth, local) = (self.world.point(*point) - self.matrix.origin, self.local(*point));
            *point = match self.decimals {
                Some(decimals) => each(local, |value| round_to_decimals(value, decimals)),
                None => local,
            };
            if !single(point.max_norm().max(self.matrix.origin.max_norm())).is_finite() {
                return Err(Error::request(
                    "a coordinate passes 3.4e38, the largest number that Blender holds",
                ));
            }
            // Blender keeps a turn as 32-bit angles, and no right angle is one of those.
            let is_turned = self.matrix.axes != Transform::IDENTITY.axes;
            let turning = if is_turned { 4.0 * SINGLE_ROUNDING * point.length() } else { 0.0 };
            farthest = farthest.max(self.matrix.vector(each(*point, single)).distance(truth) + turning);
        }
        Ok(farthest / self.world.scale)
    }
}

/// `point` as Blender holds it.
pub(super) fn held(point: Point) -> Point {
    each(point, single)
}
