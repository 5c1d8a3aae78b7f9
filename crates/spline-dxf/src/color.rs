//! The 255 numbered colours of DXF.

use spline_core::Color;

/// White on a dark screen and black on paper.
pub(crate) const FOREGROUND: u8 = 7;

/// The colour with this number, on paper.
pub(crate) fn numbered(number: u8) -> Color {
    Color(match number {
        1 => [255, 0, 0],
        2 => [255, 255, 0],
        3 => [0, 255, 0],
        4 => [0, 255, 255],
        5 => [0, 0, 255],
        6 => [255, 0, 255],
        0 | FOREGROUND => [0; 3],
        8 => [128; 3],
        9 => [192; 3],
        10..250 => on_wheel(number - 10),
        250.. => [[51, 91, 132, 173, 214, 255][usize::from(number - 250)]; 3],
    })
}

/// The colour of a group that holds one in 24 bits.
pub(crate) fn packed(value: f64) -> Color {
    let [.., red, green, blue] = (value as i64).to_be_bytes();
    Color([red, green, blue])
}

/// 24 hues, each in five shades, each of those full and then pale.
fn on_wheel(place: u8) -> [u8; 3] {
    let (hue, pale) = (i32::from(place / 10), place % 2 == 1);
    let shade = [255, 165, 127, 76, 38][usize::from(place % 10 / 2)];
    [0, 8, 16].map(|primary: i32| {
        let away = (hue - primary).rem_euclid(24).min((primary - hue).rem_euclid(24));
        let quarters = (8 - away).clamp(0, 4);
        (if pale { shade * (4 + quarters) / 8 } else { shade * quarters / 4 }) as u8
    })
}

/// The number whose colour is nearest.
pub(crate) fn nearest(color: Color) -> u8 {
    let distance = |&number: &u8| -> u32 {
        numbered(number).0.iter().zip(color.0).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (1..=255).min_by_key(distance).unwrap_or(FOREGROUND)
}
