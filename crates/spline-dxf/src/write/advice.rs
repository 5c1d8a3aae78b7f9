//! Which programs would misdraw a file, and the profile that each of them reads right.

use spline_io::{Flag, Message, WarningKind, Warnings, message};

use crate::Profile;

/// Each field says that the file holds something that this program misdraws.
#[derive(Default)]
pub(super) struct Misreaders {
    pub(super) librecad_or_inkscape: bool,
    pub(super) freecad: bool,
    pub(super) kicad: bool,
}

impl Misreaders {
    pub(super) fn tell(&self, warnings: &mut Warnings) {
        let programs = [
            (self.librecad_or_inkscape, "LibreCAD or Inkscape", Profile::Compatible),
            (self.freecad, "FreeCAD", Profile::Arcs),
            (self.kicad, "KiCad", Profile::Lines),
        ];
        let advice: Vec<Message> = programs
            .into_iter()
            .filter(|(misreads, ..)| *misreads)
            .map(|(_, name, profile)| message![name, " (use ", Flag("dxf-profile").with(profile.name()), ")"])
            .collect();
        if !advice.is_empty() {
            let programs = Message::joined(advice, ", ");
            warnings.add(WarningKind::Advice, message!["some of these curves may be misdrawn in ", programs]);
        }
    }
}
