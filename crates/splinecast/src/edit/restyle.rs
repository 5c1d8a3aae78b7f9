//! One stroke or fill for every shape.

use spline_core::{Color, Style};
use spline_io::{Reading, Result, WarningKind, message};

use crate::EditOptions;
use crate::options::{STROKE, STROKE_WIDTH};

/// What a stroke or a fill becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paint {
    /// It is taken away.
    None,
    /// This colour, opaque.
    Color(Color),
}

pub(super) fn apply(Reading { document, warnings, .. }: &mut Reading, edits: &EditOptions) -> Result<()> {
    let width = edits.stroke_width.map(|width| width.in_unit(document.unit)).transpose()?;
    let (mut bare, mut widened) = (0, 0);
    for shape in &mut document.shapes {
        let style = &mut shape.style;
        match edits.fill {
            Some(Paint::Color(color)) => (style.fill, style.fill_opacity) = (Some(color), 1.0),
            Some(Paint::None) => style.remove_fill(),
            None => {}
        }
        match edits.stroke {
            Some(Paint::Color(color)) => (style.stroke, style.stroke_opacity) = (Some(color), 1.0),
            Some(Paint::None) => {
                let Style { fill, fill_rule, fill_opacity, .. } = std::mem::take(style);
                (style.fill, style.fill_rule, style.fill_opacity) = (fill, fill_rule, fill_opacity);
                shape.dashes = None;
                bare += usize::from(fill.is_none());
            }
            None => {}
        }
        // A shape with no paint at all is drawn with a stroke.
        if width.is_some() && (style.stroke.is_some() || style.fill.is_none()) {
            style.stroke_width = width;
            widened += 1;
        }
    }
    warnings.add_count(
        WarningKind::NotApplied,
        message!["a shape with no fill is still drawn with a plain stroke under ", STROKE.with("none")],
        bare,
    );
    if width.is_some() && widened == 0 {
        warnings.add(
            WarningKind::UnusedOption,
            message![
                STROKE_WIDTH,
                " has no effect, since no shape has a stroke; ",
                STROKE,
                " gives them one"
            ],
        );
    }
    Ok(())
}
