//! The groups that an entity or a layer has beside its geometry.

use std::collections::HashMap;
use std::fmt::Write;

use spline_core::{Color, Shape};
use spline_io::{WarningKind, Warnings};

use crate::{color, name};

/// The widths on paper that DXF allows, in hundredths of a millimetre.
const LINEWEIGHTS: [u8; 24] =
    [0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];

/// A fill is written as its outline, which then takes its colour.
pub(super) fn outline_color(shape: &Shape) -> Option<Color> {
    shape.style.stroke.or(shape.style.fill)
}

pub(super) fn outline_opacity(Shape { style, .. }: &Shape) -> f64 {
    if style.stroke.is_none() && style.fill.is_some() { style.fill_opacity } else { style.stroke_opacity }
}

pub(super) fn push_lineweight(groups: &mut String, millimeters: f64) {
    let miss = |weight: &u8| (f64::from(*weight) - (100.0 * millimeters).min(211.0)).abs();
    let nearest = LINEWEIGHTS.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b)));
    push_group(groups, "370", nearest.unwrap_or_default());
}

/// Remembers the nearest number of each colour, which takes a search.
#[derive(Default)]
pub(super) struct Palette(HashMap<Color, u8>);

impl Palette {
    /// Adds the groups for `color`, and returns whether they hold it exactly. R12 has only numbered colours.
    pub(super) fn push(&mut self, groups: &mut String, color: Color, r12: bool) -> bool {
        let number = *self.0.entry(color).or_insert_with(|| color::nearest(color));
        let (Color([red, green, blue]), is_numbered) = (color, color::numbered(number) == color);
        push_group(groups, " 62", number);
        // Programs agree only on the first few numbers.
        if !r12 && (!is_numbered || number > color::FOREGROUND) {
            push_group(groups, "420", u32::from_be_bytes([0, red, green, blue]));
        }
        is_numbered || !r12
    }
}

/// Adds any text as extended data, in as many strings as it takes.
pub(super) fn push_extended(groups: &mut String, key: &str, text: &str, r12: bool, warnings: &mut Warnings) {
    // A string holds 255 bytes, and an entity 16 KiB of them.
    const FULL: usize = 240;
    const MAX_STRINGS: usize = 60;
    let mut letters = text.chars().peekable();
    for _ in 0..MAX_STRINGS {
        *groups += "1000\n";
        let start = groups.len();
        *groups += key;
        while let Some(letter) = letters.next_if(|_| groups.len() - start < FULL) {
            // Readers trim a line, and take a backslash or a caret as an escape.
            let is_last = letters.peek().is_none() || groups.len() - start + letter.len_utf8() >= FULL;
            let is_lost =
                letter.is_control() || "\\^".contains(letter) || (is_last && letter.is_whitespace());
            if is_lost || (r12 && !letter.is_ascii()) {
                name::push_escaped(groups, letter);
            } else {
                groups.push(letter);
            }
        }
        groups.push('\n');
        if letters.peek().is_none() {
            return;
        }
    }
    warnings.add(WarningKind::NotKept, "a name was cut short to fit in 16 KiB of extended data");
}

pub(super) fn push_group(groups: &mut String, code: &str, value: impl std::fmt::Display) {
    // Writing to a string cannot fail.
    let _ = writeln!(groups, "{code}\n{value}");
}
