//! Timed curves as keyframes.
//!
//! An F-curve is a Bézier in time and value. With its handles at the thirds of each step in time, its
//! value is the cubic of the curve's own span.

use spline_core::{Curve, Document, Shape};
use spline_io::{Error, Report, Result, WarningKind, Warnings};

use super::WriteOptions;
use super::handles::Handles;
use super::placement::World;
use crate::record::FRAME_RATES;

/// The last frame that Blender has.
const LAST_FRAME: f64 = 1_048_574.0;

pub(super) struct Motion {
    /// The seconds from frame 0 to each key.
    pub(super) times: Vec<f64>,
    pub(super) keys: Handles,
}

/// One for the whole document, so that its curves keep in step.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    start: f64,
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
            let message = "--fps has no effect without --animate";
            warnings.add_count(WarningKind::UnusedOption, message, options.fps.into_iter().count());
            return Ok(None);
        }
        let domains = document.curves().filter(|curve| curve.times().is_some()).map(Curve::domain);
        let Some([start, end]) = domains.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]) else {
            let message = "nothing is animated, since no curve has times; \
                           name a list's time column, as in --columns t,x,y,z";
            warnings.add(WarningKind::UnusedOption, message);
            return Ok(None);
        };
        // With no rate given, the loader has the last word; no scene is taken to be slower than 1.
        if (end - start) * options.fps.unwrap_or(1.0) > LAST_FRAME {
            let message =
                format!("the motion lasts {} s, which passes Blender's {LAST_FRAME} frames", end - start);
            return Err(
                Error::request(message).with_help("times are in seconds; convert them, or lower --fps")
            );
        }
        Ok(Some(Self { start }))
    }

    pub(super) fn motions(self, shape: &Shape, world: &World, report: &mut Report) -> Result<Vec<Motion>> {
        let mut motions = Vec::new();
        for curve in shape.curves().filter(|curve| curve.times().is_some()) {
            let (mut times, mut keys) = (Vec::new(), Handles::default());
            for (cubic, [start, end]) in
                curve.spans().filter_map(|span| Some((span.as_cubic()?, span.domain())))
            {
                times.extend(times.is_empty().then_some(start - self.start));
                times.push(end - self.start);
                keys.push(cubic);
            }
            let mut keys = keys.open();
            report.reach(keys.store(&world.unmoved())?);
            report.count("keyframe", times.len());
            motions.push(Motion { times, keys });
        }
        Ok(motions)
    }
}
