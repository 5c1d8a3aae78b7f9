//! From items to shapes: blocks are expanded, what is hidden is left out, and the look is inherited.

use std::collections::HashMap;

use spline_core::{Color, Dashes, Document, FillRule, Group, LineCap, LineJoin, Shape, Tolerance, Transform};
use spline_io::{Flag, Result, WarningKind, Warnings, message};

use super::ReadOptions;
use super::appearance::Appearance;
use super::blocks::{Block, Insert, Loader, MODEL};
use super::item::{Body, Drawn, Item, Items, Paint};
use super::outline::Outline;
use super::tables::{LAYER_ZERO, Tables};
use super::viewport::Viewport;
use crate::linetype;
use crate::transparency::OPAQUE;

const WHITE: Color = Color([255; 3]);

/// The shapes of `list`, which is the model or a layout, as a document with no unit.
pub(super) fn build<'a>(
    mut list: Vec<Item>,
    outline: Outline<'a>,
    mut items: Items<'a>,
    options: &ReadOptions,
) -> Result<(Document, Warnings)> {
    items.order.sort(&mut list);
    let (limits, include_hidden) = (options.limits, options.include_hidden);
    let loader = Loader { items: &mut items, outline, limits, include_hidden, blocks: HashMap::new() };
    let blocks = loader.load(&list)?;
    let mut scene = Scene {
        tables: &items.tables,
        blocks: &blocks,
        include_hidden,
        shapes: Vec::with_capacity(list.len()),
        bound: 0.0,
        viewport: None,
        groups: Vec::new(),
        copies: 0,
        dashes: HashMap::new(),
        counts: Counts::default(),
    };
    for Item { appearance, body, .. } in list {
        match (scene.pen(&appearance, &body, Pen::default()), body) {
            (Some(pen), Body::Drawn(drawn)) => scene.draw(drawn, &appearance, pen),
            (Some(pen), Body::Insert(insert)) => scene.expand(&insert, &Transform::IDENTITY, pen)?,
            (_, Body::Viewport(viewport)) => scene.show(viewport)?,
            (None, _) => {}
        }
    }
    let Scene { shapes, bound, counts, .. } = scene;
    let mut warnings = items.into_warnings();
    counts.tell(&mut warnings);
    let mut document = Document::new(shapes, None);
    document.bound = bound;
    Ok((document, warnings))
}

/// How an entity looks once all is inherited. That of an INSERT is what its block inherits.
#[derive(Clone, Copy, Default)]
struct Pen {
    layer: usize,
    color: Option<Color>,
    linetype: Option<usize>,
    alpha: Option<u8>,
    /// 1 for an entity in model space, 2 for one in a block there, and so on.
    level: usize,
}

#[derive(Default)]
struct Counts {
    hidden: usize,
    thick: usize,
    symbols: usize,
    missing_linetypes: usize,
    lineweights: usize,
    white: usize,
}

impl Counts {
    fn tell(&self, warnings: &mut Warnings) {
        use WarningKind::{Advice, Assumed, LeftOut, NotApplied};
        let hidden = "entities that are invisible, off or frozen are left out; ";
        warnings.add_count(LeftOut, message![hidden, Flag("include-hidden"), " reads them"], self.hidden);
        for (kind, message, count) in [
            (NotApplied, "a curve with a thickness is read as its base", self.thick),
            (NotApplied, "the letters and shapes in a linetype are left out", self.symbols),
            (Assumed, "a linetype with no usable definition is read as unbroken", self.missing_linetypes),
            (Advice, "lineweights are widths on paper, and do not become stroke widths", self.lineweights),
            (Advice, "white strokes are read as black, to show on a white page", self.white),
        ] {
            warnings.add_count(kind, message, count);
        }
    }
}

struct Scene<'a> {
    tables: &'a Tables<'a>,
    blocks: &'a HashMap<usize, Option<Block>>,
    include_hidden: bool,
    shapes: Vec<Shape>,
    /// How far clipping has moved them.
    bound: f64,
    /// The one through which the model is being drawn.
    viewport: Option<Box<Viewport>>,
    /// One for each INSERT that is being expanded.
    groups: Vec<Group>,
    /// How many copies of blocks have been placed.
    copies: usize,
    /// By linetype and the bits of a scale, so that shapes share them.
    dashes: HashMap<(usize, u64), Option<Dashes>>,
    counts: Counts,
}

impl Scene<'_> {
    /// Nothing if the entity is hidden. A layer that is off hides no INSERT, only what takes that layer from it.
    fn pen(&mut self, appearance: &Appearance, body: &Body, outer: Pen) -> Option<Pen> {
        let number = if appearance.layer == LAYER_ZERO { outer.layer } else { appearance.layer };
        let layer = &self.tables.layers[number];
        let is_off = layer.is_off && matches!(body, Body::Drawn(_));
        if !self.include_hidden && (is_off || self.tables.is_frozen(appearance, outer.level)) {
            self.counts.hidden += 1;
            return None;
        }
        if self.viewport.as_ref().zip(layer.handle).is_some_and(|(view, layer)| view.frozen.contains(&layer))
        {
            return None;
        }
        Some(Pen {
            layer: number,
            color: appearance.color.or(layer.color, outer.color),
            linetype: appearance.linetype.or(layer.linetype, outer.linetype),
            alpha: appearance.alpha.or(layer.alpha, outer.alpha),
            level: outer.level + 1,
        })
    }

    /// Draws the model, and cuts it to the viewport's window.
    fn show(&mut self, viewport: Box<Viewport>) -> Result<()> {
        let Some(model) = self.blocks.get(&MODEL).and_then(Option::as_ref) else { return Ok(()) };
        let (first, transform, window) = (self.shapes.len(), viewport.transform, viewport.window.clone());
        self.viewport = Some(viewport);
        self.place_all(&model.items, &transform, Pen::default())?;
        self.viewport = None;
        for shape in self.shapes.split_off(first) {
            let seen = shape.clipped_by(&window, Tolerance::default())?;
            self.bound = self.bound.max(seen.bound);
            self.shapes.extend(seen.value);
        }
        Ok(())
    }

    fn expand(&mut self, insert: &Insert, outer: &Transform, pen: Pen) -> Result<()> {
        let block = self.blocks.get(&insert.block).and_then(Option::as_ref);
        let Some(block) = block.filter(|block| !block.is_empty()) else { return Ok(()) };
        for copy in insert.copies(block.base) {
            self.groups.push(Group::new(block.name.clone()).with_instance(self.copies));
            self.copies += 1;
            self.place_all(&block.items, &copy.then(outer), pen)?;
            self.groups.pop();
        }
        Ok(())
    }

    fn place_all(&mut self, items: &[Item], transform: &Transform, outer: Pen) -> Result<()> {
        for Item { appearance, body, .. } in items {
            let Some(pen) = self.pen(appearance, body, outer) else { continue };
            match body {
                Body::Drawn(drawn) => self.place(drawn, transform, appearance, pen)?,
                Body::Insert(inner) => self.expand(inner, transform, pen)?,
                // Only a layout has these, and it lies in no block.
                Body::Viewport(_) => {}
            }
        }
        Ok(())
    }

    /// A width grows with its block, but dashes do not.
    fn place(
        &mut self,
        drawn: &Drawn,
        transform: &Transform,
        appearance: &Appearance,
        pen: Pen,
    ) -> Result<()> {
        let mut bare = Shape::default();
        bare.style.stroke_width = drawn.width;
        let width =
            if drawn.width.is_some() { bare.transformed(transform)?.style.stroke_width } else { None };
        let mut contours = Vec::with_capacity(drawn.contours.len());
        for contour in &drawn.contours {
            contours.push(contour.transformed(transform)?);
        }
        self.draw(Drawn { contours, name: drawn.name.clone(), width, paint: drawn.paint }, appearance, pen);
        Ok(())
    }

    fn draw(&mut self, drawn: Drawn, appearance: &Appearance, pen: Pen) {
        let mut shape = Shape::new(drawn.contours);
        (shape.name, shape.layer) = (drawn.name, self.tables.layers[pen.layer].name.clone());
        shape.groups.clone_from(&self.groups);
        self.counts.thick += usize::from(appearance.has_thickness);
        let (style, opacity) =
            (&mut shape.style, pen.alpha.map_or(1.0, |alpha| f64::from(alpha) / f64::from(OPAQUE)));
        if drawn.paint == Paint::Fill {
            (style.fill, style.fill_rule) = (pen.color.or(Some(Color::BLACK)), FillRule::EvenOdd);
            style.fill_opacity = opacity;
            return self.shapes.push(shape);
        }
        // CAD programs draw on black, so white is how many files say "the usual colour".
        let is_white = pen.color == Some(WHITE) && !self.tables.is_own;
        self.counts.white += usize::from(is_white);
        self.counts.lineweights += usize::from(appearance.has_lineweight && !self.tables.is_own);
        style.stroke = if is_white { Some(Color::BLACK) } else { pen.color };
        (style.stroke_width, style.stroke_opacity) = (drawn.width, opacity);
        if drawn.paint == Paint::Band {
            (style.line_cap, style.line_join) = (Some(LineCap::Butt), Some(LineJoin::Miter));
        }
        if let Some(number) = pen.linetype.filter(|_| drawn.paint != Paint::Pattern) {
            shape.dashes = self.dashes(number, appearance.linetype_scale);
            style.line_cap = shape.dashes.as_ref().and_then(linetype::cap).or(style.line_cap);
        }
        self.shapes.push(shape);
    }

    fn dashes(&mut self, number: usize, own_scale: f64) -> Option<Dashes> {
        let viewport = self.viewport.as_ref().filter(|_| self.tables.viewports_scale_dashes);
        let scale = own_scale * self.tables.linetype_scale * viewport.map_or(1.0, |viewport| viewport.scale);
        let linetype = &self.tables.linetypes[number];
        self.counts.symbols += usize::from(linetype.has_symbols);
        self.counts.missing_linetypes += usize::from(linetype.is_missing);
        let dashes = linetype.dashes.as_ref()?;
        // Only a dash that is longer than any curve can fail to scale.
        self.dashes.entry((number, scale.to_bits())).or_insert_with(|| dashes.scaled(scale).ok()?).clone()
    }
}
