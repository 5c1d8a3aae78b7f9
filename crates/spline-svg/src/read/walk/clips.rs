//! Clips, and the masks that are no more than clips.

use std::mem::{replace, take};
use std::rc::Rc;

use roxmltree::Node;
use spline_core::{
    Approximation, Bounds, Clip, Contour, Curve, Point, Polyline, Shape, Tolerance, Transform,
};
use spline_io::{Result, text};

use super::{Context, Purpose, Walk};
use crate::read::css::syntax;
use crate::read::element::Element;
use crate::read::key::Key;
use crate::read::rgba::Rgba;
use crate::read::source::tag;
use crate::read::viewport::{self, Metrics};
use crate::read::{log, transform};

/// An element that is clipped or masked.
pub(super) struct Host<'h, 'a> {
    pub(super) element: &'h Element<'a>,
    pub(super) context: &'h Context,
    pub(super) clone: Option<&'h Element<'a>>,
    /// Where its shapes start.
    pub(super) first: usize,
}

impl<'a> Walk<'a> {
    /// Cuts the shapes of `host` to the clip that `owner` names: the host itself, or a clip of it.
    pub(super) fn clip(&mut self, owner: &Element<'a>, host: &Host<'_, 'a>) -> Result<()> {
        let Some(node) = self.wanted(owner, Key::ClipPath, "clipPath", host) else { return Ok(()) };
        let units = self.units(node, "clipPathUnits", host)?;
        self.within(node, |walk| {
            let (definition, mut context) = walk.definition(node, host.context)?;
            let own = transform::of(&definition, &context.metrics, None, &mut walk.log);
            context.transform = units.then(&own.unwrap_or_default()).then(&context.transform);
            let clip = match walk.asides.clips.get(&node.id()) {
                Some((transform, clip)) if *transform == context.transform => clip.clone(),
                _ => Rc::new(Clip::new(
                    &walk.gather(Purpose::Clip, |walk| walk.children(&definition, &context))?,
                )),
            };
            walk.asides.clips.insert(node.id(), (context.transform, clip.clone()));
            walk.cut(host.first, &clip)?;
            walk.clip(&definition, host)
        })
    }

    /// A mask of opaque white shapes is a clip. Any other is passed over, with a warning unless such shapes
    /// lie on top of it and cover all that it masks.
    pub(super) fn mask(&mut self, host: &Host<'_, 'a>) -> Result<()> {
        let Some(node) = self.wanted(host.element, Key::Mask, "mask", host) else { return Ok(()) };
        let units = self.units(node, "maskContentUnits", host)?;
        let is_in_user_space = node.attribute("maskUnits") == Some("userSpaceOnUse");
        let region_units = if is_in_user_space { Transform::IDENTITY } else { self.box_units(host)? };
        let (definition, mut shapes, is_faithful) = self.within(node, |walk| {
            let (definition, mut context) = walk.definition(node, host.context)?;
            context.transform = units.then(&context.transform);
            let log = take(&mut walk.log);
            let shapes = walk.gather(Purpose::Mask, |walk| walk.children(&definition, &context))?;
            let is_faithful =
                !replace(&mut walk.log, log).warnings.has_loss() && definition.turned_on(Key::Mask).is_none();
            Ok((definition, shapes, is_faithful))
        })?;

        let by_alpha = definition.is(Key::MaskType, "alpha");
        let lets_through = |Shape { style, .. }: &Shape| {
            let is_white =
                [style.fill, style.stroke].iter().flatten().all(|&color| color == Rgba::WHITE.color);
            (by_alpha || is_white) && style.fill_opacity.min(style.stroke_opacity) == 1.0
        };
        let mut top = shapes
            .split_off(shapes.iter().rposition(|shape| !lets_through(shape)).map_or(0, |last| last + 1));
        let is_outline = shapes.is_empty() && top.iter().all(|shape| shape.style.stroke.is_none());
        top.retain(|shape| shape.style.fill.is_some());
        let clip = Clip::new(&top);
        if is_faithful && is_outline {
            self.cut(host.first, &clip)?;
        } else if !(is_faithful && leaves_whole(&clip, &self.shapes[host.first..])) {
            self.log.not_applied(log::MASKS);
        }

        let unit_square = Metrics::new(Point::xy(1.0, 1.0), host.context.metrics.inch);
        let metrics = if is_in_user_space { host.context.metrics } else { unit_square };
        let [x, y, width, height] =
            [(Key::X, -10.0), (Key::Y, -10.0), (Key::Width, 120.0), (Key::Height, 120.0)].map(
                |(key, percent)| {
                    metrics
                        .length(&definition, key, &mut self.log)
                        .unwrap_or(metrics.resolve(viewport::percent(percent), key))
                },
            );
        let region = Bounds::at(Point::xy(x, y)).with(Point::xy(x + width.max(0.0), y + height.max(0.0)));
        self.cut_to_box(host.first, region, &region_units.then(&host.context.transform))
    }

    /// The definition with this tag that a property of `owner` names, if there is anything to apply it to.
    fn wanted(&mut self, owner: &Element, key: Key, kind: &str, host: &Host) -> Option<Node<'a, 'a>> {
        let value = owner.turned_on(key).filter(|_| host.first < self.shapes.len())?;
        let node = self.named(owner, key).filter(|&node| tag(node) == Some(kind));
        let is_here = syntax::url(value).is_some_and(|(address, _)| address.starts_with('#'));
        match node {
            Some(node) if !self.asides.is_open(node) => return Some(node),
            Some(_) => self.log.fault(owner.node, key.name(), value, "it names itself, so it was ignored"),
            // Browsers draw the element whole.
            None if is_here && key == Key::ClipPath => {}
            None => {
                self.log.not_applied(format!("the {} {} was not applied", key.name(), text::quoted(value)));
            }
        }
        None
    }

    /// The map to the user units of `host` from those that this attribute of a definition chooses.
    fn units(&mut self, definition: Node, attribute: &str, host: &Host<'_, 'a>) -> Result<Transform> {
        match definition.attribute(attribute) {
            Some("objectBoundingBox") => self.box_units(host),
            _ => Ok(Transform::IDENTITY),
        }
    }

    fn box_units(&mut self, host: &Host<'_, 'a>) -> Result<Transform> {
        let extent = self.extent(host.element, host.context, host.clone)?;
        Ok(transform::onto(extent.unwrap_or(Bounds::at(Point::ZERO))))
    }

    /// Cuts the shapes from `first` on to a box in the units that `transform` places.
    #[inline(never)]
    pub(super) fn cut_to_box(
        &mut self,
        first: usize,
        Bounds { min, max }: Bounds,
        transform: &Transform,
    ) -> Result<()> {
        let corners = [min, Point::xy(max.x, min.y), max, Point::xy(min.x, max.y)]
            .map(|corner| transform.point(corner));
        let has_area = min.x < max.x && min.y < max.y && transform::scale_of(transform) > 0.0;
        let outline = Shape::from(Polyline::new(corners)?.closed());
        self.cut(first, &Clip::new(has_area.then_some(outline).as_slice()))
    }

    fn cut(&mut self, first: usize, clip: &Clip) -> Result<()> {
        let (mut bound, points) =
            (0_f64, |shape: &Shape| shape.curves().map(|curve| curve.points().len()).sum::<usize>());
        for shape in self.shapes.split_off(first) {
            self.points = self.points.saturating_sub(points(&shape));
            let clipped = clipped(shape, clip)?;
            if clipped.value.iter().any(|shape| clip.narrows_stroke_of(shape)) {
                self.log.not_applied("a stroke along the edge of a clip or mask kept its whole width");
            }
            self.points += clipped.value.iter().map(points).sum::<usize>();
            self.options.limits.check_points(self.points)?;
            self.shapes.extend(clipped.value);
            bound = bound.max(clipped.bound);
        }
        self.bound += bound;
        self.has_clipped_all |= self.shapes.is_empty() && self.asides.purpose == Purpose::Drawing;
        Ok(())
    }
}

/// A line with only a fill has no inside, but plotters draw it, so it is cut as a line.
fn clipped(mut shape: Shape, clip: &Clip) -> Result<Approximation<Vec<Shape>>> {
    let is_line =
        |contour: &Contour| matches!(contour.curves(), [Curve::Polyline(line)] if line.points().len() == 2);
    let is_bare = shape.style.stroke.is_none() && shape.contours.iter().all(is_line);
    let fill = shape.style.fill.take_if(|_| is_bare);
    let mut clipped = shape.clipped_by(clip, Tolerance::default())?;
    clipped.value.iter_mut().for_each(|piece| piece.style.fill = piece.style.fill.or(fill));
    Ok(clipped)
}

fn leaves_whole(clip: &Clip, shapes: &[Shape]) -> bool {
    shapes.iter().all(|shape| {
        let clipped = shape.clone().clipped_by(clip, Tolerance::default());
        clipped.is_ok_and(|clipped| clipped.value == std::slice::from_ref(shape))
            && !clip.narrows_stroke_of(shape)
    })
}
