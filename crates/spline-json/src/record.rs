//! One entry of `curves`, as it stands in the file, and the curve that it describes.

use serde::Deserialize;
use spline_core::{
    Arc, BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Curve, Error,
    Hermite, HermiteOptions, Kind, KochanekBartels, KochanekBartelsOptions, Natural, NaturalOptions, Point,
    Polyline, Result, Tcb, Timing,
};

use crate::attributes::GroupRecord;
use crate::value::{Coordinates, Named};

/// One curve. Which keys it may have depends on its type.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "curve"))]
#[serde(
    deny_unknown_fields,
    expecting = "a curve, such as {\"type\": \"polyline\", \"points\": [[0, 0], [1, 2]]}"
)]
pub(crate) struct Record {
    /// The form of the curve.
    #[serde(rename = "type")]
    pub(crate) kind: Named<Kind>,
    /// The points that define the curve. An arc has one: its centre.
    points: Vec<Coordinates>,
    /// Whether the curve returns to its first point, which is then not repeated.
    closed: Option<bool>,

    /// The name of the shape.
    pub(crate) name: Option<String>,
    /// The layer of the shape.
    pub(crate) layer: Option<String>,
    /// The colour of the shape's outline, as `#rrggbb`.
    pub(crate) stroke: Option<Named<spline_core::Color>>,
    /// The width of the shape's outline, in the document's unit.
    pub(crate) stroke_width: Option<f64>,
    /// The colour of the shape's inside, as `#rrggbb`.
    pub(crate) fill: Option<Named<spline_core::Color>>,
    /// What counts as inside the shape. Default: nonzero.
    pub(crate) fill_rule: Option<Named<spline_core::FillRule>>,
    /// The groups and layers around the shape, outermost first. Version 2.
    pub(crate) groups: Option<Vec<GroupRecord>>,
    /// From 0, which is clear, to 1, which is the default. Version 2.
    pub(crate) stroke_opacity: Option<f64>,
    /// From 0, which is clear, to 1, which is the default. Version 2.
    pub(crate) fill_opacity: Option<f64>,
    /// How the outline ends. Version 2.
    pub(crate) line_cap: Option<Named<spline_core::LineCap>>,
    /// How the outline turns a corner. Version 2.
    pub(crate) line_join: Option<Named<spline_core::LineJoin>>,
    /// The longest mitre, in stroke widths. Default: 4. Version 2.
    pub(crate) miter_limit: Option<f64>,
    /// The lengths of a dash, a gap, a dash and so on. Version 2.
    pub(crate) dashes: Option<Vec<f64>>,
    /// How far into its dashes each contour starts. Default: 0. Version 2.
    pub(crate) dash_offset: Option<f64>,
    /// Pairs of a place along the contour, which counts its spans, and the width there. Version 2.
    pub(crate) widths: Option<Vec<[f64; 2]>>,
    /// Pairs of a place along the contour and the tilt there, in radians. Version 2.
    pub(crate) tilts: Option<Vec<[f64; 2]>>,
    /// A place along the contour, and the x, y, z and w of the orientation there. Version 2.
    pub(crate) orientations: Option<Vec<[f64; 5]>>,
    /// Adds the curve to the contour or the shape of the curve before it.
    pub(crate) continues: Option<Continues>,
    /// Closes the contour after this curve, with a straight line if it does not end at its start.
    pub(crate) closes: Option<bool>,

    /// Each span lasts the length of its chord to this power.
    alpha: Option<f64>,
    /// The time at each point, and for a closed curve at its return.
    times: Option<Vec<f64>>,
    /// With no preset, 0 is the default and 1 gives straight lines.
    tension: Option<f64>,
    /// The rule at the ends of an open curve.
    ends: Option<Named<spline_core::Ends>>,
    /// The velocities at the start and the end. A natural curve may have null for either.
    end_tangents: Option<[Option<Coordinates>; 2]>,
    /// The tool whose Catmull-Rom curve this is.
    preset: Option<Named<spline_core::Preset>>,
    /// Tension, continuity and bias: one triple, or one for each point.
    tcb: Option<Triples>,
    /// The velocity leaving each point.
    tangents: Option<Vec<Coordinates>>,
    /// The velocity arriving at each point, where it differs.
    tangents_in: Option<Vec<Coordinates>>,
    /// The degree. Default: 3.
    degree: Option<usize>,
    /// One positive weight for each point.
    weights: Option<Vec<f64>>,
    /// As many as points + degree + 1, never falling.
    knots: Option<Vec<f64>>,
    /// The radius of a circular arc parallel to XY.
    radius: Option<f64>,
    /// The vectors from an arc's centre to its angles 0 and 90.
    axes: Option<[Coordinates; 2]>,
    /// The angle at which an arc starts, in degrees. Default: 0.
    start: Option<f64>,
    /// The angle that an arc runs through, in degrees. Default: 360.
    sweep: Option<f64>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Continues {
    Contour,
    Shape,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(untagged, expecting = "tcb is three numbers, or a list with three numbers for each point")]
enum Triples {
    One([f64; 3]),
    Each(Vec<[f64; 3]>),
}

impl Record {
    /// Builds the curve, and takes the keys that it uses out of the record.
    pub(crate) fn take_curve(&mut self) -> Result<Curve> {
        let (points, closed) = (std::mem::take(&mut self.points), self.closed.unwrap_or(false));
        Ok(match self.kind.0 {
            Kind::Arc => self.arc(points)?.into(),
            Kind::Bezier => {
                let mut options = BezierOptions::default();
                options.degree = self.degree.take().unwrap_or(options.degree);
                options.weights = self.weights.take();
                options.closed = closed;
                Bezier::new(points, options)?.into()
            }
            Kind::BSpline => {
                let mut options = BSplineOptions::default();
                options.degree = self.degree.take().unwrap_or(options.degree);
                options.weights = self.weights.take();
                options.knots = self.knots.take();
                options.ends = self.ends.take().map(|ends| ends.0);
                options.closed = closed;
                BSpline::new(points, options)?.into()
            }
            Kind::CatmullRom => {
                let mut options = CatmullRomOptions::default();
                options.preset = self.preset.take().map(|preset| preset.0);
                options.timing = self.timing()?;
                options.tension = self.tension.take();
                options.ends = self.ends.take().map(|ends| ends.0);
                options.end_tangents = match self.end_tangents.take() {
                    Some([Some(start), Some(end)]) => Some([start.0, end.0]),
                    Some(some) => {
                        return Err(Error::Count {
                            what: "end tangents",
                            needed: 2,
                            found: some.iter().flatten().count(),
                        });
                    }
                    None => None,
                };
                options.closed = closed;
                CatmullRom::new(points, options)?.into()
            }
            Kind::KochanekBartels => {
                let mut options = KochanekBartelsOptions::default();
                let tcb = |[tension, continuity, bias]: [f64; 3]| Tcb { tension, continuity, bias };
                match self.tcb.take() {
                    Some(Triples::One(triple)) => options.tcb = vec![tcb(triple)],
                    Some(Triples::Each(triples)) => options.tcb = triples.into_iter().map(tcb).collect(),
                    None => {}
                }
                options.timing = self.timing()?.unwrap_or(options.timing);
                options.ends = self.ends.take().map_or(options.ends, |ends| ends.0);
                options.closed = closed;
                KochanekBartels::new(points, options)?.into()
            }
            Kind::Hermite => {
                let mut options = HermiteOptions::default();
                options.tangents_in =
                    self.tangents_in.take().map(|list| list.into_iter().map(Point::from).collect());
                options.times = self.times.take();
                options.closed = closed;
                Hermite::new(points, self.tangents.take().unwrap_or_default(), options)?.into()
            }
            Kind::Natural => {
                let mut options = NaturalOptions::default();
                options.timing = self.timing()?.unwrap_or(options.timing);
                options.end_tangents =
                    self.end_tangents.take().unwrap_or_default().map(|end| end.map(Point::from));
                options.closed = closed;
                Natural::new(points, options)?.into()
            }
            _ if closed => Polyline::new(points)?.closed().into(),
            _ => Polyline::new(points)?.into(),
        })
    }

    fn timing(&mut self) -> Result<Option<Timing>> {
        match (self.alpha.take(), self.times.take()) {
            (Some(_), Some(_)) => Err(Error::Conflict { first: "alpha", second: "times" }),
            (alpha, times) => Ok(alpha.map(Timing::Alpha).or(times.map(Timing::Times))),
        }
    }

    fn arc(&mut self, points: Vec<Coordinates>) -> Result<Arc> {
        let [Coordinates(center)] = points[..] else {
            return Err(Error::Count { what: "point, its centre", needed: 1, found: points.len() });
        };
        let (start, sweep) = (self.start.take().unwrap_or(0.0), self.sweep.take().unwrap_or(360.0));
        let arc = match (self.radius.take(), self.axes.take()) {
            (Some(radius), None) => Arc::circular(center, radius, start, sweep)?,
            (None, Some(axes)) => Arc::new(center, axes.map(Point::from), start, sweep)?,
            (Some(_), Some(_)) => return Err(Error::Conflict { first: "radius", second: "axes" }),
            (None, None) => return Err(Error::Count { what: "of radius and axes", needed: 1, found: 0 }),
        };
        match self.closed {
            Some(closed) if closed != arc.is_closed() => {
                Err(Error::Conflict { first: "closed", second: "this sweep" })
            }
            _ => Ok(arc),
        }
    }

    /// A key that [`Record::take_curve`] had no use for.
    pub(crate) fn unused_key(&self) -> Option<&'static str> {
        first_present!(
            self,
            alpha,
            times,
            tension,
            ends,
            end_tangents,
            preset,
            tcb,
            tangents,
            tangents_in,
            degree,
            weights,
            knots,
            radius,
            axes,
            start,
            sweep
        )
    }

    /// A key that only the first curve of a shape may have.
    pub(crate) fn shape_key(&self) -> Option<&'static str> {
        first_present!(
            self,
            name,
            layer,
            stroke,
            stroke_width,
            fill,
            fill_rule,
            groups,
            stroke_opacity,
            fill_opacity,
            line_cap,
            line_join,
            miter_limit,
            dashes,
            dash_offset
        )
    }

    /// A key that only the first curve of a contour may have.
    pub(crate) fn contour_key(&self) -> Option<&'static str> {
        first_present!(self, widths, tilts, orientations)
    }
}

macro_rules! first_present {
    ($record:expr, $($key:ident),+) => {
        None$(.or($record.$key.as_ref().map(|_| stringify!($key))))+
    };
}
use first_present;
