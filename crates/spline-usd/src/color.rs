//! USD's colours are linear, where a document's are sRGB (IEC 61966-2-1).

use spline_core::Color;

/// To six decimals, which tell all 256 levels apart and are the same on every platform.
pub(crate) fn to_linear(color: Color) -> [f64; 3] {
    color.0.map(|byte| {
        let level = f64::from(byte) / 255.0;
        let linear = if level <= 0.04045 { level / 12.92 } else { ((level + 0.055) / 1.055).powf(2.4) };
        spline_core::round_to_decimals(linear, 6)
    })
}

pub(crate) fn from_linear(linear: [f64; 3]) -> Color {
    Color(linear.map(|linear| {
        let level = if linear <= 0.0031308 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 };
        (level * 255.0).round() as u8
    }))
}
