//! Colours as CSS Color 4 writes them, brought into sRGB.

use color::{ColorSpaceTag, DynamicColor, HueDirection, Srgb};
use spline_core::Color;

use super::css::syntax::{function, split};

/// How deep the functions that take colours may lie within each other.
const MAX_DEPTH: usize = 8;

/// A colour with its alpha.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rgba {
    pub(super) color: Color,
    pub(super) alpha: f64,
}

impl Rgba {
    pub(super) const BLACK: Self = Self { color: Color::BLACK, alpha: 1.0 };
    pub(super) const WHITE: Self = Self { color: Color([u8::MAX; 3]), alpha: 1.0 };

    /// Reads a colour, in which `currentColor` stands for `current`.
    pub(super) fn parse(text: &str, current: Self) -> Option<Self> {
        // A print colour may follow the one for the screen.
        let print =
            || ["icc-color(", "icc-named-color(", "device-cmyk("].iter().find_map(|name| text.find(name));
        let color = parse(text, current, 0).or_else(|| parse(text[..print()?].trim(), current, 0))?;
        let color = color.to_alpha_color::<Srgb>();
        let [red, green, blue, _] = color.to_rgba8().to_u8_array();
        // The alpha was read in f32, whose last digits are noise.
        let alpha = (f64::from(color.components[3]) * 1e6).round() / 1e6;
        (0.0..=1.0).contains(&alpha).then_some(Self { color: Color([red, green, blue]), alpha })
    }

    fn to_dynamic(self) -> DynamicColor {
        let [red, green, blue] = self.color.0;
        DynamicColor::from_alpha_color(
            color::AlphaColor::from_rgb8(red, green, blue).with_alpha(self.alpha as f32),
        )
    }
}

fn parse(text: &str, current: Rgba, depth: usize) -> Option<DynamicColor> {
    if let Ok(color) = color::parse_color(text) {
        return Some(color);
    }
    let arguments = |name| function(text, name).filter(|(_, rest)| rest.is_empty() && depth < MAX_DEPTH);
    if let Some((both, _)) = arguments("light-dark") {
        return parse(split(both, b',').next()?, current, depth + 1);
    }
    if let Some((parts, _)) = arguments("color-mix") {
        return mix(parts, current, depth + 1);
    }
    let named = match &*text.to_ascii_lowercase() {
        "currentcolor" => current,
        "canvastext" | "windowtext" => Rgba::BLACK,
        "canvas" | "window" => Rgba::WHITE,
        _ => return None,
    };
    Some(named.to_dynamic())
}

fn mix(arguments: &str, current: Rgba, depth: usize) -> Option<DynamicColor> {
    let [space, first, second] = split(arguments, b',').collect::<Vec<_>>().try_into().ok()?;
    let space: ColorSpaceTag = space.to_ascii_lowercase().strip_prefix("in ")?.trim().parse().ok()?;
    let percent =
        |word: &str| word.strip_suffix('%')?.parse::<f32>().ok().filter(|n| (0.0..=100.0).contains(n));
    let part = |text: &str| {
        let after = text.rsplit_once(' ').and_then(|(color, share)| Some((color, Some(percent(share)?))));
        let before = text.split_once(' ').and_then(|(share, color)| Some((color, Some(percent(share)?))));
        let (color, share) = after.or(before).unwrap_or((text, None));
        Some((parse(color.trim(), current, depth)?, share))
    };
    let ((first, of_first), (second, of_second)) = (part(first)?, part(second)?);
    let share =
        |own: Option<f32>, other: Option<f32>| own.or(other.map(|other| 100.0 - other)).unwrap_or(50.0);
    let (of_second, sum) =
        (share(of_second, of_first), share(of_first, of_second) + share(of_second, of_first));
    let mixed = first.interpolate(second, space, HueDirection::Shorter).eval(of_second / sum);
    (sum > 0.0).then(|| mixed.multiply_alpha((sum / 100.0).min(1.0)))
}

/// A number or a percentage, kept within 0 and 1.
pub(super) fn parse_share(text: &str) -> Option<f64> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let number = number.parse::<f64>().ok().filter(|number| number.is_finite())?;
    Some((number / whole).clamp(0.0, 1.0))
}
