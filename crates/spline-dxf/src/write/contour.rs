//! Which entities stand for a contour, in each profile.

use std::borrow::Cow;

use spline_core::{Arc, BSpline, Bounds, Contour, Curve, Kind, Unit};
use spline_io::Result;

use super::WriteOptions;
use super::advice::Misreaders;
use super::conic::{Conic, Size};
use super::entity::{Entities, Vertex};
use crate::Profile;

/// A spline is cut after this many knots. With those that clamp its ends, the count fits in 16 bits.
const MAX_KNOTS: usize = 32_600;
/// KiCad draws a line for a bulge that is slighter than this.
const MIN_BULGE_IN_KICAD: f64 = 0.0218;
/// KiCad counts nanometres in 32 bits, so it misplaces the centre of an arc with a radius of more mm than this.
const LARGEST_RADIUS_IN_KICAD: f64 = 2000.0;

/// What a curve can share an entity with.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A polyline or a SPLINE can hold it.
    Line,
    /// A polyline can hold it.
    Bulge,
    Spline,
    /// An ellipse, a tilted arc or a whole circle, which needs an entity to itself.
    Alone,
}

pub(super) struct Contours<'a> {
    pub(super) entities: Entities<'a>,
    pub(super) misreaders: Misreaders,
    profile: Profile,
    /// The most degrees in one bulge. Past a half turn, it magnifies any rounding of its ends.
    widest_bulge: f64,
    /// About the distance that the user cares for.
    tolerance: f64,
    /// The mm in one unit.
    millimeters: f64,
    vertices: Vec<Vertex>,
}

impl<'a> Contours<'a> {
    pub(super) fn new(
        entities: Entities<'a>,
        options: &WriteOptions,
        bounds: Bounds,
        unit: Option<Unit>,
    ) -> Self {
        let widest_bulge = if options.accuracy.precision.is_some() { 180.0 } else { 350.0 };
        let (profile, tolerance) = (options.profile, options.accuracy.tolerance.distance_for(bounds));
        Self {
            entities,
            misreaders: Misreaders::default(),
            profile,
            widest_bulge,
            tolerance,
            millimeters: unit.map_or(1.0, |unit| unit.in_units_of(Unit::Millimeter)),
            vertices: Vec::new(),
        }
    }

    pub(super) fn write(&mut self, contour: &Contour) -> Result<()> {
        match self.profile {
            Profile::Exact | Profile::Compatible => self.mixed(contour),
            Profile::Arcs => contour.curves().iter().try_for_each(|curve| self.loose(curve)),
            Profile::Polylines | Profile::Lines => self.polyline(contour.curves(), contour.is_closed()),
        }
    }

    fn role(&self, curve: &Curve) -> Role {
        match curve {
            Curve::Arc(arc) => match Conic::new(arc) {
                Some(conic) if conic.is_bulge() && !arc.is_closed() => Role::Bulge,
                Some(_) => Role::Alone,
                None => Role::Spline,
            },
            // A compatible SPLINE would be cut at the corners again.
            _ if curve.degree() == 1 && self.profile == Profile::Compatible => Role::Bulge,
            // Many programs drop a SPLINE of degree 1.
            _ if curve.degree() == 1 => Role::Line,
            _ => Role::Spline,
        }
    }

    /// Lines and circular arcs share a polyline, and lines and splines a SPLINE. Arcs stay arcs.
    fn mixed(&mut self, contour: &Contour) -> Result<()> {
        let mut curves = Cow::Borrowed(contour.curves());
        let mut roles: Vec<Role> = curves.iter().map(|curve| self.role(curve)).collect();
        if let Some(seam) = seam(&roles).filter(|&seam| seam > 0 && contour.is_closed()) {
            curves.to_mut().rotate_left(seam);
            roles.rotate_left(seam);
        }
        for run in roles.split_mut(|role| matches!(role, Role::Bulge | Role::Alone)) {
            let takes_lines = run.contains(&Role::Spline);
            for role in run.iter_mut().filter(|role| **role == Role::Line) {
                *role = if takes_lines { Role::Spline } else { Role::Bulge };
            }
        }
        let mut rest = &curves[..];
        for run in roles.chunk_by(|a, b| a == b && *a != Role::Alone) {
            let (part, is_whole) =
                (rest.split_off(..run.len()).unwrap_or_default(), run.len() == roles.len());
            match run[0] {
                Role::Spline if is_whole => self.splines(contour)?,
                Role::Spline => {
                    Contour::chain(part.to_vec()).iter().try_for_each(|part| self.splines(part))?;
                }
                _ => self.lines_and_arcs(part, is_whole && contour.is_closed())?,
            }
        }
        Ok(())
    }

    fn lines_and_arcs(&mut self, curves: &[Curve], closed: bool) -> Result<()> {
        match curves {
            [only] if only.kind() == Kind::Arc || (only.points().len() == 2 && !closed) => self.loose(only),
            _ if is_level(curves) => self.polyline(curves, closed),
            _ if self.profile == Profile::Compatible => curves.iter().try_for_each(|curve| self.loose(curve)),
            _ if curves.iter().all(is_straight) => {
                let closed = self.gather(curves, closed);
                self.entities.polyline_in_space(&self.vertices, closed)
            }
            _ => {
                let mut runs = curves.chunk_by(|a, b| is_straight(a) && is_straight(b));
                runs.try_for_each(|run| self.lines_and_arcs(run, false))
            }
        }
    }

    /// An arc as one entity, or each side of a polyline as a LINE.
    fn loose(&mut self, curve: &Curve) -> Result<()> {
        if let Curve::Arc(arc) = curve
            && let Some(conic) = Conic::new(arc)
        {
            return self.conic(&conic);
        }
        curve.spans().try_for_each(|span| self.entities.line(span.start(), span.end()))
    }

    fn conic(&mut self, conic: &Conic) -> Result<()> {
        let (halves, is_ellipse) = (conic.slanted_halves(), matches!(conic.size, Size::Ellipse { .. }));
        self.misreaders.kicad |= match conic.size {
            Size::Circle { radius } => radius * self.millimeters > LARGEST_RADIUS_IN_KICAD,
            Size::Ellipse { .. } => true,
        };
        self.misreaders.freecad |= is_ellipse && conic.angles.is_some();
        if let (Some(halves), Profile::Compatible) = (halves, self.profile) {
            return halves.iter().try_for_each(|half| self.entities.conic(half));
        }
        self.misreaders.librecad_or_inkscape |= halves.is_some();
        self.entities.conic(conic)
    }

    /// Level lines and circular arcs as one polyline.
    fn polyline(&mut self, curves: &[Curve], closed: bool) -> Result<()> {
        let closed = self.gather(curves, closed);
        self.entities.polyline(&self.vertices, closed)
    }

    /// Finds the vertices of lines and circular arcs, and says whether they make a loop.
    fn gather(&mut self, curves: &[Curve], closed: bool) -> bool {
        self.vertices.clear();
        self.vertices.push((curves[0].start(), 0.0));
        for curve in curves {
            if let Curve::Arc(arc) = curve {
                self.push_bulges(arc);
                continue;
            }
            // The end of an arc is worked out, but that of a line is given.
            self.vertices.pop();
            match curve {
                Curve::Polyline(lines) => {
                    self.vertices.extend(lines.points().iter().map(|&point| (point, 0.0)));
                    self.vertices.extend(lines.is_closed().then(|| (curve.start(), 0.0)));
                }
                _ => {
                    self.vertices.push((curve.start(), 0.0));
                    self.vertices.extend(curve.spans().map(|span| (span.end(), 0.0)));
                }
            }
        }
        let closed = closed && self.vertices.len() > 2;
        self.vertices.truncate(self.vertices.len() - usize::from(closed));
        closed
    }

    fn push_bulges(&mut self, arc: &Arc) {
        let parts = (arc.sweep_degrees().abs() / self.widest_bulge).ceil().max(1.0);
        let ([u, v], step) = (arc.axes(), arc.sweep_degrees() / parts);
        // The tangent of a quarter of the sweep, in a form that is exactly 1 for a half turn.
        let (sin, cos) = (step / 2.0).to_radians().sin_cos();
        let bulge = u.cross(v).z.signum() * sin / (1.0 + cos);
        if !self.misreaders.kicad && bulge.abs() < MIN_BULGE_IN_KICAD {
            self.misreaders.kicad = u.length() * (1.0 - cos) > self.tolerance;
        }
        for part in 1..=parts as usize {
            let last = self.vertices.len() - 1;
            self.vertices[last].1 = bulge;
            self.vertices.push((arc.point_at_degrees(arc.start_degrees() + step * part as f64), 0.0));
        }
    }

    fn splines(&mut self, contour: &Contour) -> Result<()> {
        if self.profile == Profile::Compatible {
            let spline = match contour.curves() {
                [only @ Curve::BSpline(own)] if is_plain_cubic(own) => only.to_b_spline(),
                _ => Curve::from(contour.to_exact_cubics()?).to_b_spline(),
            };
            return self.cut(&spline, spline.corners().collect(), false);
        }
        let spline = contour.to_b_spline();
        // Joining scales the weights of each curve to meet the last, which can drift without bound.
        let is_moderate = |weight: &f64| (1e-6..1e6).contains(weight);
        if contour.curves().len() > 1 && !spline.weights().unwrap_or_default().iter().all(is_moderate) {
            return contour.curves().iter().try_for_each(|curve| self.splines(&curve.clone().into()));
        }
        let misreaders = &mut self.misreaders;
        misreaders.kicad |= spline.degree() > 3 && spline.weights().is_some();
        if !misreaders.librecad_or_inkscape {
            misreaders.librecad_or_inkscape =
                !is_plain_cubic(&spline) || spline.is_closed() || spline.corners().next().is_some();
        }
        self.cut(&spline, Vec::new(), spline.is_closed())
    }

    /// Writes a spline in parts: between the `cuts`, and wherever else a count would overflow.
    fn cut(&mut self, spline: &BSpline, mut cuts: Vec<f64>, closed: bool) -> Result<()> {
        let [start, end] = spline.domain();
        cuts.extend(spline.knots().unwrap_or_default().iter().step_by(MAX_KNOTS).skip(1));
        cuts.retain(|&cut| start < cut && cut < end);
        if cuts.is_empty() {
            return self.entities.spline(spline, closed);
        }
        cuts.extend([start, end]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts.windows(2).try_for_each(|ends| self.entities.spline(&spline.trimmed(ends[0], ends[1])?, false))
    }
}

/// Whether it is an unweighted cubic whose inner knots are all triple, or none is. Inkscape misdraws a mixture.
fn is_plain_cubic(spline: &BSpline) -> bool {
    let [start, end] = spline.domain();
    let repeats = spline.knots().unwrap_or_default().chunk_by(|a, b| a == b);
    let mut inner = repeats.filter(|knots| start < knots[0] && knots[0] < end).map(<[f64]>::len);
    spline.degree() == 3
        && spline.weights().is_none()
        && (inner.clone().all(|count| count < 3) || inner.all(|count| count == 3))
}

/// A place in a loop where one entity must end and another start, so that none is split where the loop starts.
fn seam(roles: &[Role]) -> Option<usize> {
    roles.iter().position(|&role| role == Role::Alone).or_else(|| {
        let spline = roles.iter().position(|&role| role == Role::Spline)?;
        (spline..roles.len()).chain(0..spline).find(|&place| roles[place] == Role::Bulge)
    })
}

fn is_straight(curve: &Curve) -> bool {
    curve.degree() == 1
}

/// Whether the curves lie at one height, to within rounding.
fn is_level(curves: &[Curve]) -> bool {
    let bounds = curves.iter().map(Curve::bounds).reduce(Bounds::union);
    bounds.is_some_and(|bounds| bounds.size().z <= bounds.slack() / 64.0)
}
