//! Prims within prims, each with a name that differs from those of its siblings.

use spline_core::Group;
use spline_io::{Output, Report, Result, UniqueNames, WarningKind};

use super::names::{Quoted, identifier_for};

pub(super) struct Usd<'a> {
    pub(super) out: Output<'a>,
    /// For each prim that is open, the names of its children.
    open: Vec<UniqueNames>,
    /// The layers and groups that are open, outermost first.
    groups: Vec<Group>,
}

impl<'a> Usd<'a> {
    pub(super) fn new(out: Output<'a>) -> Self {
        Self { out, open: Vec::new(), groups: Vec::new() }
    }

    pub(super) fn line(&mut self, text: &str) -> &mut Output<'a> {
        self.open.iter().fold(&mut self.out, |out, _| out.text("    ")).text(text)
    }

    pub(super) fn open(&mut self, schema: &str, identifier: &str, display_name: Option<&str>) {
        self.line("def ").text(schema).text(" \"").text(identifier).text("\"");
        if let Some(name) = display_name {
            self.out.text(" (displayName = ").display(Quoted(name)).text(")");
        }
        self.out.text("\n");
        self.line("{\n");
        self.open.push(UniqueNames::new('_'));
    }

    /// Opens a prim whose display name is `name`, wherever that is not its identifier.
    pub(super) fn open_named(&mut self, schema: &str, name: Option<&str>, report: &mut Report) {
        if name == Some("") {
            report.warnings.add(WarningKind::NotKept, "in USD, an empty name is no name");
        }
        let wanted = identifier_for(name.unwrap_or("curve"));
        let identifier = self.open.last_mut().map(|siblings| siblings.unique(&wanted)).unwrap_or(wanted);
        self.open(schema, &identifier, Some(name.unwrap_or_default()).filter(|&name| name != identifier));
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
        self.line("}\n");
    }

    /// Closes and opens prims until those of `groups` are open.
    pub(super) fn enter(&mut self, groups: Vec<Group>, report: &mut Report) {
        let shared = self.groups.iter().zip(&groups).take_while(|(open, wanted)| open == wanted).count();
        (shared..self.groups.len()).for_each(|_| self.close());
        for group in &groups[shared..] {
            self.open_named(if group.is_layer { "Scope" } else { "Xform" }, Some(&group.name), report);
        }
        self.groups = groups;
    }

    pub(super) fn finish(mut self) -> Result<()> {
        (0..self.open.len()).for_each(|_| self.close());
        self.out.finish()
    }
}
