//! Cuts the centre line of a stroke.

use super::boxes::grown;
use super::contact::contacts;
use super::region::{Part, Region};
use super::{Job, Remains, Work, left_of};
use crate::ops::section::{Sections, join_across_start};
use crate::{Contour, Dashes, Point, Result, Shape};

/// Shares of a stretch that no drawing is likely to treat specially, as it does the middle.
const SAMPLES: [f64; 3] = [0.4142, 0.1732, 0.8660];

pub(super) fn clip(shape: &Shape, job: &mut Job<'_>) -> Result<Remains<Vec<Shape>>> {
    let (mut contours, mut shifted, mut is_whole) = (Vec::new(), Vec::new(), true);
    for contour in &shape.contours {
        let sections = Sections::of(contour);
        let mut kept = kept_stretches(contour, &sections, job)?;
        if kept == [[0.0, sections.end()]] {
            contours.push(contour.clone());
            continue;
        }
        is_whole = false;
        let Some(dashes) = &shape.dashes else {
            if contour.is_closed() {
                join_across_start(&mut kept, sections.end());
            }
            contours.extend(kept.into_iter().map(|[from, to]| sections.between(from, to)));
            continue;
        };
        // A pattern starts again on each contour, so each piece is a shape with an offset of its own.
        let (mut place, mut offset) = (0.0, dashes.offset());
        for [from, to] in kept {
            offset += sections.between(place, from).length();
            place = from;
            let dashes = Dashes::new(dashes.lengths(), offset.rem_euclid(dashes.period()))?;
            shifted.push(Shape { dashes, ..shape.stroke_along(vec![sections.between(from, to)]) });
        }
    }
    if is_whole {
        return Ok(Remains::All);
    }
    shifted.insert(0, shape.stroke_along(contours));
    Ok(Remains::Part(shifted))
}

/// The places between which `contour` is inside the clip or on its edge.
fn kept_stretches(contour: &Contour, sections: &Sections<'_>, job: &mut Job<'_>) -> Result<Vec<[f64; 2]>> {
    let reach = job.allowed / 4.0;
    let mut kept = Vec::<([f64; 2], bool)>::new();
    for pair in cuts(contour, sections.end(), reach, job)?.windows(2) {
        let (mut is_kept, mut is_deep) = (true, false);
        for share in SAMPLES {
            let point = sections.point_at(pair[0] + (pair[1] - pair[0]) * share);
            let point = Point { z: 0.0, ..point };
            if is_kept && !job.clip.is_near_edge(point, 2.0 * reach, &mut job.work)? {
                is_kept = is_deep || job.clip.contains(point, &mut job.work)?;
                is_deep = true;
            }
        }
        match kept.last_mut() {
            _ if !is_kept => {}
            Some(([_, to], was_deep)) if *to == pair[0] => (*to, *was_deep) = (pair[1], *was_deep || is_deep),
            _ => kept.push(([pair[0], pair[1]], is_deep)),
        }
    }
    // A curve that only grazes the clip from outside is on its edge for about this long, and leaves no speck.
    let graze = 4.0 * (reach * job.area.diagonal()).sqrt();
    let stays = |&([from, to], is_deep): &([f64; 2], bool)| {
        is_deep || to - from == sections.end() || sections.between(from, to).bounds().diagonal() > graze
    };
    Ok(kept.into_iter().filter(stays).map(|(stretch, _)| stretch).collect())
}

/// The ends of `contour` and the places where it meets the clip's outlines, in order.
fn cuts(contour: &Contour, end: f64, reach: f64, job: &mut Job<'_>) -> Result<Vec<f64>> {
    let (mut parts, mut cuts) = (Vec::new(), vec![0.0, end]);
    Part::split(contour, 0, &mut parts);
    for part in &parts {
        for index in job.clip.boxes.near(grown(part.hull, reach)) {
            for [t, _] in contacts(&part.span, &job.clip.parts[index].span, reach, &mut job.work)? {
                // A cut beside a joint would leave a piece of no length.
                let is_at = |end: &f64| {
                    part.span.point_at(*end).distance(part.span.point_at(t)) <= 4.0 * job.rounding
                };
                cuts.push(part.place([0.0, 1.0].into_iter().find(is_at).unwrap_or(t)));
            }
        }
    }
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    Ok(cuts)
}

/// Whether a side of the stroke stays outside the clip for more than three widths.
pub(super) fn is_narrowed(shape: &Shape, width: f64, clip: &Region) -> bool {
    const STEPS: u32 = 8;
    let mut work = Work::for_size(0);
    let mut sides =
        shape.contours.iter().flat_map(|contour| [(contour, 0.4 * width), (contour, -0.4 * width)]);
    sides.any(|(contour, offset)| {
        let mut left_at = None;
        let samples = |span: crate::Span| {
            (0..STEPS).map(move |i| span.motion_at((f64::from(i) + 0.5) / f64::from(STEPS)))
        };
        contour.spans().flat_map(samples).any(|(point, velocity)| {
            let is_outside = clip.contains(point + left_of(velocity) * offset, &mut work) == Ok(false);
            left_at = left_at.or(Some(point)).filter(|_| is_outside);
            left_at.is_some_and(|first: Point| first.distance(point) > 3.0 * width)
        })
    })
}
