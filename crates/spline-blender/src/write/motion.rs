//! Timed curves as keyframes.
//!
//! An F-curve is a Bézier in time and value. With its handles at the thirds of each step in time, its
//! value is the cubic of the curve's own span.

use std::collections::HashSet;

use spline_core::{CatmullRom, CatmullRomOptions, Cubic, Curve, Document, Shape, Timing};
use spline_io::{Attribute, Error, Flag, Result, WarningKind, Warnings, message};

use super::WriteOptions;
use super::handles::Handles;
use super::turns::Turns;
use crate::record::FRAME_RATES;

/// The last frame that Blender has.
const LAST_FRAME: f64 = 1_048_574.0;

pub(super) struct Motion {
    /// The seconds from frame 0 to each key.
    pub(super) times: Vec<f64>,
    pub(super) keys: Handles,
    pub(super) turns: Option<Turns>,
}

/// One for the whole document, so that its curves keep in step.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// The time at frame 0.
    pub(super) start: f64,
}

impl Clock {
    /// None if nothing is to be animated.
    pub(super) fn new(
        document: &Document,
        options: &WriteOptions,
        warnings: &mut Warnings,
    ) -> Result<Option<Self>> {
        if let Some(fps) = options.fps.filter(|fps| !FRAME_RATES.contains(fps)) {
            return Err(Error::request(format!("the frame rate must be from 0.01 to 32767, not {fps}")));
        }
        if !options.animate {
            let message = message![Flag("fps"), " has no effect without ", Flag("animate")];
            warnings.add_count(WarningKind::UnusedOption, message, options.fps.into_iter().count());
            return Ok(None);
        }
        let domains = document.curves().filter(|curve| curve.times().is_some()).map(Curve::domain);
        let Some([start, end]) = domains.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]) else {
            let message = message![
                Flag("animate"),
                " has no effect: nothing is animated, since no curve has times; name a list's time column, as in ",
                Flag("columns").with("t,x,y,z")
            ];
            warnings.add(WarningKind::UnusedOption, message);
            warnings.add_not_kept(document, "Blender", &[Attribute::Orientation]);
            return Ok(None);
        };
        // With no rate given, the loader has the last word; no scene is taken to be slower than 1.
        if (end - start) * options.fps.unwrap_or(1.0) > LAST_FRAME {
            let message =
                format!("the motion lasts {} s, which passes Blender's {LAST_FRAME} frames", end - start);
            return Err(Error::request(message)
                .with_help(message!["times are in seconds; convert them, or lower ", Flag("fps")]));
        }
        Ok(Some(Self { start }))
    }

    pub(super) fn motions(self, shape: &Shape, warnings: &mut Warnings) -> Vec<Motion> {
        let mut motions = Vec::new();
        for contour in &shape.contours {
            let (orientation, mut first) = (contour.tracks().orientation.as_ref(), 0);
            for curve in contour.curves() {
                let joints = first..=first + curve.spans().count();
                first = *joints.end();
                if curve.times().is_some() {
                    let turns =
                        orientation.map(|track| Turns::new(joints.map(|joint| track.at(joint as f64))));
                    motions.push(self.motion(curve, turns));
                } else if orientation.is_some() {
                    let message = "not kept in Blender: the orientations of a curve with no times";
                    warnings.add(WarningKind::NotKept, message);
                }
            }
        }
        motions
    }

    fn motion(self, curve: &Curve, turns: Option<Turns>) -> Motion {
        let (mut times, mut keys, holds) = (Vec::new(), Handles::default(), holds(curve));
        for (cubic, [start, end]) in curve.spans().filter_map(|span| Some((span.as_cubic()?, span.domain())))
        {
            times.extend(times.is_empty().then_some(start - self.start));
            times.push(end - self.start);
            keys.push(if holds.contains(&(times.len() - 2)) { Cubic([cubic.0[0]; 4]) } else { cubic });
        }
        Motion { times, keys: keys.open(), turns }
    }
}

/// The spans in which an object stands still: those between two keys at one place, unless tangents that were
/// given make them loops.
fn holds(curve: &Curve) -> HashSet<usize> {
    let returning = curve.spans().enumerate().filter(|(_, span)| span.start() == span.end());
    let returning: HashSet<usize> = returning.map(|(i, _)| i).collect();
    match curve {
        Curve::CatmullRom(_) | Curve::KochanekBartels(_) => returning,
        // A log with a pause is read as a Hermite spline. Its handles are Catmull-Rom's, or were taken away.
        Curve::Hermite(_) if !returning.is_empty() => {
            let mut options = CatmullRomOptions::default();
            options.timing = curve.times().map(|times| Timing::Times(times.to_vec()));
            options.closed = curve.is_closed();
            let Ok(log) = CatmullRom::new(curve.points().iter().copied(), options) else {
                return HashSet::new();
            };
            let (log, slack) = (Curve::from(log), 100.0 * curve.bounds().slack());
            let is_hold = |Cubic(own): Cubic, Cubic(logged): Cubic| {
                (1..3).all(|i| own[i] == own[0] || own[i].distance(logged[i]) <= slack)
            };
            let pairs = curve.spans().zip(log.spans()).enumerate().filter(|(i, _)| returning.contains(i));
            pairs
                .filter_map(|(i, (own, logged))| is_hold(own.as_cubic()?, logged.as_cubic()?).then_some(i))
                .collect()
        }
        _ => HashSet::new(),
    }
}
