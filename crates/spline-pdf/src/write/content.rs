//! The operators of the page. They are printed here because `pdf-writer` takes only 32-bit numbers.

use std::collections::HashMap;
use std::fmt::Write;
use std::hash::Hash;

use spline_core::{Color, Contour, Dashes, FillRule, LineCap, LineJoin, Point, Shape, Style};
use spline_io::{Accuracy, Limits, Report, Result};

use super::sheet::{DEFAULT_MITER_LIMIT, DEFAULT_WIDTH, Sheet};

/// Numbers have no exponent, so they get this many digits of the page's longer side. What that loses is below the
/// rounding that every curve is allowed.
const DIGITS: f64 = 13.0;

pub(super) struct Content<'a> {
    sheet: &'a Sheet,
    pub(super) text: String,
    pub(super) layers: Numbered<String>,
    /// The bits of those of the stroke and of the fill.
    pub(super) opacities: Numbered<[u32; 2]>,
    /// The decimals of lengths, and of coordinates.
    decimals: usize,
    precision: usize,
    /// The layer that is open, and the style that is set.
    layer: Option<String>,
    appearance: Option<(Style, Option<Dashes>)>,
    limits: Limits,
    points: usize,
}

impl<'a> Content<'a> {
    pub(super) fn new(sheet: &'a Sheet, accuracy: &Accuracy) -> Self {
        let decimals = (DIGITS - sheet.size[0].max(sheet.size[1]).log10()) as usize;
        let limits = Limits::default().with_points(accuracy.tolerance.max_points());
        let mut content = Self {
            sheet,
            text: String::new(),
            layers: Numbered(HashMap::new()),
            opacities: Numbered(HashMap::new()),
            decimals,
            precision: accuracy.precision.map_or(decimals, |precision| decimals.min(precision.into())),
            layer: None,
            appearance: None,
            limits,
            points: 0,
        };
        if sheet.user_unit > 1.0 {
            let scale = 1.0 / sheet.user_unit;
            content.put(&[scale, 0.0, 0.0, scale, 0.0, 0.0], 18, "cm");
        }
        if let Some(background) = sheet.background {
            content.text += "/Artifact <</Type/Background>> BDC\n";
            content.color(background, "rg");
            content.put(&[0.0, 0.0, sheet.size[0], sheet.size[1]], decimals, "re f EMC");
        }
        content
    }

    pub(super) fn shape(&mut self, shape: &Shape, report: &mut Report) -> Result<()> {
        if self.layer != shape.layer {
            self.leave_layer();
            if let Some(layer) = &shape.layer {
                _ = writeln!(self.text, "/OC /L{} BDC", self.layers.number(layer.clone()));
                self.layer = Some(layer.clone());
            }
        }
        let mut style = shape.style;
        style.stroke = style.stroke.or(style.fill.is_none().then_some(Color::BLACK));
        if self.appearance.as_ref().is_none_or(|(set, dashes)| (set, dashes) != (&style, &shape.dashes)) {
            self.style(&style, shape.dashes.as_ref());
            self.appearance = Some((style, shape.dashes.clone()));
        }
        shape.contours.iter().try_for_each(|contour| self.contour(contour, report))?;
        self.text += match (style.fill.map(|_| style.fill_rule), style.stroke) {
            (None, _) => "S\n",

            (Some(FillRule::EvenOdd), None) => "f*\n",

            (Some(FillRule::EvenOdd), Some(_)) => "B*\n",
            (_, None) => "f\n",
            (_, Some(_)) => "B\n",
        };
        Ok(())
    }

    pub(super) fn leave_layer(&mut self) {
        if self.layer.take().is_some() {
            self.text += "EMC\n";
        }
    }

    fn style(&mut self, style: &Style, dashes: Option<&Dashes>) {
        let opacities =
            [style.stroke_opacity, style.fill_opacity].map(|opacity| opacity.clamp(0.0, 1.0) as f32);
        // A drawing that is all opaque needs no transparency, which some printer drivers turn into pixels.
        if opacities != [1.0; 2] || !self.opacities.is_empty() {
            _ = writeln!(self.text, "/A{} gs", self.opacities.number(opacities.map(f32::to_bits)));
        }
        style.fill.into_iter().for_each(|fill| self.color(fill, "rg"));
        let Some(stroke) = style.stroke else { return };
        self.color(stroke, "RG");
        let scale = self.sheet.scale;
        self.put(&[style.stroke_width.map_or(DEFAULT_WIDTH, |width| width * scale)], self.decimals, "w");
        self.text += match style.line_cap {
            Some(LineCap::Butt) => "0 J ",
            Some(LineCap::Square) => "2 J ",
            _ => "1 J ",
        };
        self.text += match style.line_join {
            Some(LineJoin::Miter) => "0 j ",
            Some(LineJoin::Bevel) => "2 j ",
            _ => "1 j ",
        };
        self.put(&[style.miter_limit.unwrap_or(DEFAULT_MITER_LIMIT).max(1.0)], 6, "M");
        // A pattern of zeros is an error in a viewer, and so fine a pattern looks solid.
        let dashes =
            dashes.filter(|dashes| dashes.period() * scale > 100.0 * 0.1_f64.powi(self.decimals as i32));
        let lengths: Vec<f64> =
            dashes.iter().flat_map(|dashes| dashes.lengths()).map(|length| length * scale).collect();
        self.text += "[";
        self.put(&lengths, self.decimals, "]");
        let phase = dashes.map_or(0.0, |dashes| dashes.offset().rem_euclid(dashes.period()));
        self.put(&[phase * scale], self.decimals, "d");
    }

    fn color(&mut self, Color(channels): Color, operator: &str) {
        self.put(&channels.map(|channel| f64::from(channel) / 255.0), 5, operator);
    }

    fn contour(&mut self, contour: &Contour, report: &mut Report) -> Result<()> {
        self.piece(&[contour.start()], "m");
        // Each piece waits for the next, because the last of a loop must end exactly at the start.
        let (mut waiting, mut lines, mut cubics) = (None::<([Point; 3], bool)>, 0, 0);
        contour.for_each_exact_cubic(|cubic| {
            let [_, points @ ..] = cubic.0;
            *if cubic.is_line() { &mut lines } else { &mut cubics } += 1;
            if let Some((points, is_line)) = waiting.replace((points, cubic.is_line())) {
                self.segment(points, is_line);
            }
        })?;
        match waiting {
            Some(([first, second, _], false)) if contour.is_closed() => {
                self.segment([first, second, contour.start()], false);
            }
            Some((points, is_line)) if !contour.is_closed() => self.segment(points, is_line),
            _ => {}
        }
        self.text += if contour.is_closed() { "h\n" } else { "" };
        report.count("cubic", cubics);
        report.count("line", lines);
        self.points += 1 + lines + 3 * cubics;
        self.limits.check_points(self.points)
    }

    fn segment(&mut self, points: [Point; 3], is_line: bool) {
        if is_line { self.piece(&points[2..], "l") } else { self.piece(&points, "c") }
    }

    fn piece(&mut self, points: &[Point], operator: &str) {
        for value in points.iter().flat_map(|&point| self.sheet.place(point)) {
            number(&mut self.text, value, self.precision);
        }
        self.put(&[], 0, operator);
    }

    fn put(&mut self, values: &[f64], decimals: usize, operator: &str) {
        values.iter().for_each(|&value| number(&mut self.text, value, decimals));
        self.text += operator;
        self.text += "\n";
    }
}

/// Adds `value` and a space, with no zeros at the end of its decimals.
fn number(text: &mut String, value: f64, decimals: usize) {
    let start = text.len();
    _ = write!(text, "{value:.decimals$}");
    let own = &text[start..];
    let kept = if decimals > 0 { own.trim_end_matches('0').trim_end_matches('.') } else { own };
    text.truncate(start + kept.len());
    text.push(' ');
}

/// Numbers its items from 0, in the order in which they first come.
pub(super) struct Numbered<T>(HashMap<T, usize>);

impl<T: Eq + Hash> Numbered<T> {
    fn number(&mut self, item: T) -> usize {
        let next = self.0.len();
        *self.0.entry(item).or_insert(next)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn in_order(&self) -> impl Iterator<Item = &T> {
        let mut items: Vec<(&T, &usize)> = self.0.iter().collect();
        items.sort_unstable_by_key(|&(_, &number)| number);
        items.into_iter().map(|(item, _)| item)
    }
}
