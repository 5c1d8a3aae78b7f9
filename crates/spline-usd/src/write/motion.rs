//! Timed curves as prims that move. USD blends samples in straight lines, so there is one for each frame.

use spline_core::{Contour, Curve, Document, Point, Quaternion, Shape, Track};
use spline_io::{Error, Flag, Output, Report, Result, WarningKind, Warnings, message};

use super::tree::Usd;
use super::{WriteOptions, tuple};
use crate::DEFAULT_FPS;
use crate::single::as_decimal;

/// One for the whole document, so that its curves keep in step. A time code is a frame.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    fps: f64,
    /// The times of the first key and the last, in seconds.
    range: [f64; 2],
}

struct Sample {
    code: f64,
    point: Point,
    /// Its place along the contour.
    place: f64,
}

impl Clock {
    /// None if nothing is to be animated.
    pub(super) fn new(
        document: &Document,
        options: &WriteOptions,
        warnings: &mut Warnings,
    ) -> Result<Option<Self>> {
        let fps = options.fps.unwrap_or(DEFAULT_FPS);
        if !(fps > 0.0 && fps.is_finite()) {
            return Err(Error::request(format!("the frame rate must be positive, not {fps}")));
        }
        let domains = document.curves().filter(|curve| options.animate && is_timed(curve)).map(Curve::domain);
        let range = domains.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let Some(range) = range else {
            let message = message![Flag("animate"), " has no effect on USD output, since no curve has times"];
            warnings.add_count(WarningKind::UnusedOption, message, options.animate.into());
            return Ok(None);
        };
        let is_unmoved =
            |own: &&Contour| own.tracks().orientation.is_some() && !own.curves().iter().any(is_timed);
        let message = "not kept in USD: the orientations of a curve with no times";
        warnings.add_count(WarningKind::NotKept, message, document.contours().filter(is_unmoved).count());
        Ok(Some(Self { fps, range }))
    }

    /// Writes its lines of the layer's metadata.
    pub(super) fn state(self, out: &mut Output) {
        let [start, end] = self.range.map(|time| self.code(time));
        let rates = [("timeCodesPerSecond", self.fps), ("framesPerSecond", self.fps)];
        for (key, value) in rates.into_iter().chain([("startTimeCode", start), ("endTimeCode", end)]) {
            out.text("    ").text(key).text(" = ").number(value).text("\n");
        }
    }

    /// A time that is a frame but for rounding gets that frame.
    fn code(self, time: f64) -> f64 {
        let code = time * self.fps;
        if (code - code.round()).abs() <= 1e-9 { code.round() } else { code }
    }

    /// One for each key and each frame of `curve`, whose first span has the place `first`.
    fn samples(self, curve: &Curve, first: usize) -> Vec<Sample> {
        let mut samples: Vec<Sample> = Vec::new();
        for (i, span) in (first..).zip(curve.spans()) {
            let [from, to] = span.domain().map(|time| self.code(time));
            let frames = (0..=(to - from) as u64).map(|frame| from.floor() + 1.0 + frame as f64);
            for code in [from].into_iter().chain(frames.filter(|&frame| frame < to)).chain([to]) {
                if samples.last().is_none_or(|last| last.code < code) {
                    let share = if code > from { (code - from) / (to - from) } else { 0.0 };
                    samples.push(Sample { code, point: span.point_at(share), place: i as f64 + share });
                }
            }
        }
        samples
    }
}

fn is_timed(curve: &Curve) -> bool {
    curve.times().is_some()
}

impl Usd<'_> {
    /// Writes a prim that moves for each timed curve of `shape`.
    pub(super) fn motions(&mut self, shape: &Shape, clock: Clock, report: &mut Report) -> Result<()> {
        let name = shape.name.as_ref().map_or("motion".to_owned(), |name| format!("{name}_motion"));
        for contour in &shape.contours {
            let mut first = 0;
            for curve in contour.curves() {
                if is_timed(curve) {
                    let [start, end] = curve.domain();
                    self.out.count_points(((end - start) * clock.fps) as usize).map_err(|error| {
                        let help = message![
                            "each frame is a point; times are in seconds, so convert them, or lower ",
                            Flag("fps")
                        ];
                        error.with_help(help)
                    })?;
                    let samples = clock.samples(curve, first);
                    report.count("time sample", samples.len());
                    self.open_named("Xform", Some(&name), report);
                    self.operations(&samples, contour.tracks().orientation.as_ref());
                    self.close();
                }
                first += curve.spans().count();
            }
        }
        Ok(())
    }

    fn operations(&mut self, samples: &[Sample], orientation: Option<&Track<Quaternion>>) {
        self.time_samples("double3 xformOp:translate", samples, |sample| sample.point.to_array());
        let mut order = "\"xformOp:translate\"";
        if let Some(track) = orientation {
            order = "\"xformOp:translate\", \"xformOp:orient\"";
            self.time_samples("quatf xformOp:orient", samples, |sample| {
                let [x, y, z, w] = track.at(sample.place).0;
                let length = [x, y, z, w].into_iter().fold(0.0, f64::hypot);
                if length > 0.0 {
                    [w, x, y, z].map(|part| as_decimal((part / length) as f32))
                } else {
                    [1.0, 0.0, 0.0, 0.0]
                }
            });
        }
        self.line("uniform token[] xformOpOrder = [").text(order).text("]\n");
    }

    fn time_samples<const N: usize>(
        &mut self,
        declaration: &str,
        samples: &[Sample],
        value: impl Fn(&Sample) -> [f64; N],
    ) {
        self.line(declaration).text(".timeSamples = {\n");
        for sample in samples {
            tuple(self.line("    ").number(sample.code).text(": "), value(sample)).text(",\n");
        }
        self.line("}\n");
    }
}
