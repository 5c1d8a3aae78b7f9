//! Markers, such as arrowheads, drawn as shapes of their own.

use roxmltree::Node;
use spline_core::{Contour, Curve, Point, Span, Transform};
use spline_io::Result;

use super::{Context, Walk};
use crate::read::element::Element;
use crate::read::key::Key;
use crate::read::log::Log;
use crate::read::path::Outline;
use crate::read::viewport::ViewBox;
use crate::read::{geometry, transform};

/// A point between the commands of a path, and the angle of the path there, in degrees.
type Vertex = (Point, f64);

impl<'a> Walk<'a> {
    #[inline(never)]
    pub(super) fn markers(&mut self, host: &Element<'a>, context: &Context) -> Result<()> {
        let mut outline = Outline::new(&mut self.pen, &Transform::IDENTITY, false);
        geometry::draw(host, &context.metrics, &mut outline, &mut Log::default())?;
        let vertices: Vec<_> = outline.finish()?.iter().flat_map(vertices).collect();
        let [start, middle @ .., end] = &vertices[..] else { return Ok(()) };
        let places = [std::slice::from_ref(start), middle, std::slice::from_ref(end)];
        for (i, marker) in context.markers.into_iter().enumerate() {
            let marker = marker.and_then(|id| host.node.document().get_node(id));
            if let Some(marker) = marker.filter(|&marker| !self.asides.is_open(marker)) {
                self.within(marker, |walk| walk.mark(marker, context, places[i], i == 0))?;
            }
        }
        Ok(())
    }

    fn mark(
        &mut self,
        node: Node<'a, 'a>,
        host: &Context,
        vertices: &[Vertex],
        is_start: bool,
    ) -> Result<()> {
        let (marker, mut context) = self.definition(node, host)?;
        context.paint.mark(&host.paint);
        let mut point = |keys: [Key; 2], usual: f64| {
            Point::from(keys.map(|key| host.metrics.length(&marker, key, &mut self.log).unwrap_or(usual)))
        };
        let (size, anchor) =
            (point([Key::MarkerWidth, Key::MarkerHeight], 3.0), point([Key::RefX, Key::RefY], 0.0));
        let view_box = ViewBox::of(&marker, &mut self.log);
        let anchor = view_box.map_or(anchor, |view_box| view_box.fitted(size).point(anchor));
        let scale = if node.attribute("markerUnits") == Some("userSpaceOnUse") {
            1.0
        } else {
            host.paint.stroke.width
        };
        let sized = Transform::translation(-anchor).then(&Transform::scaling(scale, scale, 1.0));
        // The share of the path's angle that it takes, and an angle of its own.
        let (share, own) = marker
            .parse(Key::Orient, &mut self.log, |text| match text {
                "auto" => Some((1.0, 0.0)),
                "auto-start-reverse" => Some((1.0, if is_start { 180.0 } else { 0.0 })),
                angle => transform::parse_angle(angle).map(|angle| (0.0, angle)),
            })
            .unwrap_or_default();
        for &(point, angle) in vertices.iter().filter(|_| scale * size.x.min(size.y) > 0.0) {
            self.asides.charge(node)?;
            let placed = Transform { origin: point, ..Transform::rotation(Point::Z, share * angle + own) };
            let transform = sized.then(&placed).then(&host.transform);
            self.window(&marker, Context { transform, ..context.clone() }, size, view_box)?;
        }
        Ok(())
    }
}

/// Where two commands meet, the angle is halfway between theirs.
fn vertices(contour: &Contour) -> Vec<Vertex> {
    let commands: Vec<(Point, [Option<f64>; 2])> = contour.curves().iter().flat_map(commands).collect();
    let (first, last) =
        (commands.first().filter(|_| contour.is_closed()), commands.last().filter(|_| contour.is_closed()));
    let arrivals = [last].into_iter().chain(commands.iter().map(Some)).map(|command| command?.1[1]);
    let departures = commands.iter().map(Some).chain([first]).map(|command| command?.1[0]);
    let angles = arrivals.zip(departures).map(|angles| match angles {
        (Some(from), Some(to)) => from + ((to - from + 180.0).rem_euclid(360.0) - 180.0) / 2.0,
        (from, to) => from.or(to).unwrap_or(0.0),
    });
    [contour.start()].into_iter().chain(commands.iter().map(|&(end, _)| end)).zip(angles).collect()
}

/// The end of each command in `curve`, and the angles at which it leaves and arrives.
fn commands(curve: &Curve) -> Vec<(Point, [Option<f64>; 2])> {
    let angle = |step: Point| (step != Point::ZERO).then(|| step.y.atan2(step.x).to_degrees());
    let between = |first: &Span, last: &Span| {
        let leaving = first.controls().iter().find_map(|control| angle(control.point - first.start()));
        let arriving = last.controls().iter().rev().find_map(|control| angle(last.end() - control.point));
        (last.end(), [leaving, arriving])
    };
    let spans: Vec<Span> = curve.spans().collect();
    match (curve, &spans[..]) {
        (Curve::Arc(_), [first, .., last]) => vec![between(first, last)],
        _ => spans.iter().map(|span| between(span, span)).collect(),
    }
}
