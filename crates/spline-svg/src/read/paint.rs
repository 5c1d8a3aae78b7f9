//! Fill and stroke, as they are inherited.

use spline_core::{Color, FillRule, Style};

use super::clones::Links;
use super::css::Sheet;
use super::element::Element;
use super::key::Key;
use super::log::{self, Log};
use super::source::tag;
use super::viewport::Metrics;

/// What stands for a pattern, which has no one colour.
pub(super) const GREY: Color = Color([128; 3]);

#[derive(Clone, Copy, PartialEq)]
enum Ink {
    None,
    /// With its alpha.
    Solid(Color, u8),
    Current,
    /// A gradient or a pattern, and the colour that stands for it.
    Varied(Color),
}

#[derive(Clone, Copy)]
pub(super) struct Paint {
    fill: Ink,
    stroke: Ink,
    color: Ink,
    /// The fill and stroke of the nearest `use`.
    context: [Ink; 2],
    fill_rule: FillRule,
    stroke_width: f64,
    fill_opacity: f64,
    stroke_opacity: f64,
    /// That of all the groups around it together.
    opacity: f64,
    is_dashed: bool,
    markers: [bool; 3],
}

impl Paint {
    pub(super) const INITIAL: Self = Self {
        fill: Ink::Solid(Color::BLACK, u8::MAX),
        stroke: Ink::None,
        color: Ink::Solid(Color::BLACK, u8::MAX),
        context: [Ink::None; 2],
        fill_rule: FillRule::NonZero,
        stroke_width: 1.0,
        fill_opacity: 1.0,
        stroke_opacity: 1.0,
        opacity: 1.0,
        is_dashed: false,
        markers: [false; 3],
    };

    /// Takes on what `element` sets.
    pub(super) fn enter<'a>(
        &mut self,
        element: &Element<'a>,
        metrics: &Metrics,
        (links, sheet): (&Links<'a>, &Sheet<'a>),
        log: &mut Log,
    ) {
        let context = self.context;
        let mut ink = |key| element.parse(key, log, |text| parse_ink(text, context, links, sheet));
        self.color = ink(Key::Color).filter(|ink| matches!(ink, Ink::Solid(..))).unwrap_or(self.color);
        self.fill = ink(Key::Fill).unwrap_or(self.fill);
        self.stroke = ink(Key::Stroke).unwrap_or(self.stroke);
        if element.tag == "use" {
            self.context = [self.fill, self.stroke];
        }
        self.fill_rule =
            element.parse(Key::FillRule, log, |text| text.parse().ok()).unwrap_or(self.fill_rule);
        let width = metrics.length(element, Key::StrokeWidth, log);
        self.stroke_width = width.filter(|&width| width >= 0.0).unwrap_or(self.stroke_width);

        let mut opacity = |key| element.parse(key, log, parse_opacity);
        self.fill_opacity = opacity(Key::FillOpacity).unwrap_or(self.fill_opacity);
        self.stroke_opacity = opacity(Key::StrokeOpacity).unwrap_or(self.stroke_opacity);
        self.opacity *= opacity(Key::Opacity).unwrap_or(1.0);

        let has_gaps = |dashes: &str| dashes.contains(|c| matches!(c, '1'..='9'));
        self.is_dashed = element.get(Key::StrokeDasharray).map_or(self.is_dashed, has_gaps);
        for (marker, key) in self.markers.iter_mut().zip([Key::MarkerStart, Key::MarkerMid, Key::MarkerEnd]) {
            *marker = element.turns_on(key).unwrap_or(*marker);
        }
    }

    /// The same, for a line, which has no inside.
    pub(super) fn without_fill(self) -> Self {
        Self { fill: Ink::None, ..self }
    }

    /// The same with its stroke opaque, if only `stroke-opacity: 0` keeps an unfilled outline from showing.
    /// Laser programs save work so: they choose the operation by the colour, and cut it whatever its opacity.
    pub(super) fn as_clear_outline(&self) -> Option<Self> {
        let is_clear = self.fill == Ink::None && self.stroke_opacity == 0.0;
        is_clear.then_some(Self { stroke_opacity: 1.0, ..*self }).filter(Self::shows)
    }

    pub(super) fn has_markers(&self) -> bool {
        self.markers.contains(&true)
    }

    /// Whether it leaves any mark.
    pub(super) fn shows(&self) -> bool {
        self.opacity > 0.0 && self.coats().iter().any(Option::is_some)
    }

    /// The style of a shape whose stroke is scaled by `scale`, with warnings for what a style cannot hold.
    pub(super) fn style(&self, scale: f64, log: &mut Log) -> Style {
        let coats = self.coats();
        let mut style = Style::default();
        [style.fill, style.stroke] = coats.map(|coat| coat.map(|coat| coat.color));
        style.stroke_width = style.stroke.map(|_| self.stroke_width * scale);
        style.fill_rule = self.fill_rule;
        log.not_applied_where([
            (coats.iter().flatten().any(|coat| coat.is_varied), log::GRADIENTS),
            (coats.iter().flatten().any(|coat| coat.opacity * self.opacity < 1.0), log::OPACITY),
            (style.stroke.is_some() && self.is_dashed, log::DASHES),
        ]);
        style
    }

    /// The fill and the stroke, where they can be seen.
    fn coats(&self) -> [Option<Coat>; 2] {
        let stroke = if self.stroke_width > 0.0 { self.stroke } else { Ink::None };
        [(self.fill, self.fill_opacity), (stroke, self.stroke_opacity)].map(|(ink, opacity)| {
            let coat = match if ink == Ink::Current { self.color } else { ink } {
                Ink::Solid(color, alpha) => {
                    Coat { color, opacity: opacity * f64::from(alpha) / 255.0, is_varied: false }
                }
                Ink::Varied(color) => Coat { color, opacity, is_varied: true },
                Ink::None | Ink::Current => return None,
            };
            (coat.opacity > 0.0).then_some(coat)
        })
    }
}

#[derive(Clone, Copy)]
struct Coat {
    color: Color,
    opacity: f64,
    is_varied: bool,
}

fn parse_opacity(text: &str) -> Option<f64> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    number
        .parse::<f64>()
        .ok()
        .filter(|number| number.is_finite())
        .map(|number| (number / whole).clamp(0.0, 1.0))
}

fn solid(color: svgtypes::Color) -> Ink {
    Ink::Solid(Color([color.red, color.green, color.blue]), color.alpha)
}

fn parse_ink<'a>(text: &str, context: [Ink; 2], links: &Links<'a>, sheet: &Sheet<'a>) -> Option<Ink> {
    use svgtypes::{Paint, PaintFallback};
    if text.eq_ignore_ascii_case("none") {
        return Some(Ink::None);
    }
    if text.eq_ignore_ascii_case("currentColor") {
        return Some(Ink::Current);
    }
    // A print colour may follow the one for the screen.
    let text = text.split_once(" icc-color").map_or(text, |(screen, _)| screen);
    match Paint::from_str(text).ok()? {
        Paint::Color(color) => Some(solid(color)),
        Paint::ContextFill => Some(context[0]),
        Paint::ContextStroke => Some(context[1]),
        Paint::FuncIRI(id, fallback) => Some(match (served(id, links, sheet), fallback) {
            (Some(ink), _) => ink,
            (None, Some(PaintFallback::Color(color))) => solid(color),
            (None, Some(PaintFallback::CurrentColor)) => Ink::Current,
            (None, _) => Ink::None,
        }),
        _ => None,
    }
}

/// The first colour of the gradient with this id. One with a single stop is a swatch of Inkscape, and solid;
/// one with none paints nothing.
fn served<'a>(id: &str, links: &Links<'a>, sheet: &Sheet<'a>) -> Option<Ink> {
    let server = links.get(id)?;
    if !matches!(tag(server)?, "linearGradient" | "radialGradient") {
        return Some(Ink::Varied(GREY));
    }
    let templates = std::iter::successors(Some(server), |&server| links.target(server)).take(16);
    let stops =
        templates.map(|server| server.children().take(16).filter(|&child| tag(child) == Some("stop")));
    let (stop, is_only) =
        stops.filter_map(|mut stops| Some((stops.next()?, stops.next().is_none()))).next()?;
    let stop = Element::new(stop, sheet).ok()?;
    let color = stop.get(Key::StopColor).and_then(|text| text.parse().ok());
    let opacity = stop.get(Key::StopOpacity).and_then(parse_opacity).unwrap_or(1.0);
    Some(match solid(color.unwrap_or(svgtypes::Color::black())) {
        Ink::Solid(color, alpha) if is_only => Ink::Solid(color, (f64::from(alpha) * opacity).ceil() as u8),
        Ink::Solid(color, _) => Ink::Varied(color),
        ink => ink,
    })
}
