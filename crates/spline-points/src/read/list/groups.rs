//! Which rows make up each curve.

use std::collections::HashMap;
use std::mem::take;

use spline_io::{Flag, Message, WarningKind, Warnings, message};
use unicode_normalization::UnicodeNormalization;

use super::{List, Parting, Run};
use crate::columns::Role;
use crate::read::cells::unescaped;
use crate::samples::picked;

/// A column of labels, as one number for each row. Equal labels have equal numbers.
struct Keys {
    role: Role,
    of_rows: Vec<usize>,
    /// How many rows have each number.
    counts: Vec<usize>,
}

impl<'a> List<'a> {
    /// Hands over the rows, curve by curve.
    pub(super) fn take_runs(&mut self, warnings: &mut Warnings) -> Vec<Run<'a>> {
        let keys = self.grouping(warnings);
        let mut runs = match &self.sections[..] {
            [only] if keys.is_empty() => vec![Run {
                name: only.name.clone(),
                label: "",
                first_row: only.first_row,
                samples: take(&mut self.samples),
                sources: take(&mut self.sources),
            }],
            _ => (0..self.sections.len()).flat_map(|section| self.runs_in(section, &keys)).collect(),
        };
        let lone = match keys.first() {
            Some(keys) if keys.role >= Role::Track => "a group of rows with only one point is left out",
            None if self.parting == Parting::Segments => {
                "a segment or route with only one point is left out; segments are not joined"
            }
            _ => return runs,
        };
        let before = runs.len();
        runs.retain(|run| {
            run.samples.points.iter().any(|point| !is_same_place(point, &run.samples.points[0]))
        });
        warnings.add_count(WarningKind::LeftOut, lone, before - runs.len());
        runs
    }

    fn runs_in(&self, section: usize, keys: &[Keys]) -> Vec<Run<'a>> {
        let end = self.sections.get(section + 1).map_or(self.len(), |next| next.start);
        let section = &self.sections[section];
        let (mut places, mut groups) = (HashMap::new(), Vec::<Vec<usize>>::new());
        let mut current = None;
        for row in section.start..end {
            let key = [0, 1].map(|column| keys.get(column).map(|keys| keys.of_rows[row]));
            let known = current.filter(|&(last, _)| last == key).map(|(_, place)| place);
            let place = known.unwrap_or_else(|| *places.entry(key).or_insert(groups.len()));
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(row);
            current = Some((key, place));
        }
        let run = |rows: Vec<usize>| {
            let cell = |role| self.column_of(role).get(rows[0]).copied().unwrap_or_default();
            let (role, label) = keys.first().map_or((Role::Skip, ""), |keys| (keys.role, cell(keys.role)));
            let is_serial =
                role != Role::Name && label.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
            let name =
                [if role == Role::Curve { cell(Role::Name) } else { "" }, if is_serial { "" } else { label }];
            Run {
                samples: self.samples.picked(&rows),
                sources: picked(&self.sources, &rows),
                name: name
                    .into_iter()
                    .find(|name| !name.is_empty())
                    .map(|name| self.text_of(name))
                    .or(section.name.clone()),
                label,
                first_row: self.sources.get(rows[0]).unwrap_or(&section.first_row),
            }
        };
        groups.into_iter().map(run).collect()
    }

    /// The one or two columns that group the rows. Each other column of labels gets a note.
    fn grouping(&self, warnings: &mut Warnings) -> Vec<Keys> {
        let groups = |keys: &Keys| match keys.role {
            Role::Curve => true,
            // Along a route, a few points have names of their own, and the others none.
            Role::Name if self.meaning.is_on_globe => {
                self.column_of(Role::Name).iter().filter(|name| !name.trim().is_empty()).count()
                    > keys.counts.len()
            }
            Role::Id => 2 * keys.counts.iter().filter(|&&count| count > 1).count() > keys.counts.len(),
            _ => keys.counts.len() < self.len() || self.len() == 1,
        };
        let choices: [&[Role]; _] =
            [&[Role::Curve], &[Role::Name], &[Role::Track, Role::Segment], &[Role::Id]];
        let mut tried = Vec::new();
        let chosen = choices.into_iter().find_map(|roles| {
            tried.extend(roles);
            let keys: Vec<Keys> = roles.iter().filter_map(|&role| self.keys(role)).filter(groups).collect();
            (!keys.is_empty()).then_some(keys)
        });
        let chosen = chosen.unwrap_or_default();
        let is_chosen = |role| chosen.iter().any(|keys| keys.role == role);
        for role in Role::LABELS.into_iter().filter(|&role| self.meaning.has(role)) {
            let title = self.meaning.title(role);
            let message: Message = match role {
                Role::Curve => continue,
                Role::Name if is_chosen(Role::Name) || is_chosen(Role::Curve) => continue,
                _ if is_chosen(role) => {
                    message![
                        format!("the column {title} groups the rows into curves; _ in "),
                        Flag("columns"),
                        " skips it"
                    ]
                }
                _ if tried.contains(&role) => {
                    format!("the column {title} is taken to label points, and is ignored").into()
                }
                _ => format!("the column {title} is ignored").into(),
            };
            warnings.add(WarningKind::Assumed, message);
        }
        chosen
    }

    fn column_of(&self, role: Role) -> &[&'a str] {
        &self.labels[role as usize - Role::NUMBERS]
    }

    /// Nothing, if the column is absent or empty.
    fn keys(&self, role: Role) -> Option<Keys> {
        let labels = self.column_of(role);
        labels.iter().find(|label| !label.trim().is_empty())?;
        let mut keys = Keys { role, of_rows: Vec::with_capacity(labels.len()), counts: Vec::new() };
        let (mut numbers, mut last) = (HashMap::<String, usize>::new(), None);
        for label in labels.iter().map(|label| label.trim()) {
            let number = match last {
                // An empty cell is a merged one: the curve above goes on.
                Some((above, number)) if label.is_empty() || label == above => number,
                _ => *numbers.entry(self.text_of(label).nfc().collect()).or_insert(keys.counts.len()),
            };
            keys.counts.resize(numbers.len(), 0);
            keys.counts[number] += 1;
            keys.of_rows.push(number);
            last = Some((label, number));
        }
        Some(keys)
    }

    fn text_of(&self, cell: &str) -> String {
        match self.parting {
            Parting::JsonLists => {
                serde_json::from_str(&format!("\"{cell}\"")).unwrap_or_else(|_| cell.to_owned())
            }
            _ => unescaped(cell),
        }
    }
}

/// A height that is missing tells no two points apart.
fn is_same_place(a: &spline_core::Point, b: &spline_core::Point) -> bool {
    (a.x, a.y) == (b.x, b.y) && (a.z == b.z || !(a.z - b.z).is_finite())
}
