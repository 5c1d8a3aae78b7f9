//! Fill and stroke, as they are inherited.

use spline_core::{Color, FillRule, Style};

use super::css::syntax;
use super::element::Element;
use super::gradient::Ramp;
use super::key::Key;
use super::log::{self, Log};
use super::rgba::{Rgba, parse_share};
use super::stroke::Stroke;
use super::viewport::Metrics;

/// What stands for a pattern, which has no one colour.
pub(super) const GREY: Color = Color([128; 3]);

const RULES: &[(&str, FillRule)] = &[("nonzero", FillRule::NonZero), ("evenodd", FillRule::EvenOdd)];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ink {
    None,
    Solid(Rgba),
    Current,
    /// With the colour that stands for it.
    Gradient(Rgba),
    Pattern,
}

impl From<Option<Ramp>> for Ink {
    fn from(ramp: Option<Ramp>) -> Self {
        ramp.map_or(Self::None, |ramp| {
            if ramp.is_varied { Self::Gradient(ramp.rgba) } else { Self::Solid(ramp.rgba) }
        })
    }
}

#[derive(Clone)]
pub(super) struct Paint {
    /// The fill and the stroke, here and in each pair below.
    inks: [Ink; 2],
    /// Those of the nearest `use`, or of the path that a marker is on.
    context: [Ink; 2],
    opacities: [f64; 2],
    pub(super) color: Rgba,
    fill_rule: FillRule,
    clip_rule: FillRule,
    pub(super) stroke: Stroke,
    /// That of all the groups around it together.
    opacity: f64,
    is_stroke_first: bool,
}

impl Paint {
    pub(super) const INITIAL: Self = Self {
        inks: [Ink::Solid(Rgba::BLACK), Ink::None],
        context: [Ink::None; 2],
        opacities: [1.0; 2],
        color: Rgba::BLACK,
        fill_rule: FillRule::NonZero,
        clip_rule: FillRule::NonZero,
        stroke: Stroke::INITIAL,
        opacity: 1.0,
        is_stroke_first: false,
    };

    /// Takes on what `element` sets. `served` holds what a `url()` in its fill or stroke names.
    pub(super) fn enter(
        &mut self,
        element: &Element,
        metrics: &Metrics,
        served: [Option<Ink>; 2],
        log: &mut Log,
    ) {
        self.color =
            element.parse(Key::Color, log, |text| Rgba::parse(text, self.color)).unwrap_or(self.color);
        for (i, (ink, opacity)) in
            [(Key::Fill, Key::FillOpacity), (Key::Stroke, Key::StrokeOpacity)].into_iter().enumerate()
        {
            let own = served[i].or_else(|| element.parse(ink, log, |text| self.parse_ink(text)));
            self.inks[i] = own.unwrap_or(self.inks[i]);
            self.opacities[i] = element.parse(opacity, log, parse_share).unwrap_or(self.opacities[i]);
        }
        if element.tag == "use" {
            self.context = self.inks;
        }
        self.opacity *= element.parse(Key::Opacity, log, parse_share).unwrap_or(1.0);
        self.fill_rule = element.keyword(Key::FillRule, log, RULES).unwrap_or(self.fill_rule);
        self.clip_rule = element.keyword(Key::ClipRule, log, RULES).unwrap_or(self.clip_rule);
        self.is_stroke_first = element.get(Key::PaintOrder).map_or(self.is_stroke_first, |order| {
            order
                .split_ascii_whitespace()
                .find(|&word| word != "markers")
                .is_some_and(|word| word == "stroke")
        });
        self.stroke.enter(element, metrics, log);
    }

    fn parse_ink(&self, text: &str) -> Option<Ink> {
        // What a `url()` names is missing, or it would have been served.
        let text = syntax::url(text).map_or(text, |(_, fallback)| fallback);
        let keywords = [
            ("", Ink::None),
            ("none", Ink::None),
            ("currentColor", Ink::Current),
            ("context-fill", self.context[0]),
            ("context-stroke", self.context[1]),
        ];
        let keyword = keywords.iter().find(|(word, _)| text.eq_ignore_ascii_case(word));
        keyword.map(|&(_, ink)| ink).or_else(|| Rgba::parse(text, self.color).map(Ink::Solid))
    }

    /// Makes it the paint that a marker starts with, on a path that has the paint `host`.
    pub(super) fn mark(&mut self, host: &Self) {
        self.context = host.inks.map(|ink| if ink == Ink::Current { Ink::Solid(host.color) } else { ink });
        self.opacity = host.opacity;
    }

    /// The same, with none of the opacity of the groups around it.
    pub(super) fn without_group_opacity(self) -> Self {
        Self { opacity: 1.0, ..self }
    }

    /// The same, for a line, which has no inside.
    pub(super) fn without_fill(&self) -> Self {
        Self { inks: [Ink::None, self.inks[1]], ..self.clone() }
    }

    /// The same with its stroke opaque, if only `stroke-opacity: 0` keeps an unfilled outline from showing.
    /// Laser programs save work so: they choose the operation by the colour, and cut it whatever its opacity.
    pub(super) fn as_clear_outline(&self) -> Option<Self> {
        let is_clear = self.inks[0] == Ink::None && self.opacities[1] == 0.0;
        is_clear.then(|| Self { opacities: [1.0; 2], ..self.clone() }).filter(Self::shows)
    }

    /// Whether it leaves any mark.
    pub(super) fn shows(&self) -> bool {
        self.opacity > 0.0 && self.visible_inks().iter().any(Option::is_some)
    }

    /// The style of a shape that is part of a clip.
    pub(super) fn style_in_clip(&self) -> Style {
        let mut style = Style::default();
        (style.fill, style.fill_rule) = (Some(Color::BLACK), self.clip_rule);
        style
    }

    /// The style, with warnings for what a style cannot hold.
    pub(super) fn style(&self, log: &mut Log) -> Style {
        let (visible_inks, mut style) = (self.visible_inks(), Style::default());
        // What is read although it is hidden must be seen.
        let veil = if self.opacity > 0.0 { self.opacity } else { 1.0 };
        [style.fill, style.stroke] = visible_inks.map(|coat| coat.map(|rgba| rgba.color));
        [style.fill_opacity, style.stroke_opacity] =
            visible_inks.map(|coat| coat.map_or(1.0, |rgba| rgba.alpha * veil));
        style.fill_rule = self.fill_rule;
        if style.stroke.is_some() {
            self.stroke.apply(&mut style);
        }
        let shows = |is_it: fn(Ink) -> bool| (0..2).any(|i| visible_inks[i].is_some() && is_it(self.inks[i]));
        let is_blended = visible_inks[0] != visible_inks[1] && visible_inks.iter().all(Option::is_some);
        log.not_applied_where([
            (shows(|ink| matches!(ink, Ink::Gradient(_))), log::GRADIENTS),
            (shows(|ink| ink == Ink::Pattern), log::PATTERNS),
            (self.is_stroke_first && is_blended, log::PAINT_ORDER),
        ]);
        style
    }

    /// The fill and the stroke, where they can be seen.
    fn visible_inks(&self) -> [Option<Rgba>; 2] {
        [0, 1].map(|i| {
            let rgba = match self.inks[i] {
                _ if i == 1 && self.stroke.width == 0.0 => return None,
                Ink::None => return None,
                Ink::Solid(rgba) | Ink::Gradient(rgba) => rgba,
                Ink::Current => self.color,
                Ink::Pattern => Rgba { color: GREY, alpha: 1.0 },
            };
            Some(Rgba { alpha: rgba.alpha * self.opacities[i], ..rgba }).filter(|rgba| rgba.alpha > 0.0)
        })
    }
}
