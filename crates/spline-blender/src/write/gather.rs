//! One object for each layer and style. Blender takes long, and much memory, for many objects.

use std::collections::HashMap;

use spline_core::{Bounds, Color, Document, FillRule, Group, Shape};
use spline_io::{Flag, WarningKind, Warnings, message};

use super::placement::facing;
use super::stack::Stack;

/// Past this many shapes, they are gathered by default.
const MOST_OBJECTS: usize = 2000;
/// The time that Blender takes to fill an object grows with its outlines times its vertices. This many take it
/// about a second.
const MOST_FILLING: usize = 60_000_000;
/// About how many vertices a small curved span is drawn with.
const VERTICES_IN_A_SPAN: usize = 24;

/// What each of Blender's objects holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objects {
    /// One shape, with its name and in its groups.
    Shape,
    /// The shapes of one layer and style. Fills that cover or touch others, or are very many, get further objects.
    Layer,
}

impl Objects {
    /// The default for a document.
    pub(super) fn suiting(document: &Document) -> Self {
        if document.shapes.len() > MOST_OBJECTS { Self::Layer } else { Self::Shape }
    }
}

/// What the shapes of one object have in common. Numbers are given by their bits.
#[derive(PartialEq, Eq, Hash)]
struct Likeness<'a> {
    layer: Option<&'a str>,
    layers: Vec<&'a Group>,
    colors: [Option<Color>; 2],
    numbers: [Option<u64>; 3],
    /// Overlapping fills would make a hole, and they are on different levels.
    level: usize,
    /// Fills that touch are in different batches.
    batch: usize,
    /// For a fill, the normal of its plane, and its distance from the origin.
    plane: Option<[u64; 4]>,
    has_dashes: bool,
    has_widths: bool,
}

impl<'a> Likeness<'a> {
    fn of(shape: &'a Shape, bounds: Bounds, level: usize, batch: usize) -> Self {
        let style = shape.style;
        let numbers = [style.stroke_width, Some(style.stroke_opacity), Some(style.fill_opacity)];
        let plane = style.fill.and_then(|_| facing(bounds)).map(|[.., normal]| {
            [normal.x, normal.y, normal.z, normal.dot(bounds.center())].map(|part| (part + 0.0).to_bits())
        });
        Self {
            layer: shape.layer.as_deref(),
            layers: shape.groups.iter().filter(|group| group.is_layer).collect(),
            colors: [style.fill, style.stroke],
            numbers: numbers.map(|number| number.map(f64::to_bits)),
            level,
            batch,
            plane,
            has_dashes: shape.dashes.is_some(),
            has_widths: shape.contours.iter().any(|contour| contour.tracks().width.is_some()),
        }
    }
}

/// The shapes of one object.
struct Gathered {
    shape: Shape,
    level: usize,
    vertices: usize,
}

impl Gathered {
    fn like(shape: &Shape, level: usize) -> Self {
        let mut shape = shape.with_contours(Vec::new());
        shape.name = None;
        shape.groups.retain(|group| group.is_layer);
        // Blender has no other rule.
        shape.style.fill_rule = FillRule::EvenOdd;
        Self { shape, level, vertices: 0 }
    }

    fn add(&mut self, shape: &Shape) {
        self.shape.contours.extend_from_slice(&shape.contours);
        let spans = shape.style.fill.iter().flat_map(|_| &shape.contours).flat_map(|contour| contour.spans());
        self.vertices +=
            spans.map(|span| if span.degree() == 1 { 1 } else { VERTICES_IN_A_SPAN }).sum::<usize>();
    }

    fn is_full(&self) -> bool {
        self.vertices.saturating_mul(self.shape.contours.len()) > MOST_FILLING
    }
}

/// The document with like shapes made one, from the lowest level up, and its stack.
pub(super) fn by_layer(
    document: &Document,
    bounds: &[Bounds],
    stack: &Stack,
    batches: &[usize],
) -> (Document, Stack) {
    let (mut places, mut objects) = (HashMap::new(), Vec::<Gathered>::new());
    for (i, shape) in document.shapes.iter().enumerate() {
        let likeness = Likeness::of(shape, bounds[i], stack.levels[i], batches[i]);
        let place = places.entry(likeness).or_insert(objects.len());
        if objects.get(*place).is_none_or(Gathered::is_full) {
            *place = objects.len();
            objects.push(Gathered::like(shape, stack.levels[i]));
        }
        objects[*place].add(shape);
    }
    // A stroke lies on the fills of its level.
    objects.sort_by_key(|object| (object.level, object.shape.style.fill.is_none()));
    let (shapes, levels) = objects.into_iter().map(|object| (object.shape, object.level)).unzip();
    (document.with_shapes(shapes), Stack { levels, step: stack.step })
}

/// Tells what gathering has done to `document`, unless it was asked for and has cost nothing.
pub(super) fn note(document: &Document, was_asked_for: bool, warnings: &mut Warnings) {
    let is_named = |shape: &Shape| shape.name.is_some() || shape.groups.iter().any(|group| !group.is_layer);
    let loses_names = document.shapes.iter().any(is_named);
    if loses_names || !was_asked_for {
        let message = message![
            format!(
                "the {} shapes are gathered into one object for each layer and style",
                document.shapes.len()
            ),
            if loses_names { ", without their names and groups; " } else { "; " },
            Flag("objects").with("shape"),
            " keeps them apart"
        ];
        warnings.add(WarningKind::Advice, message);
    }
}
