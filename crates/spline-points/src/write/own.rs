//! The points that define each curve, and the options that make the same curves of them again.

use spline_core::{Contour, Curve, Ends, Kind, Span, Tcb, Tracks};
use spline_io::{Flag, Message, WarningKind, Warnings, message};

use super::{Entry, tracks};
use crate::samples::Samples;
use crate::{CurveOptions, pauses};

/// The curves whose own points are written, one for each entry.
#[derive(Default)]
pub(super) struct OwnPoints(Vec<Own>);

struct Own {
    curve: Curve,
    /// Whether it stands for the curve that reading makes of it, with shorter handles at its pauses.
    is_log: bool,
}

/// The Catmull-Rom spline of a log, if `contour` is what reading that log gives with shorter handles at its pauses.
pub(super) fn as_log(contour: &Contour) -> Option<Contour> {
    let [curve @ Curve::Hermite(_)] = contour.curves() else { return None };
    let Samples { points, times, .. } = samples(curve);
    let options = CurveOptions { closed: curve.is_closed(), ..CurveOptions::default() };
    let log = Samples { points, times, ..Samples::default() }
        .into_curve(&options, &mut Warnings::default())
        .ok()?;
    let (read, _) = pauses::shortened(&log).ok()??;
    is_same(curve, &read).then(|| Contour::from(log).with_tracks(contour.tracks().clone()))
}

impl OwnPoints {
    /// The rows of each curve of a contour, with those of its `tracks` that are kept.
    pub(super) fn add(
        &mut self,
        contour: &Contour,
        kept: &Tracks,
        is_log: bool,
        warnings: &mut Warnings,
    ) -> Vec<Samples> {
        let mut start = 0.0;
        let rows = contour.curves().iter().map(|curve| {
            // An arc has no points of its own.
            let curve: Curve =
                if curve.kind() == Kind::Arc { curve.to_bezier().into() } else { curve.clone() };
            let mut samples = samples(&curve);
            if !kept.is_empty() {
                start = tracks::at_own_points(&mut samples, &curve, start, kept, warnings);
            }
            self.0.push(Own { curve, is_log });
            samples
        });
        rows.collect()
    }

    /// `has_columns` tells whether the layout has any beside the axes.
    pub(super) fn finish(self, entries: &mut [Entry], has_columns: bool, warnings: &mut Warnings) {
        if self.0.is_empty() {
            return;
        }
        if has_columns {
            share_columns(entries);
            let is_lost =
                |(own, entry): &(&Own, &Entry)| own.curve.times().is_some() && entry.samples.times.is_empty();
            let lost = self.0.iter().zip(&*entries).filter(is_lost).count();
            warnings.add_count(
                WarningKind::NotKept,
                "a point list keeps times only if every curve has them",
                lost,
            );
        } else {
            for Entry { samples, .. } in entries.iter_mut() {
                *samples = Samples { points: std::mem::take(&mut samples.points), ..Samples::default() };
            }
        }
        advise(&self.0, entries, warnings);
    }
}

fn samples(curve: &Curve) -> Samples {
    fn list<T: Copy>(items: Option<&[T]>, returns: bool) -> Vec<T> {
        let items = items.unwrap_or_default();
        items.iter().chain(items.first().filter(|_| returns)).copied().collect()
    }
    let (weights, leaving, arriving) = match curve {
        Curve::Bezier(own) => (own.weights(), None, None),
        Curve::BSpline(own) => (own.weights(), None, None),
        Curve::Hermite(own) => (None, Some(own.tangents()), own.tangents_in()),
        _ => (None, None, None),
    };
    let returns = is_loop(curve);
    Samples {
        points: list(Some(curve.points()), returns),
        times: list(curve.times(), false),
        weights: list(weights, returns),
        leaving: list(leaving, returns),
        arriving: list(arriving, returns),
        ..Samples::default()
    }
}

/// Whether the curve's points leave out its return. A B-spline with knots is given whole.
fn is_loop(curve: &Curve) -> bool {
    curve.is_closed() && !matches!(curve, Curve::BSpline(own) if own.knots().is_some())
}

/// All curves share the columns: a list that some lack is filled with what it defaults to, or dropped.
fn share_columns(entries: &mut [Entry]) {
    let count = |has: fn(&Samples) -> bool| entries.iter().filter(|entry| has(&entry.samples)).count();
    let all_hermite = count(|own| own.leaving.is_empty()) == 0;
    let all_timed = count(|own| own.times.is_empty()) == 0;
    let [any_timed, any_weighted, any_corner] = [
        count(|own| !own.times.is_empty()),
        count(|own| !own.weights.is_empty()),
        count(|own| !own.arriving.is_empty()),
    ]
    .map(|count| count > 0);
    for Entry { samples, .. } in entries {
        if !all_hermite {
            (samples.leaving, samples.arriving) = (Vec::new(), Vec::new());
        } else if any_corner && samples.arriving.is_empty() {
            samples.arriving.clone_from(&samples.leaving);
        }
        if all_hermite && any_timed && samples.times.is_empty() {
            samples.times = (0..samples.points.len()).map(|i| i as f64).collect();
        } else if !all_hermite && !all_timed {
            samples.times.clear();
        }
        if any_weighted {
            samples.weights.resize(samples.points.len(), 1.0);
        }
    }
}

/// Says how to read the points back, having tried it.
fn advise(curves: &[Own], entries: &[Entry], warnings: &mut Warnings) {
    let Some(first) = curves.first() else { return };
    let options =
        CurveOptions { closed: curves.iter().all(|own| is_loop(&own.curve)), ..settings(&first.curve) };
    let mut kept = 0;
    for (Own { curve, is_log }, Entry { samples, .. }) in curves.iter().zip(entries) {
        let read = samples.clone().into_curve(&options, &mut Warnings::default());
        if !read.is_ok_and(|read| is_same(curve, &read)) {
            let lacking = lacking(curve, samples);
            let message =
                format!("the points alone give another curve: a point list has no place for {lacking}");
            warnings.add(WarningKind::NotKept, message);
        } else if !is_log && matches!(pauses::shortened(curve), Ok(Some(_))) {
            let message = message![
                "reading the list will shorten the handles at a pause in its times; ",
                Flag("as").with("hermite"),
                " keeps them"
            ];
            warnings.add(WarningKind::NotKept, message);
        } else {
            kept += 1;
        }
    }
    if kept > 0 {
        warnings.add(WarningKind::Advice, message!["read the points back with ", flags(&options)]);
    }
}

fn lacking(curve: &Curve, written: &Samples) -> &'static str {
    match curve {
        Curve::Hermite(_) if written.leaving.is_empty() => "its tangents",
        _ if curve.times().is_some() && written.times.is_empty() => "its times",
        _ if curve.is_weighted() && written.weights.is_empty() => "its weights",
        Curve::BSpline(own) if own.knots().is_some() => "the knots of a B-spline",
        Curve::CatmullRom(own) if own.end_tangents().is_some() => "end tangents",
        Curve::Natural(own) if own.end_tangents() != [None; 2] => "end tangents",
        Curve::KochanekBartels(own) if own.tcb().len() > 1 => {
            "the tension, continuity and bias of each point"
        }
        _ => "settings that differ from curve to curve",
    }
}

fn settings(curve: &Curve) -> CurveOptions {
    let plain = CurveOptions { kind: Some(curve.kind()), ..CurveOptions::default() };
    let degree = Some(curve.degree()).filter(|&degree| degree != 3);
    let open = |ends: Ends| (!curve.is_closed()).then_some(ends);
    match curve {
        Curve::Bezier(_) => CurveOptions { degree, ..plain },
        Curve::BSpline(own) => {
            let is_unclamped = own.knots().is_some_and(|knots| knots[1] != knots[own.degree()]);
            CurveOptions { degree, ends: own.options().ends.or(is_unclamped.then_some(Ends::Drop)), ..plain }
        }
        Curve::CatmullRom(own) => {
            let (alpha, tension, preset) = (own.timing().alpha(), own.given_tension(), own.preset());
            let ends = open(own.ends()).filter(|&ends| preset.is_some() || ends != Ends::Reflect);
            CurveOptions { alpha, tension, preset, ends, ..plain }
        }
        Curve::KochanekBartels(own) => CurveOptions {
            alpha: own.timing().alpha(),
            ends: open(own.ends()),
            tcb: own.tcb().first().copied(),
            ..plain
        },
        Curve::Natural(own) => CurveOptions { alpha: own.timing().alpha(), ..plain },
        _ => plain,
    }
}

fn flags(options: &CurveOptions) -> Message {
    let flags: [Option<Message>; _] = [
        options.kind.map(|kind| Flag("curve").with(kind).into()),
        options.preset.map(|preset| Flag("preset").with(preset).into()),
        options.degree.map(|degree| Flag("degree").with(degree).into()),
        options.alpha.map(|alpha| Flag("alpha").with(alpha).into()),
        options.tension.map(|tension| Flag("tension").with(tension).into()),
        options.tcb.map(|Tcb { tension, continuity, bias }| {
            Flag("tcb").with(format!("{tension},{continuity},{bias}")).into()
        }),
        options.ends.map(|ends| Flag("ends").with(ends).into()),
        options.closed.then(|| Flag("closed").into()),
    ];
    Message::joined(flags.into_iter().flatten(), " ")
}

fn is_same(this: &Curve, that: &Curve) -> bool {
    let slack = this.bounds().slack();
    let matches = |a: Span, b: Span| {
        a.degree() == b.degree()
            && a.controls().iter().zip(b.controls()).all(|(a, b)| {
                a.point.distance(b.point) <= slack && (a.weight - b.weight).abs() <= 1e-11 * a.weight
            })
    };
    let mut others = that.spans();
    this.spans().all(|span| others.next().is_some_and(|other| matches(span, other)))
        && others.next().is_none()
}
