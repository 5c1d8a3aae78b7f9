//! The width, ends, corners and dashes of a stroke, as they are inherited.

use std::rc::Rc;

use spline_core::{Contour, Dashes, LineCap, LineJoin, MAX_MAGNITUDE, Point, Result, Style, Transform};

use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::transform;
use super::viewport::{Metrics, parse_length};

const CAPS: &[(&str, LineCap)] =
    &[("butt", LineCap::Butt), ("round", LineCap::Round), ("square", LineCap::Square)];

/// Browsers draw the last two, which are from SVG 2, as a mitre.
const JOINS: &[(&str, LineJoin)] = &[
    ("miter", LineJoin::Miter),
    ("round", LineJoin::Round),
    ("bevel", LineJoin::Bevel),
    ("miter-clip", LineJoin::Miter),
    ("arcs", LineJoin::Miter),
];

pub(super) const USUAL_MITER_LIMIT: f64 = 4.0;

/// Every shape has its own copy of the pattern, so a longer one counts as faulty.
const MAX_DASHES: usize = 1000;

/// A stroke that is this much wider in one direction than in another still looks even.
const UNSEEN_STRETCH: f64 = 1.05;

/// In user units.
#[derive(Clone)]
pub(super) struct Stroke {
    pub(super) width: f64,
    cap: LineCap,
    join: LineJoin,
    miter_limit: f64,
    dashes: Option<Rc<[f64]>>,
    dash_offset: f64,
}

impl Stroke {
    pub(super) const INITIAL: Self = Self {
        width: 1.0,
        cap: LineCap::Butt,
        join: LineJoin::Miter,
        miter_limit: USUAL_MITER_LIMIT,
        dashes: None,
        dash_offset: 0.0,
    };

    pub(super) fn enter(&mut self, element: &Element, metrics: &Metrics, log: &mut Log) {
        // Browsers take no space before a unit, though FreeCAD writes one.
        let length = |text: &str| {
            Some(metrics.resolve(parse_length(text).filter(|_| !text.contains(' '))?, Key::StrokeWidth))
        };
        let size = |text: &str| length(text).filter(|&length| length >= 0.0);
        let limit = |text: &str| text.parse().ok().filter(|limit| (0.0..=MAX_MAGNITUDE).contains(limit));
        let pattern = |text: &str| {
            if text.eq_ignore_ascii_case("none") {
                return Some(None);
            }
            let words = text.split([',', ' ', '\t', '\n', '\r']).filter(|word| !word.is_empty());
            let lengths: Rc<[f64]> = words.take(MAX_DASHES + 1).map(size).collect::<Option<_>>()?;
            (lengths.len() <= MAX_DASHES).then_some(Some(lengths))
        };
        self.width = element.parse(Key::StrokeWidth, log, size).unwrap_or(self.width);
        self.cap = element.keyword(Key::StrokeLinecap, log, CAPS).unwrap_or(self.cap);
        self.join = element.keyword(Key::StrokeLinejoin, log, JOINS).unwrap_or(self.join);
        self.miter_limit =
            element.parse(Key::StrokeMiterlimit, log, limit).unwrap_or(self.miter_limit).max(1.0);
        self.dash_offset = element.parse(Key::StrokeDashoffset, log, length).unwrap_or(self.dash_offset);
        if let Some(dashes) = element.parse(Key::StrokeDasharray, log, pattern) {
            self.dashes = dashes;
        }
    }

    pub(super) fn apply(&self, style: &mut Style) {
        style.stroke_width = Some(self.width);
        (style.line_cap, style.line_join) = (Some(self.cap), Some(self.join));
        let matters = self.join == LineJoin::Miter && self.miter_limit != USUAL_MITER_LIMIT;
        style.miter_limit = matters.then_some(self.miter_limit);
    }

    pub(super) fn is_dashed(&self) -> bool {
        self.dashes.is_some()
    }

    /// Its dashes, `scale` times as long.
    pub(super) fn dashes(&self, scale: f64) -> Result<Option<Dashes>> {
        let Some(lengths) = &self.dashes else { return Ok(None) };
        Dashes::new(
            &lengths.iter().map(|length| length * scale).collect::<Vec<_>>(),
            self.dash_offset * scale,
        )
    }

    /// How `transform` scales the width and the dashes of the stroke along `contours`, which it has placed.
    /// Under an uneven scale, only parallel lines with square-cut ends have such a pair.
    pub(super) fn scales(&self, transform: &Transform, contours: &[Contour]) -> Option<[f64; 2]> {
        let (mean, [x, y, _]) = (transform::scale_of(transform), transform.axes);
        // The squares of the axes add up to those of the two singular values.
        if x.dot(x) + y.dot(y) <= (UNSEEN_STRETCH + UNSEEN_STRETCH.recip()) * mean * mean {
            return Some([mean; 2]);
        }
        let mut chords = contours
            .iter()
            .flat_map(Contour::spans)
            .map(|span| (span.end() - span.start()).direction().filter(|_| span.degree() == 1));
        let along = chords.next()??;
        let source = transform.inverse()?.vector(along);
        let across = transform.vector(Point::Z.cross(source)).direction()?;
        let is_parallel = chords.all(|other| other.is_some_and(|other| other.cross(along).length() < 1e-6));
        let is_square_cut = self.cap == LineCap::Butt && across.dot(along).abs() < 1e-3;
        (is_parallel && is_square_cut).then(|| [mean * mean * source.length(), source.length().recip()])
    }
}
