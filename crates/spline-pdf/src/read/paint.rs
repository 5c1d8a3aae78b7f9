//! Makes shapes of what is painted.

use std::rc::Rc;

use spline_core::{Bounds, Clip, Contour, FillRule, Shape, Style, Tolerance};
use spline_io::{Flag, Result, WarningKind, message};

use super::content::Interpreter;

/// How a path is painted.
#[derive(Clone, Copy)]
pub(super) struct Painting {
    pub(super) fill: Option<FillRule>,
    pub(super) strokes: bool,
}

/// What has been painted so far.
pub(super) struct Canvas {
    pub(super) shapes: Vec<Shape>,
    pub(super) bound: f64,
    /// Whether there was anything but text, shown or not.
    pub(super) has_art: bool,
    sheet: Bounds,
    points: usize,
}

impl Canvas {
    pub(super) fn new(sheet: Bounds) -> Self {
        Self { shapes: Vec::new(), bound: 0.0, has_art: false, sheet, points: 0 }
    }
}

impl Interpreter<'_> {
    /// Whether what is painted now is read. If not, it is counted.
    pub(super) fn is_shown(&mut self) -> bool {
        !self.placement.is_hidden || self.reads_hidden()
    }

    /// Whether something hidden is read all the same. If not, it is counted.
    fn reads_hidden(&mut self) -> bool {
        if !self.options.include_hidden {
            let said = message!["hidden content was left out; ", Flag("include-hidden"), " reads it"];
            self.warnings.add(WarningKind::LeftOut, said);
        }
        self.options.include_hidden
    }

    /// Tells of something that is painted and is no curve.
    pub(super) fn leave_out(&mut self, what: &str) {
        self.canvas.has_art = true;
        if self.is_shown() {
            self.warnings.add(WarningKind::LeftOut, what);
        }
    }

    /// Narrows the clip to the inside of `contours`.
    pub(super) fn clip(&mut self, contours: Vec<Contour>, rule: FillRule) -> Result<()> {
        let mut outline = Shape::new(contours);
        outline.style.fill_rule = rule;
        self.count_points(&outline)?;
        let (clip, bounds) = (Clip::new(std::slice::from_ref(&outline)), outline.bounds());
        self.inflation.spend(Self::STEP * self.state.clips.len())?;
        let clips = Rc::make_mut(&mut self.state.clips);
        // A clip that holds the new one no longer cuts anything.
        clips.retain(|outer| !bounds.is_some_and(|bounds| outer.contains_box(bounds)));
        clips.push(Rc::new(clip));
        Ok(())
    }

    pub(super) fn paint(&mut self, contours: Vec<Contour>, painting: Painting) -> Result<()> {
        if contours.is_empty() || !self.is_shown() {
            return Ok(());
        }
        let Some(shape) = self.styled(contours, painting)? else { return Ok(()) };
        if is_transparent(shape.style) && !self.reads_hidden() {
            return Ok(());
        }
        let (mut shapes, first) = (vec![shape], self.canvas.shapes.len());
        for clip in Rc::clone(&self.state.clips).iter() {
            self.inflation.spend(Self::STEP * shapes.len())?;
            for shape in std::mem::take(&mut shapes) {
                let clipped = shape.clipped_by(clip, Tolerance::default())?;
                self.canvas.bound = self.canvas.bound.max(clipped.bound);
                shapes.extend(clipped.value);
            }
            // The edge of the page narrows a stroke too, and that is no loss.
            if shapes.iter().any(|shape| clip.narrows_stroke_of(shape))
                && !clip.contains_box(self.canvas.sheet)
            {
                let said = "a clip takes part of the width of a stroke, which was kept at its full width";
                self.warnings.add(WarningKind::NotApplied, said);
            }
        }
        shapes.iter().try_for_each(|shape| self.count_points(shape))?;
        self.canvas.shapes.extend(shapes);
        if self.canvas.shapes.len() > first {
            self.warn_of_effects(painting);
        }
        Ok(())
    }

    /// Nothing if it leaves no mark.
    fn styled(&self, contours: Vec<Contour>, painting: Painting) -> Result<Option<Shape>> {
        let (state, mut shape) = (&self.state, Shape::new(contours));
        let style = &mut shape.style;
        if let Some(rule) = painting.fill.filter(|_| state.fill.color.is_some()) {
            (style.fill, style.fill_rule) = (state.fill.color, rule);
            style.fill_opacity = state.fill_opacity * state.group_opacity;
        }
        if painting.strokes && state.stroke.color.is_some() {
            let scale = state.matrix.determinant().abs().sqrt();
            style.stroke = state.stroke.color;
            style.stroke_width =
                Some(state.width * scale).filter(|&width| width < spline_core::MAX_MAGNITUDE);
            style.stroke_opacity = state.stroke_opacity * state.group_opacity;
            (style.line_cap, style.line_join) = (Some(state.cap), Some(state.join));
            style.miter_limit = Some(state.miter_limit);
            shape.dashes = state.dashes.as_ref().map_or(Ok(None), |dashes| dashes.scaled(scale))?;
        } else if style.fill.is_some() {
            shape.contours = shape.contours.into_iter().map(Contour::closed).collect();
        } else {
            return Ok(None);
        }
        let layers = &self.placement.layers;
        shape.layer = layers.last().map(|layer| layer.name.to_string());
        if layers.len() > 1 {
            shape.groups.clone_from(layers);
        }
        Ok(Some(shape))
    }

    fn count_points(&mut self, shape: &Shape) -> Result<()> {
        self.canvas.points += shape.curves().map(|curve| curve.points().len()).sum::<usize>();
        self.options.limits.check_points(self.canvas.points)
    }

    fn warn_of_effects(&mut self, painting: Painting) {
        let (state, effects) = (&self.state, self.state.all_effects());
        let [a, b, c, d, ..] = state.matrix.as_coeffs();
        let is_uneven = a * a + b * b + c * c + d * d > 2.002 * state.matrix.determinant().abs();
        let has_pattern = (painting.fill.is_some() && state.fill.is_pattern)
            || (painting.strokes && state.stroke.is_pattern);
        let told = [
            (has_pattern, "patterns and gradients were not applied: each became one colour"),
            (effects.has_mask, "a soft mask was not applied"),
            (effects.blends, "a blend mode was not applied"),
            (
                painting.strokes && is_uneven && (state.width > 0.0 || state.dashes.is_some()),
                "a stroke under an uneven scale or a skew got one width all round",
            ),
        ];
        for (_, said) in told.into_iter().filter(|(applies, _)| *applies) {
            self.warnings.add(WarningKind::NotApplied, said);
        }
    }

    /// The shapes from `first` on were one see-through group. Each has its opacity, which differs where they overlap.
    pub(super) fn warn_of_overlaps(&mut self, first: usize) {
        /// With more shapes than this, some are taken to overlap.
        const MAX_COMPARED: usize = 100;
        let shapes = &self.canvas.shapes[first..];
        let overlap = |a: &Bounds, b: &Bounds| {
            a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y
        };
        let boxes: Vec<Bounds> = shapes.iter().take(MAX_COMPARED).filter_map(Shape::bounds).collect();
        if shapes.len() > MAX_COMPARED
            || shapes.iter().any(|shape| shape.style.fill.is_some() && shape.style.stroke.is_some())
            || (0..boxes.len()).any(|i| boxes[..i].iter().any(|other| overlap(other, &boxes[i])))
        {
            let said = "the opacity of a group went to each of its parts, which show through each other";
            self.warnings.add(WarningKind::NotApplied, said);
        }
    }
}

/// No viewer shows such a shape, so a laser must not cut it.
fn is_transparent(style: Style) -> bool {
    (style.fill.is_none() || style.fill_opacity == 0.0)
        && (style.stroke.is_none() || style.stroke_opacity == 0.0)
}
