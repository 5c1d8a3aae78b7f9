//! The warnings of a reading, in words that both ways of reading share.

use roxmltree::Node;
use spline_io::{WarningKind, Warnings, text};

pub(super) const HIDDEN: &str = "hidden shapes were left out; --include-hidden reads them";
pub(super) const IMAGES: &str = "images were left out";
pub(super) const TEXT: &str = "text was left out";
pub(super) const CLIPS: &str = "clips were not applied: the shapes are whole";
pub(super) const MASKS: &str = "masks were not applied";
pub(super) const FILTERS: &str = "filters were not applied";
pub(super) const DASHES: &str = "dashes were not applied: the strokes are solid";
pub(super) const OPACITY: &str = "opacity was not applied: the colours are solid";
pub(super) const CLEAR_OUTLINES: &str =
    "outlines with a stroke-opacity of 0 were kept, though they do not show";
pub(super) const GRADIENTS: &str = "gradients and patterns were not applied: each became one colour";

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

    pub(super) fn left_out(&mut self, message: impl AsRef<str>) {
        self.warnings.add(WarningKind::LeftOut, message);
    }

    pub(super) fn not_applied(&mut self, message: impl AsRef<str>) {
        self.warnings.add(WarningKind::NotApplied, message);
    }

    /// Tells of each effect that is present.
    pub(super) fn not_applied_where(&mut self, effects: [(bool, &str); 3]) {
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
