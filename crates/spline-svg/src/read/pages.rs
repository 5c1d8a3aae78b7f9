//! Inkscape's pages, and the choice of one.

use roxmltree::Node;
use spline_core::{Bounds, Clip, Document, MAX_MAGNITUDE, Point, Shape, Tolerance, Transform};
use spline_io::{Error, Flag, PageChoice, Result, WarningKind, message};

use super::log::Log;
use super::page::Page;
use super::scanner::Scanner;
use crate::INKSCAPE_NAMESPACE;

/// Each shape that is off the chosen page is tried on all the others.
const MAX_PAGES: usize = 10_000;

pub(super) struct Pages {
    /// Brings the lower left corner of a chosen page to the origin.
    pub(super) shift: Transform,
    /// The document's page, after the shift.
    own: Option<Bounds>,
    /// Those whose shapes are left out.
    others: Vec<Bounds>,
}

impl Pages {
    pub(super) fn new(root: Node, page: &Page, choice: Option<&PageChoice>, log: &mut Log) -> Result<Self> {
        let views = root.children().filter(|node| node.tag_name().name() == "namedview");
        let nodes = views
            .flat_map(|view| view.children())
            .filter(|node| node.has_tag_name((INKSCAPE_NAMESPACE, "page")));
        let labelled =
            |node| Some((bounds(node, &page.transform)?, node.attribute((INKSCAPE_NAMESPACE, "label"))));
        let (mut all, labels): (Vec<_>, Vec<_>) = nodes.filter_map(labelled).take(MAX_PAGES).unzip();
        let Some(choice) = choice else {
            if all.len() > 1 {
                let note = format!("all {} pages were read, measured from the first; ", all.len());
                log.warnings.add(WarningKind::Advice, message![note, Flag("page"), " takes one"]);
            }
            return Ok(Self { shift: Transform::IDENTITY, own: page.bounds, others: Vec::new() });
        };
        let chosen = match all.is_empty() {
            true => choice.among([None]).map(|_| page.bounds)?,
            false => Some(all.swap_remove(choice.among(labels)?)),
        };
        let offset = chosen.map_or(Point::ZERO, |chosen| Point::xy(-chosen.min.x, -chosen.min.y));
        let shifted = |Bounds { min, max }| Bounds { min: min + offset, max: max + offset };
        let others = all.into_iter().map(shifted).collect();
        Ok(Self { shift: Transform::translation(offset), own: chosen.map(shifted), others })
    }

    /// Gives `document` its page, and drops the shapes that lie only on others.
    pub(super) fn settle(&self, document: &mut Document) -> Result<()> {
        let Some(own) = self.own else { return Ok(()) };
        if own.max_norm() > MAX_MAGNITUDE {
            return Err(Error::invalid("the page is beyond the limit of 1e50"));
        }
        document.page = Some(spline_core::Page::new(own));
        if !self.others.is_empty() {
            let (own, others): (_, Vec<_>) =
                (Clip::rectangle(own), self.others.iter().copied().map(Clip::rectangle).collect());
            document
                .shapes
                .retain(|shape| is_on(shape, &own) || !others.iter().any(|other| is_on(shape, other)));
        }
        Ok(())
    }
}

fn bounds(page: Node, transform: &Transform) -> Option<Bounds> {
    let number = |name| Scanner::list(page.attribute(name).unwrap_or("0")).map(|[number]| number);
    let (corner, size) =
        (Point::xy(number("x")?, number("y")?), Point::xy(number("width")?, number("height")?));
    (size.x > 0.0 && size.y > 0.0)
        .then(|| Bounds::at(transform.point(corner)).with(transform.point(corner + size)))
}

fn is_on(shape: &Shape, page: &Clip) -> bool {
    shape.bounds().is_some_and(|bounds| !page.excludes_box(bounds))
        && !shape.clone().clipped_by(page, Tolerance::default()).is_ok_and(|clipped| clipped.value.is_empty())
}
