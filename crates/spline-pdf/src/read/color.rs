//! Colours as RGB. hayro gives a colour space only to a device, so it is asked to paint a square with one.

use std::collections::HashMap;
use std::fmt::Write;

use hayro_interpret::color::ColorSpace;
use hayro_interpret::font::GlyphRun;
use hayro_interpret::pattern::Pattern;
use hayro_interpret::shading::ShadingType;
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, Paint, SoftMask, interpret,
};
use hayro_syntax::content::TypedIter;
use hayro_syntax::object::{Dict, Name, Object, dict_or_stream};
use hayro_syntax::page::Resources;
use hayro_syntax::xref::XRef;
use kurbo::{Affine, BezPath, Rect};
use spline_core::Color;
use spline_io::Result;

use super::inflate::Inflation;

/// What stands for a pattern that has no colour of its own.
const GREY: Color = Color([128; 3]);

/// The colour that strokes or fills are painted with.
#[derive(Clone)]
pub(super) struct Ink {
    /// Nothing for patterns.
    space: Option<ColorSpace>,
    /// Nothing for the colorant that never marks the page.
    pub(super) color: Option<Color>,
    pub(super) is_pattern: bool,
}

impl Ink {
    pub(super) const BLACK: Self = Self { space: None, color: Some(Color::BLACK), is_pattern: false };

    /// The colour of these components, in the same space.
    pub(super) fn mix(&mut self, components: &[f64]) {
        let Some(space) = &self.space else {
            // A page starts in grey.
            if let ([grey], false) = (components, self.is_pattern) {
                self.color = Some(Color([(grey.clamp(0.0, 1.0) * 255.0).round() as u8; 3]));
            }
            return;
        };
        let mut components: Vec<f32> = components.iter().map(|&component| component as f32).collect();
        components.resize(space.num_components().into(), 0.0);
        self.color = rgb(space, &components);
    }
}

fn rgb(space: &ColorSpace, components: &[f32]) -> Option<Color> {
    let [red, green, blue, alpha] = space.to_rgba(components, 1.0).to_rgba8();
    (alpha > 0).then_some(Color([red, green, blue]))
}

pub(super) struct Palette<'a> {
    xref: &'a XRef,
    context: Context<'a>,
    /// By the place in the file of the resources that name them, and their names.
    known: HashMap<(*const u8, Vec<u8>), Ink>,
}

impl<'a> Palette<'a> {
    pub(super) fn new(xref: &'a XRef) -> Self {
        let (cache, settings) = (InterpreterCache::new(), InterpreterSettings::default());
        let context = Context::new(Affine::IDENTITY, Rect::new(0.0, 0.0, 1.0, 1.0), &cache, xref, settings);
        Self { xref, context, known: HashMap::new() }
    }

    /// The first colour of the space of this `name`.
    pub(super) fn space(
        &mut self,
        name: &[u8],
        resources: &Resources<'a>,
        inflation: &mut Inflation,
    ) -> Result<Ink> {
        let key = (resources.color_spaces.data().as_ptr(), [b"cs ", name].concat());
        if let Some(ink) = self.known.get(&key) {
            return Ok(ink.clone());
        }
        let definition = resources.color_spaces.get::<Object>(name);
        definition.iter().try_for_each(|definition| inflation.vet(definition, self.xref))?;
        let family = definition.and_then(|definition| match definition {
            Object::Array(parts) => parts.iter::<Name>().next(),
            other => other.into_name(),
        });
        let ink = match self.try_out(&format!("{} cs", escaped(name)), resources) {
            Some(Paint::Color(first)) if family.as_deref().unwrap_or(name) != b"Pattern" => {
                let space = first.color_space().clone();
                Ink { color: rgb(&space, first.components()), space: Some(space), is_pattern: false }
            }
            _ => Ink { space: None, color: None, is_pattern: true },
        };
        Ok(self.known.entry(key).or_insert(ink).clone())
    }

    /// One colour for the pattern of this `name`: that at the middle of a gradient, or else grey.
    pub(super) fn pattern(
        &mut self,
        name: &[u8],
        resources: &Resources<'a>,
        inflation: &mut Inflation,
    ) -> Result<Ink> {
        let key = (resources.patterns.data().as_ptr(), [b"scn ", name].concat());
        if let Some(ink) = self.known.get(&key) {
            return Ok(ink.clone());
        }
        let pattern = resources.patterns.get::<Dict>(name).unwrap_or_default();
        let is_gradient = |shading: &Object| {
            dict_or_stream(shading)
                .is_some_and(|(dict, _)| matches!(dict.get::<u8>("ShadingType"), Some(2 | 3)))
        };
        let mut color = None;
        if let Some(shading) = pattern.get::<Object>("Shading").filter(is_gradient) {
            inflation.vet(&shading, self.xref)?;
            color = self.try_out(&format!("/Pattern cs {} scn", escaped(name)), resources).and_then(middle);
        }
        let ink = Ink { space: None, color: color.or(Some(GREY)), is_pattern: true };
        Ok(self.known.entry(key).or_insert(ink).clone())
    }

    fn try_out(&mut self, operators: &str, resources: &Resources<'a>) -> Option<Paint<'a>> {
        let (content, mut swatch) = (format!("{operators} 0 0 1 1 re f"), Swatch(None));
        interpret(TypedIter::new(content.as_bytes()), resources, &mut self.context, &mut swatch);
        swatch.0
    }
}

fn middle(paint: Paint<'_>) -> Option<Color> {
    let Paint::Pattern(pattern) = paint else { return None };
    let Pattern::Shading(gradient) = *pattern else { return None };
    let ShadingType::RadialAxial { domain, function, .. } = &*gradient.shading.shading_type else {
        return None;
    };
    let mut components = vec![0.0; function.num_outputs()];
    function.eval(&[domain[0].midpoint(domain[1])], &mut components)?;
    components.resize(gradient.shading.color_space.num_components().into(), 0.0);
    rgb(&gradient.shading.color_space, &components)
}

fn escaped(name: &[u8]) -> String {
    name.iter().fold("/".to_owned(), |mut text, byte| {
        _ = write!(text, "#{byte:02X}");
        text
    })
}

/// A device that keeps the last paint.
struct Swatch<'a>(Option<Paint<'a>>);

impl<'a> Device<'a> for Swatch<'a> {
    fn draw_path(&mut self, _: &BezPath, props: DrawProps<'a>, _: &DrawMode) {
        self.0 = Some(props.paint);
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn draw_glyph_run(&mut self, _: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {}
    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
