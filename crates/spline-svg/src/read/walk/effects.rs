//! What acts on all the shapes of an element together.

use spline_io::{Result, text};

use super::clips::Host;
use super::{Context, Purpose, Walk};
use crate::read::element::Element;
use crate::read::key::Key;
use crate::read::rgba::parse_share;
use crate::read::source::locate;
use crate::read::{log, overlap};

impl<'a> Walk<'a> {
    /// Applies the clip and the mask of `element` to its shapes, which start at `first`, and warns of the
    /// effects that change them and are not applied.
    #[inline(never)]
    pub(super) fn apply_effects(
        &mut self,
        element: &Element<'a>,
        context: &Context,
        clone: Option<&Element<'a>>,
        first: usize,
    ) -> Result<()> {
        if let Some(rule) = element.doubt {
            let kind = if rule.starts_with(['@', '<']) { "rule" } else { "selector" };
            self.log.not_applied(format!("the CSS {kind} {} was not applied", text::quoted(rule)));
        }
        let (host, purpose) = (Host { element, context, clone, first }, self.asides.purpose);
        if purpose != Purpose::Extent && element.has(Key::ClipPath) {
            self.clip(element, &host).map_err(|error| locate(error, element.node))?;
        }
        if matches!(purpose, Purpose::Extent | Purpose::Clip) {
            return Ok(());
        }
        if element.has(Key::Mask) {
            self.mask(&host).map_err(|error| locate(error, element.node))?;
        }
        let shapes = &self.shapes[first..];
        let is_see_through = element
            .get(Key::Opacity)
            .and_then(parse_share)
            .is_some_and(|opacity| opacity > 0.0 && opacity < 1.0);
        let blends = element.get(Key::MixBlendMode).is_some() && !element.is(Key::MixBlendMode, "normal");
        self.log.not_applied_where([
            // A filter can paint where there is no shape.
            (
                element.turned_on(Key::Filter).is_some() && (context.is_displayed || !shapes.is_empty()),
                log::FILTERS,
            ),
            (element.turned_on(Key::Animation).is_some() && context.is_displayed, log::ANIMATIONS),
            (blends && !shapes.is_empty() && first > 0, log::BLEND_MODES),
            (is_see_through && overlap::is_among(shapes, &mut self.asides.overlap_steps), log::OVERLAPS),
        ]);
        Ok(())
    }
}
