//! A contour in Godot's own numbers: points of 32 bits, each with two handles that are offsets from it.

use std::borrow::Cow;

use spline_core::{Contour, Point, Tracks, Transform, round_to_decimals};
use spline_io::{Accuracy, Error, Output, Report, Result, Stored};

pub(super) struct Curve {
    /// For each point, the handle that arrives, the one that leaves, and the point. A loop repeats its first point,
    /// since only a `Curve3D` from Godot 4.4 on can be closed.
    vectors: Vec<[Single; 3]>,
    /// Nothing in 2D.
    tilts: Option<Vec<f64>>,
    lines: usize,
    /// How far rounding has moved any control point, in the file's numbers.
    rounding: f64,
}

#[derive(Clone, Copy, Default)]
struct Single([f32; 3]);

impl Single {
    fn near(point: Point, precision: Option<u8>) -> Self {
        Self(rounded(point, precision).to_array().map(|value| value as f32))
    }

    fn point(self) -> Point {
        self.0.map(f64::from).into()
    }

    fn printed(self) -> Point {
        self.0.map(printed).into()
    }

    /// How far this point with that `handle` is from `due`: as Godot adds them, and as a reader of 64 bits does.
    fn miss(self, handle: Self, due: Point) -> f64 {
        let sum = Self([0, 1, 2].map(|i| self.0[i] + handle.0[i]));
        let misses = [sum.point(), self.printed() + handle.printed()].map(|found| found.distance(due));
        if misses.iter().any(|miss| miss.is_nan()) { f64::INFINITY } else { misses[0].max(misses[1]) }
    }
}

fn rounded(point: Point, precision: Option<u8>) -> Point {
    precision
        .map_or(point, |decimals| point.to_array().map(|value| round_to_decimals(value, decimals)).into())
}

/// The shortest decimal that Godot reads back as `value`.
fn printed(value: f32) -> f64 {
    zmij::Buffer::new().format(value).parse().unwrap_or(value.into())
}

impl Curve {
    /// `contour` is made of lines and cubics.
    pub(super) fn of(contour: &Contour, to_file: &Transform, is_flat: bool, accuracy: &Accuracy) -> Self {
        let contour = with_joints_for_tilts(contour, is_flat);
        let near = |point| Single::near(point, accuracy.precision);
        let start = to_file.point(contour.start());
        let mut curve = Self { vectors: Vec::new(), tilts: None, lines: 0, rounding: 0.0 };
        let (mut arriving, mut from) = (Single::default(), near(start));
        let mut spans = contour.spans().filter_map(|span| Some((span.degree(), span.as_cubic()?))).peekable();
        while let Some((degree, cubic)) = spans.next() {
            let [a, b, c, d] = cubic.0.map(|point| to_file.point(point));
            let to = near(if contour.is_closed() && spans.peek().is_none() { start } else { d });
            // A line has no handles, so that it stays straight when its ends are dragged.
            let [b, c] = if degree == 1 { [a, d] } else { [b, c] };
            // The 32 bits of its point are not made up for, so that a level handle stays level.
            let handle =
                |control, end| near(rounded(control, accuracy.precision) - rounded(end, accuracy.precision));
            let (leaving, next, none) = (handle(b, a), handle(c, d), Single::default());
            let misses = [from.miss(none, a), from.miss(leaving, b), to.miss(next, c), to.miss(none, d)];
            curve.rounding = misses.into_iter().fold(curve.rounding, f64::max);
            curve.lines += usize::from(degree == 1);
            curve.vectors.push([arriving, leaving, from]);
            (arriving, from) = (next, to);
        }
        curve.vectors.push([arriving, Single::default(), from]);
        let tilt = |joint: usize| {
            contour.tracks().tilt.as_ref().map_or(0.0, |track| printed(track.at(joint as f64) as f32))
        };
        curve.tilts = (!is_flat).then(|| (0..curve.vectors.len()).map(tilt).collect());
        curve
    }

    /// The file's numbers are `scale` times the document's.
    pub(super) fn stored(curves: Vec<Self>, scale: f64) -> Result<Stored<Vec<Self>>> {
        let rounding = curves.iter().map(|curve| curve.rounding).fold(0.0, f64::max);
        if !rounding.is_finite() {
            return Err(Error::request("a curve is too large for the 32-bit points of Godot"));
        }
        Ok(Stored::new(curves, rounding / scale))
    }

    pub(super) fn print(&self, out: &mut Output, report: &mut Report) -> Result<()> {
        out.count_points(3 * self.vectors.len())?;
        report.count("line", self.lines);
        report.count("cubic", self.vectors.len() - 1 - self.lines);
        let width = if self.tilts.is_some() { 3 } else { 2 };
        let numbers = self.vectors.as_flattened().iter().flat_map(|vector| &vector.0[..width]);
        out.display(format_args!("_data = {{\n\"points\": PackedVector{width}Array("));
        out.join(numbers.copied().map(printed), ", ", Output::number);
        if let Some(tilts) = &self.tilts {
            out.text("),\n\"tilts\": PackedFloat32Array(").join(tilts.iter().copied(), ", ", Output::number);
        }
        out.text(")\n}\npoint_count = ").display(self.vectors.len()).text("\n");
        Ok(())
    }
}

/// Godot has a tilt only at each point. The other tracks are not kept, and so ask for no points.
fn with_joints_for_tilts(contour: &Contour, is_flat: bool) -> Cow<'_, Contour> {
    let mut tracks = Tracks::default();
    tracks.tilt = contour.tracks().tilt.clone().filter(|_| !is_flat);
    if tracks.is_empty() {
        return Cow::Borrowed(contour);
    }
    Cow::Owned(contour.clone().with_tracks(tracks).split_at_keys().into_owned())
}
