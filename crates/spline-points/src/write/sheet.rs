//! Rows as text.

use spline_core::Unit;
use spline_io::{Output, Result, WarningKind, Warnings};

use super::{Entry, solidworks};
use crate::Layout;
use crate::columns::Role;
use crate::samples::Samples;

pub(super) struct Sheet<'a> {
    entries: &'a [Entry],
    /// The columns of numbers.
    roles: Vec<Role>,
    unit: Option<Unit>,
    layout: Layout,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(entries: &'a [Entry], unit: Option<Unit>, layout: Layout) -> Self {
        let any = |has: fn(&Samples) -> bool| entries.iter().any(|entry| has(&entry.samples));
        let has_depth =
            any(|own| [&own.points, &own.leaving, &own.arriving].into_iter().flatten().any(|v| v.z != 0.0));
        // Readers of XYZ files count on three numbers.
        let axes = if has_depth || layout == Layout::Space { 3 } else { 2 };
        let groups: [(&[Role], bool); _] = [
            (&Role::AXES[..axes], true),
            (&[Role::Time], any(|own| !own.times.is_empty())),
            (&[Role::Weight], any(|own| !own.weights.is_empty())),
            (&Role::LEAVING[..axes], any(|own| !own.leaving.is_empty())),
            (&Role::ARRIVING[..axes], any(|own| !own.arriving.is_empty())),
            (&[Role::Width], any(|own| !own.widths.is_empty())),
            (&[Role::Tilt], any(|own| !own.tilts.is_empty())),
            (&Role::ORIENTATION, any(|own| !own.orientations.is_empty())),
        ];
        let roles =
            groups.iter().filter(|(_, present)| *present).flat_map(|(roles, _)| *roles).copied().collect();
        Self { entries, roles, unit, layout }
    }

    pub(super) fn write(&self, out: &mut Output, warnings: &mut Warnings) -> Result<()> {
        match self.layout {
            Layout::Comma => self.table(out, ",", warnings),
            Layout::Tab => self.table(out, "\t", warnings),
            Layout::Space => self.table(out.text("# "), " ", warnings),
            Layout::Json => self.json(out),
            Layout::SolidWorks => return solidworks::write(self.entries, self.unit, out),
        }
        Ok(())
    }

    /// A curve that lacks a column which another has leaves its cells empty.
    #[inline]
    fn number<'o, 'w>(&self, out: &'o mut Output<'w>, value: Option<f64>) -> &'o mut Output<'w> {
        match (value, self.layout) {
            (Some(value), _) => out.number(value),
            (None, Layout::Space) => out.text("\"\""),
            (None, Layout::Json) => out.text("null"),
            (None, _) => out,
        }
    }

    fn table(&self, out: &mut Output, separator: &str, warnings: &mut Warnings) {
        let is_numbered = self.entries.len() > 1;
        let is_named = self.entries.iter().any(|entry| entry.name.is_some());
        let labels = [is_numbered.then_some(Role::Curve), is_named.then_some(Role::Name)];
        out.join(self.roles.iter().chain(labels.iter().flatten()), separator, |out, role| match self.unit {
            Some(unit) if role.is_axis() || *role == Role::Width => {
                out.text(role.name()).display(format_args!(" ({unit})"))
            }
            _ => out.text(role.name()),
        });
        out.text("\n");
        for (number, Entry { name, samples }) in (1_usize..).zip(self.entries) {
            let number = is_numbered.then(|| number.to_string());
            let name = is_named.then(|| cell(name.as_deref().unwrap_or_default(), warnings));
            let ending: String =
                [number, name].iter().flatten().flat_map(|cell| [separator, cell]).chain(["\n"]).collect();
            for row in 0..samples.points.len() {
                out.join(&self.roles, separator, |out, &role| self.number(out, value(samples, role, row)))
                    .text(&ending);
            }
        }
    }

    /// A point is an array, or an object if it has more than coordinates.
    fn json(&self, out: &mut Output) {
        let is_plain = self.roles.iter().all(|role| role.is_axis());
        let [open, close] = if is_plain { ["  [", "]"] } else { ["  {", "}"] };
        let [before, after] = if self.entries.len() == 1 { ["", "\n"] } else { ["[", "]\n"] };
        out.text(before).join(self.entries, ", ", |out, Entry { samples, .. }| {
            out.text("[\n").join(0..samples.points.len(), ",\n", |out, row| {
                out.text(open).join(&self.roles, ", ", |out, &role| {
                    if !is_plain {
                        out.text("\"").text(role.name()).text("\": ");
                    }
                    self.number(out, value(samples, role, row))
                });
                out.text(close)
            });
            out.text("\n]")
        });
        out.text(after);
    }
}

#[inline]
fn value(samples: &Samples, role: Role, row: usize) -> Option<f64> {
    let part = |first: Role| role as usize - first as usize;
    match role {
        Role::X | Role::Y | Role::Z => Some(samples.points[row].to_array()[part(Role::X)]),
        Role::Dx | Role::Dy | Role::Dz => Some(samples.leaving[row].to_array()[part(Role::Dx)]),
        Role::DxIn | Role::DyIn | Role::DzIn => Some(samples.arriving[row].to_array()[part(Role::DxIn)]),
        Role::Time => Some(samples.times[row]),
        Role::Weight => Some(samples.weights[row]),
        Role::Width => samples.widths.get(row).copied(),
        Role::Tilt => samples.tilts.get(row).copied(),
        _ => samples.orientations.get(row).map(|turn| turn.0[part(Role::Qx)]),
    }
}

/// A name as a cell that a spreadsheet shows as text.
fn cell(name: &str, warnings: &mut Warnings) -> String {
    let kept = name.replace(['\0', '\r'], "\u{FFFD}");
    if kept != name {
        warnings.add(WarningKind::NotKept, "a carriage return or a zero byte in a name is replaced");
    }
    let guard = if crate::starts_like_formula(&kept) { "'" } else { "" };
    if !kept.is_empty() && kept.chars().all(|c| c.is_alphanumeric() || c == '_') {
        kept
    } else {
        format!("\"{guard}{}\"", kept.replace('"', "\"\""))
    }
}
