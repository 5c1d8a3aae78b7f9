//! From items to shapes: blocks are expanded, what is hidden is left out, and colours are inherited.

use std::collections::HashMap;

use spline_core::{Color, FillRule, Shape, Transform};
use spline_io::{Result, WarningKind, Warnings};

use super::ReadOptions;
use super::blocks::{Block, Insert, Loader};
use super::item::{Body, Drawn, Items, Look, Source};
use super::outline::Outline;
use super::tables::{LAYER_ZERO, Tables};

const WHITE: Color = Color([255; 3]);

pub(super) fn build<'a>(
    outline: Outline<'a>,
    mut items: Items<'a>,
    options: &ReadOptions,
) -> Result<(Vec<Shape>, Warnings)> {
    let (limits, include_hidden) = (options.limits, options.include_hidden);
    let loader =
        Loader { items: &mut items, places: outline.blocks, limits, include_hidden, blocks: HashMap::new() };
    let blocks = loader.load(&outline.model)?;
    let mut scene = Scene {
        tables: &items.tables,
        blocks: &blocks,
        include_hidden,
        shapes: Vec::with_capacity(outline.model.len()),
        counts: Counts::default(),
    };
    for item in outline.model {
        let Some(pen) = scene.pen(&item.look, &item.body, Pen::default()) else { continue };
        match item.body {
            Body::Drawn(drawn) => {
                let shape = scene.shape(drawn, pen);
                scene.shapes.push(shape);
            }
            Body::Insert(insert) => scene.expand(&insert, &Transform::IDENTITY, pen)?,
        }
    }
    let Scene { shapes, counts, .. } = scene;
    let mut warnings = items.into_warnings();
    let hidden = "entities that are invisible, off or frozen are left out; --include-hidden reads them";
    warnings.add_count(WarningKind::LeftOut, hidden, counts.hidden);
    warnings.add_count(WarningKind::NotApplied, "a dashed curve is read as an unbroken one", counts.dashed);
    warnings.add_count(
        WarningKind::Advice,
        "white strokes are read as black, to show on a white page",
        counts.white,
    );
    Ok((shapes, warnings))
}

/// How an entity looks once all is inherited. That of an INSERT is what its block inherits.
#[derive(Clone, Copy, Default)]
struct Pen {
    layer: usize,
    color: Option<Color>,
    linetype: Option<usize>,
    /// 1 for an entity in model space, 2 for one in a block there, and so on.
    level: usize,
}

#[derive(Default)]
struct Counts {
    hidden: usize,
    dashed: usize,
    white: usize,
}

struct Scene<'a> {
    tables: &'a Tables<'a>,
    blocks: &'a HashMap<usize, Option<Block>>,
    include_hidden: bool,
    shapes: Vec<Shape>,
    counts: Counts,
}

impl Scene<'_> {
    /// Nothing if the entity is hidden. A layer that is off hides no INSERT, only what takes that layer from it.
    fn pen(&mut self, look: &Look, body: &Body, outer: Pen) -> Option<Pen> {
        let number = if look.layer == LAYER_ZERO { outer.layer } else { look.layer };
        let layer = &self.tables.layers[number];
        let is_off = layer.is_off && matches!(body, Body::Drawn(_));
        if !self.include_hidden && (is_off || self.tables.is_frozen(look, outer.level)) {
            self.counts.hidden += 1;
            return None;
        }
        let (color, linetype) =
            (look.color.or(layer.color, outer.color), look.linetype.or(layer.linetype, outer.linetype));
        Some(Pen { layer: number, color, linetype, level: outer.level + 1 })
    }

    fn expand(&mut self, insert: &Insert, outer: &Transform, pen: Pen) -> Result<()> {
        let block = self.blocks.get(&insert.block).and_then(Option::as_ref);
        let Some(block) = block.filter(|block| !block.is_empty()) else { return Ok(()) };
        for copy in insert.copies(block.base) {
            let transform = copy.then(outer);
            for item in &block.items {
                let Some(pen) = self.pen(&item.look, &item.body, pen) else { continue };
                match &item.body {
                    Body::Drawn(drawn) => self.place(drawn, &transform, pen)?,
                    Body::Insert(inner) => self.expand(inner, &transform, pen)?,
                }
            }
        }
        Ok(())
    }

    fn place(&mut self, drawn: &Drawn, transform: &Transform, pen: Pen) -> Result<()> {
        let bare = Drawn { contours: Vec::new(), name: drawn.name.clone(), ..*drawn };
        let mut shape = self.shape(bare, pen).transformed(transform)?;
        shape.contours.reserve_exact(drawn.contours.len());
        for contour in &drawn.contours {
            shape.contours.push(contour.transformed(transform)?);
        }
        self.shapes.push(shape);
        Ok(())
    }

    fn shape(&mut self, drawn: Drawn, pen: Pen) -> Shape {
        let mut shape = Shape::new(drawn.contours);
        (shape.name, shape.layer) = (drawn.name, self.tables.layers[pen.layer].name.clone());
        if drawn.is_filled {
            (shape.style.fill, shape.style.fill_rule) = (pen.color.or(Some(Color::BLACK)), FillRule::EvenOdd);
            return shape;
        }
        // CAD programs draw on black, so white is how many files say "the usual colour".
        let is_white = pen.color == Some(WHITE) && !self.tables.is_own;
        self.counts.white += usize::from(is_white);
        self.counts.dashed +=
            usize::from(pen.linetype.is_some_and(|linetype| self.tables.is_dashed(linetype)));
        shape.style.stroke = if is_white { Some(Color::BLACK) } else { pen.color };
        shape.style.stroke_width = drawn.width;
        shape
    }
}

impl<T> Source<T> {
    fn or(self, of_layer: Option<T>, of_block: Option<T>) -> Option<T> {
        match self {
            Self::Layer => of_layer,
            Self::Block => of_block,
            Self::Own(own) => Some(own),
        }
    }
}
