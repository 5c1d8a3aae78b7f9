//! The warnings of a reading, in words that both ways of reading share.

use roxmltree::Node;
use spline_io::{Flag, WarningKind, Warnings, Wording, message, text};

pub(super) const HIDDEN: &str = "hidden shapes";
pub(super) const IMAGES: &str = "images were left out";
pub(super) const FOREIGN_OBJECTS: &str = "foreign objects, such as HTML, were left out";
pub(super) const TEXT: &str = "text was left out";
pub(super) const MASKS: &str = "masks that are more than an outline were not applied";
pub(super) const FILTERS: &str = "filters were not applied";
pub(super) const BLEND_MODES: &str = "blend modes were not applied";
pub(super) const ANIMATIONS: &str = "animations and scripts were not applied";
pub(super) const PAINT_ORDER: &str = "paint-order was not applied: each stroke lies over its fill";
pub(super) const OVERLAPS: &str =
    "the opacity of a whole went to each of its parts, which now show through each other";
pub(super) const UNEVEN_STROKES: &str =
    "strokes under a skew or an uneven scale have one width, and dashes of one length";
pub(super) const CLEAR_OUTLINES: &str =
    "outlines with a stroke-opacity of 0 were kept, though they do not show";
pub(super) const GRADIENTS: &str = "gradients were not applied: each became one colour";
pub(super) const PATTERNS: &str = "patterns were not applied: each became grey";

#[derive(Default)]
pub(super) struct Log {
    pub(super) warnings: Warnings,
    faults: usize,
}

impl Log {
    /// Finding a line takes a pass over the file, so only this many faults are told one by one.
    const FAULTS_IN_FULL: usize = 5;

    pub(super) fn new(warnings: Warnings) -> Self {
        Self { warnings, faults: 0 }
    }

    pub(super) fn left_out(&mut self, message: impl Wording) {
        self.warnings.add(WarningKind::LeftOut, message);
    }

    /// Tells that `what` was left out, and that an option reads it.
    pub(super) fn hidden(&mut self, what: &str) {
        self.left_out(message![what, " were left out; ", Flag("include-hidden"), " reads them"]);
    }

    /// Such a shape draws nothing, so this is only a note.
    pub(super) fn empty_shape(&mut self) {
        self.warnings.add(WarningKind::Advice, "shapes with no size were left out");
    }

    pub(super) fn not_applied(&mut self, message: impl Wording) {
        self.warnings.add(WarningKind::NotApplied, message);
    }

    /// Tells of each effect that is present.
    pub(super) fn not_applied_where<const N: usize>(&mut self, effects: [(bool, &str); N]) {
        effects
            .into_iter()
            .filter(|(is_present, _)| *is_present)
            .for_each(|(_, message)| self.not_applied(message));
    }

    /// Tells that `text`, in the attribute or property `name` of `node`, had this `outcome`.
    #[cold]
    pub(super) fn fault(&mut self, node: Node, name: &str, text: &str, outcome: &str) {
        self.faults += 1;
        let message = if self.faults <= Self::FAULTS_IN_FULL {
            let line = node.document().text_pos_at(node.range().start).row;
            let place = if text.is_empty() { "its end".to_owned() } else { text::quoted(text) };
            format!("line {line}: the {name} of <{}> is faulty at {place}; {outcome}", node.tag_name().name())
        } else {
            format!("more faults in {name}; {outcome}")
        };
        self.warnings.add(WarningKind::Invalid, message);
    }
}
