//! The layouts of airfoil files, beyond Selig's, which is a title and one run of points.

use spline_core::{Bounds, Point};
use spline_io::{WarningKind, Warnings};

use super::cells::Separator;
use super::list::{List, Section};
use super::number::is_number;
use super::start::Start;
use crate::columns::Role;

/// The title of a section of a file from Airfoil Tools, if `line` is one.
pub(super) fn section_title(line: &str, separator: Separator) -> Option<String> {
    let [title] = separator.split(line)[..] else { return None };
    let titles = ["Airfoil surface", "Camber line", "Chord line"];
    titles.into_iter().find(|known| known.eq_ignore_ascii_case(title)).map(str::to_owned)
}

/// Whether the first row is the flow domain of an MSES file: four or five numbers, between a title and pairs.
pub(super) fn starts_with_domain(start: &Start) -> bool {
    let is_pair = |row: &&str| matches!(start.separator.split(row)[..], [x, y] if [x, y].iter().all(|cell| is_number(cell, start.separator)));
    matches!(start.first.len(), 4 | 5)
        && !start.above.is_empty()
        && start.later_rows().take(3).filter(is_pair).count() == 3
}

fn has_only_pairs(list: &List) -> bool {
    !list.has_more && !list.meaning.has(Role::Z)
}

/// In an MSES file the pair 999, 999 parts the elements. Among coordinates of its own size it is a point.
pub(super) fn part_elements(list: &mut List, warnings: &mut Warnings) {
    const MARK: Point = Point::xy(999.0, 999.0);
    if !has_only_pairs(list) || !list.samples.points.contains(&MARK) {
        return;
    }
    let mut others = list.samples.points.iter().copied().filter(|&point| point != MARK);
    let Some(bounds) = others.next().map(|first| others.fold(Bounds::at(first), Bounds::with)) else {
        return;
    };
    if list.samples.points.iter().any(|&point| point != MARK && point.distance(MARK) <= bounds.diagonal()) {
        return;
    }
    let (rows, sections) = (std::mem::take(&mut list.samples.points), std::mem::take(&mut list.sections));
    let (mut section, mut is_parted) = (0, true);
    for (row, point) in rows.into_iter().enumerate() {
        if sections.get(section + 1).is_some_and(|next| next.start == row) {
            (section, is_parted) = (section + 1, true);
        }
        if point != MARK {
            let element = Section { start: list.len(), name: None, ..sections[section] };
            list.sections.extend(is_parted.then_some(element));
            list.samples.points.push(point);
        }
        is_parted = point == MARK;
    }
    warnings
        .add(WarningKind::Assumed, "the row 999 999 is taken to part the elements of an airfoil, as in MSES");
}

/// Lednicer's layout is a row of two counts, then the upper and the lower surface, each from the nose. If the
/// list has it, this makes it one curve from the tail round the nose to the tail, and says so.
pub(super) fn join_lednicer(list: &mut List, has_title: bool) -> bool {
    let Some((counts, points)) = list.samples.points.split_first() else { return false };
    let is_count = |value: f64| value >= 2.0 && value.fract() == 0.0;
    let stands_apart = list.sections.get(1).is_some_and(|second| second.start == 1);
    let has_counts = is_count(counts.x) && is_count(counts.y) && (has_title || stands_apart);
    if !(has_only_pairs(list) && has_counts && list.sections.len() <= 3) {
        return false;
    }
    let Some((upper, lower)) = surfaces(points) else { return false };
    // Real files get their counts wrong, so a count far beyond the chord is enough.
    let are_right = counts.x == upper.len() as f64 && counts.y == lower.len() as f64;
    let has_unit_chord = points.iter().all(|point| point.max_norm() < 1.1);
    if !(stands_apart || are_right || has_unit_chord) {
        return false;
    }
    let lower = lower.strip_prefix(&upper[..1]).unwrap_or(lower);
    list.samples.points = upper.iter().rev().chain(lower).copied().collect();
    list.sections.truncate(1);
    true
}

/// The two runs, if the points cross the chord, jump back to the nose, and cross it again.
fn surfaces(points: &[Point]) -> Option<(&[Point], &[Point])> {
    let chord = points.iter().map(|point| point.x).fold(f64::MIN, f64::max) - points.first()?.x;
    let jump = points.windows(2).position(|pair| pair[0].x - pair[1].x > 0.9 * chord)?;
    let (upper, lower) = points.split_at(jump + 1);
    let crosses = |run: &[Point]| {
        run[run.len() - 1].x - run[0].x > 0.9 * chord
            && run.windows(2).all(|pair| pair[1].x - pair[0].x > -0.02 * chord)
    };
    (chord > 0.0 && crosses(upper) && crosses(lower) && upper[0].distance(lower[0]) < 0.05 * chord)
        .then_some((upper, lower))
}
