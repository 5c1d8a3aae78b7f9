use std::f64::consts::TAU;

use spline_core::{Arc, Contour, Curve, Point};

/// A curve as a CAD file holds it.
#[derive(Clone, Debug)]
pub enum Piece {
    /// Lines through two or more points, of which no neighbours are equal. A loop has its first point again.
    Lines(Vec<Point>),
    /// Part of a circle or an ellipse.
    Conic(Conic),
    /// Any other curve.
    Spline(Spline),
}

/// Part of a circle or an ellipse, anticlockwise in its own frame.
#[derive(Clone, Copy, Debug)]
pub struct Conic {
    /// The centre.
    pub center: Point,
    /// Three perpendicular directions, of which the last is the normal.
    pub frame: [Point; 3],
    /// The radii along the first two. The longer is first.
    pub radii: [f64; 2],
    /// Where it starts, in radians from 0 to a turn.
    pub start: f64,
    /// How far it runs, in radians. That of a loop is exactly [`TAU`].
    pub sweep: f64,
}

/// A clamped B-spline, in which no inner knot stands more often than the degree.
#[derive(Clone, Debug)]
pub struct Spline {
    /// The degree.
    pub degree: usize,
    /// The control points.
    pub points: Vec<Point>,
    /// One weight for each, unless they are all equal.
    pub weights: Option<Vec<f64>>,
    /// As many as points + degree + 1.
    pub knots: Vec<f64>,
}

impl Piece {
    /// The first point and the last.
    pub fn ends(&self) -> [Point; 2] {
        match self {
            Self::Conic(conic) => conic.angles().map(|angle| conic.point_at(angle)),
            Self::Lines(points) | Self::Spline(Spline { points, .. }) => {
                [points[0], points[points.len() - 1]]
            }
        }
    }

    /// The points that define it; for a conic, its centre.
    pub fn points(&self) -> &[Point] {
        match self {
            Self::Conic(conic) => std::slice::from_ref(&conic.center),
            Self::Lines(points) | Self::Spline(Spline { points, .. }) => points,
        }
    }

    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Lines(points) if points.len() == 2 => "line",
            Self::Lines(_) => "polyline",
            Self::Conic(conic) if !conic.is_circular() => "ellipse",
            Self::Conic(conic) if conic.is_whole() => "circle",
            Self::Conic(_) => "arc",
            Self::Spline(_) => "B-spline",
        }
    }
}

impl Conic {
    /// Programs take an arc for whole if its ends are this close, as a share of its radius, and lose the plane
    /// of an ellipse that is this thin.
    const DEGENERATE: f64 = 1e-5;

    /// The same arc, unless other programs would misread it. They also take ends within `tolerance` for one.
    pub(super) fn of(arc: &Arc, tolerance: f64) -> Option<Self> {
        let arc = arc.with_principal_axes();
        let ([u, v], sense) = (arc.axes(), arc.sweep_degrees().signum());
        let radii = arc.radius().map_or([u.length(), v.length()], |radius| [radius; 2]);
        let (x, normal) = (u.direction()?, u.direction()?.cross(v.direction()? * sense).direction()?);
        let conic = Self {
            center: arc.center(),
            frame: [x, normal.cross(x), normal],
            radii,
            start: (sense * arc.start_degrees()).rem_euclid(360.0).to_radians() % TAU,
            sweep: if arc.is_closed() { TAU } else { arc.sweep_degrees().abs().to_radians() },
        };
        let [start, end] = conic.angles().map(|angle| conic.point_at(angle));
        let least = (Self::DEGENERATE * radii[0]).max(tolerance).max(1e-10 * conic.center.max_norm());
        (radii[1] > least && (conic.is_whole() || start.distance(end) > least)).then_some(conic)
    }

    /// Whether it is part of a circle.
    pub fn is_circular(&self) -> bool {
        self.radii[0] == self.radii[1]
    }

    /// Whether it is a loop.
    pub fn is_whole(&self) -> bool {
        self.sweep == TAU
    }

    /// The angles of its ends, which are the same for a loop.
    pub fn angles(&self) -> [f64; 2] {
        [self.start, if self.is_whole() { self.start } else { self.start + self.sweep }]
    }

    /// The point at this angle.
    pub fn point_at(&self, radians: f64) -> Point {
        let (sin, cos) = radians.sin_cos();
        self.center + self.frame[0] * (self.radii[0] * cos) + self.frame[1] * (self.radii[1] * sin)
    }
}

impl Spline {
    /// Any curve, exactly.
    pub fn of(curve: &Curve) -> Self {
        let mut spline = curve.to_b_spline();
        let (degree, knots) = (spline.degree(), spline.knots().unwrap_or_default());
        if knots[1..knots.len() - 1].windows(degree + 1).any(|knots| knots[0] == knots[degree]) {
            spline = Contour::from(spline).to_piecewise_b_spline();
        }
        Self {
            degree,
            points: spline.points().to_vec(),
            weights: spline.weights().filter(|_| curve.is_weighted()).map(<[f64]>::to_vec),
            knots: spline.knots().unwrap_or_default().to_vec(),
        }
    }

    /// Lines through `points`, as a spline of degree 1.
    pub fn straight(points: Vec<Point>) -> Self {
        let last = points.len() - 1;
        let knots = (0..last + 3).map(|i| i.saturating_sub(1).min(last) as f64).collect();
        Self { degree: 1, points, weights: None, knots }
    }
}
