//! The points that define each curve, and the options that make the same curves of them again.

use std::borrow::Cow;

use spline_core::{Curve, Document, Ends, Kind, Span, Tcb};
use spline_io::{Output, Report, Result, WarningKind, Warnings};

use super::Entry;
use crate::samples::Samples;
use crate::{CurveOptions, WriteOptions};

pub(super) fn entries<'a>(
    document: &'a Document,
    options: &WriteOptions,
    out: &mut Output,
    report: &mut Report,
) -> Result<Vec<Entry<'a>>> {
    let (mut curves, mut entries) = (Vec::new(), Vec::new());
    for shape in &document.shapes {
        for contour in &shape.contours {
            let own: Vec<Cow<Curve>> =
                match options.accuracy.precision.map(|decimals| contour.rounded(decimals)) {
                    Some(rounded) => {
                        report.reach(rounded.bound);
                        rounded.value.into_curves().into_iter().map(Cow::Owned).collect()
                    }
                    None => contour.curves().iter().map(Cow::Borrowed).collect(),
                };
            for curve in own {
                // An arc has no points of its own.
                let curve =
                    if curve.kind() == Kind::Arc { Cow::Owned(curve.to_bezier().into()) } else { curve };
                out.count_points(curve.points().len())?;
                entries.push(Entry { name: shape.name.as_deref(), samples: samples(&curve) });
                curves.push(curve);
            }
        }
    }
    options.accuracy.tolerance_after(report.bound)?;
    share_columns(&mut entries);
    advise(&curves, &entries, &mut report.warnings);
    Ok(entries)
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
fn advise(curves: &[Cow<Curve>], entries: &[Entry], warnings: &mut Warnings) {
    let Some(first) = curves.first() else { return };
    let options = CurveOptions { closed: curves.iter().all(|curve| is_loop(curve)), ..settings(first) };
    let mut kept = 0;
    for (curve, entry) in curves.iter().zip(entries) {
        let read = entry.samples.clone().into_curve(&options, &mut Warnings::default());
        if read.is_ok_and(|read| is_same(curve, &read)) {
            kept += 1;
        } else {
            let message = format!(
                "the points alone give another curve: a point list has no place for {}",
                lacking(curve)
            );
            warnings.add(WarningKind::NotKept, message);
        }
    }
    if kept > 0 {
        warnings.add(WarningKind::Advice, format!("read the points back with {}", flags(&options)));
    }
}

fn lacking(curve: &Curve) -> &'static str {
    match curve {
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

fn flags(options: &CurveOptions) -> String {
    let flags = [
        options.kind.map(|kind| format!("--curve {kind}")),
        options.preset.map(|preset| format!("--preset {preset}")),
        options.degree.map(|degree| format!("--degree {degree}")),
        options.alpha.map(|alpha| format!("--alpha {alpha}")),
        options.tension.map(|tension| format!("--tension={tension}")),
        options.tcb.map(|Tcb { tension, continuity, bias }| format!("--tcb={tension},{continuity},{bias}")),
        options.ends.map(|ends| format!("--ends {ends}")),
        options.closed.then(|| "--closed".to_owned()),
    ];
    flags.into_iter().flatten().collect::<Vec<_>>().join(" ")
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
