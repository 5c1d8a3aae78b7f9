//! Walks the tree of prims, and gathers its curves as shapes in the world.

use spline_core::{Shape, Style, Transform};
use spline_io::text::quoted;
use spline_io::{Result, WarningKind, Warnings};

use super::curves::{Curves, Schema};
use super::prim::Prim;
use super::value::{Parse, Value, unquoted};
use super::{ReadOptions, transform};
use crate::color;

/// The keys of metadata that draw on other prims or files.
const COMPOSITION: [(&str, &str); 6] = [
    ("subLayers", "sublayers"),
    ("references", "references"),
    ("payload", "payloads"),
    ("inherits", "inherited classes"),
    ("specializes", "specialized classes"),
    ("clips", "value clips"),
];

pub(super) struct Stage<'a> {
    text: &'a str,
    options: &'a ReadOptions,
    /// From the file's axes and unit to the document's.
    to_document: Transform,
    pub(super) shapes: Vec<Shape>,
    pub(super) warnings: Warnings,
    points: usize,
    /// Each shape has its own copy of the name of its layer.
    layer_bytes: u64,
}

/// What a prim hands down to its children.
#[derive(Clone, Copy, Default)]
pub(super) struct Inherited<'a> {
    to_world: Transform,
    layer: Option<&'a str>,
    /// Why its curves are left out, if they are.
    absence: Option<&'static str>,
}

impl<'a> Stage<'a> {
    pub(super) fn new(
        text: &'a str,
        options: &'a ReadOptions,
        to_document: Transform,
        warnings: Warnings,
    ) -> Self {
        Self { text, options, to_document, shapes: Vec::new(), warnings, points: 0, layer_bytes: 0 }
    }

    pub(super) fn visit(&mut self, prim: &Prim, mut inherited: Inherited) -> Result<()> {
        inherited.absence = inherited.absence.or(self.absence(prim)?);
        if inherited.absence.is_none() {
            inherited.to_world = self.place(prim, inherited.to_world)?;
        }
        match (Schema::of(prim), inherited.absence) {
            (Some(schema), None) => self.add_shape(prim, schema, &inherited)?,
            (Some(_), Some(reason)) => self.warnings.add(WarningKind::LeftOut, reason),
            (None, None) => self.pass_over(prim),
            (None, Some(_)) => {}
        }
        let scope = if prim.type_name == Some("Scope") { name(prim)? } else { None };
        let inherited = Inherited { layer: scope.as_deref().or(inherited.layer), ..inherited };
        prim.children.iter().try_for_each(|child| self.visit(child, inherited))
    }

    /// Why USD does not draw `prim` where it stands, or anything in it.
    fn absence(&mut self, prim: &Prim) -> Result<Option<&'static str>> {
        let visibility = prim.value("visibility");
        let choices = [("inherited", false), ("invisible", true)];
        let is_invisible = visibility.map_or(Ok(false), |value| value.choice("visibility", &choices))?;
        let is_inactive = prim
            .metadata
            .get("active")
            .is_some_and(|active| matches!(active.source, "false" | "False" | "0"));
        if prim.type_name == Some("PointInstancer") {
            self.warnings.add(WarningKind::NotApplied, "point instancers are not expanded");
            return Ok(Some("curves that a point instancer places are left out"));
        }
        Ok(match prim.specifier {
            "over" | "class" => Some("curves in an `over` or a `class` are left out"),
            _ if self.options.include_hidden || !(is_invisible || is_inactive) => None,
            _ => Some("invisible or inactive curves are left out; --include-hidden reads them"),
        })
    }

    /// The transform of `prim`, with warnings for all that could move or add to it unseen.
    fn place(&mut self, prim: &Prim, parent: Transform) -> Result<Transform> {
        let arcs = COMPOSITION.iter().filter(|(key, _)| {
            prim.metadata.get(key).is_some_and(|value| value.source != "None" && !value.is_empty_list())
        });
        let mut is_composed = false;
        for plural in arcs.map(|(_, plural)| *plural).chain(prim.has_variants.then_some("variants")) {
            let message = format!("{plural} are not followed; `usdcat --flatten` makes a file without them");
            self.warnings.add(WarningKind::NotApplied, message);
            is_composed = true;
        }
        let holds_curves = Schema::of(prim).is_some();
        if (holds_curves || !prim.children.is_empty())
            && prim.attributes.values().any(|attribute| attribute.is_animated)
        {
            self.warnings.add(
                WarningKind::NotApplied,
                "animation is not followed: only the earliest time sample is read",
            );
        }
        // A prim with no type has no transform, unless a reference gives it a type.
        if prim.type_name.map_or(is_composed, |name| name != "Scope") {
            transform::to_world(prim, parent, &self.options.limits, &mut self.warnings)
        } else {
            Ok(parent)
        }
    }

    fn pass_over(&mut self, prim: &Prim) {
        let is_structure =
            |name| matches!(name, "Xform" | "Scope" | "Material" | "Shader" | "NodeGraph" | "GeomSubset");
        if let Some(name) = prim.type_name.filter(|&name| !is_structure(name)) {
            self.warnings
                .add(WarningKind::LeftOut, format!("prims of the type {} are left out", quoted(name)));
        }
    }

    fn add_shape(&mut self, prim: &Prim, schema: Schema, inherited: &Inherited) -> Result<()> {
        let limits = &self.options.limits;
        let Some(curves) = Curves::of(self.text, prim, limits)? else {
            self.warnings.add(WarningKind::LeftOut, "curves with no points are left out");
            return Ok(());
        };
        self.points += curves.points.len();
        self.layer_bytes += inherited.layer.map_or(0, str::len) as u64;
        limits.check_points(self.points)?;
        limits.check_inflated(self.layer_bytes)?;

        let mut shape = Shape::new(curves.contours(schema, &mut self.warnings)?);
        (shape.name, shape.layer, shape.style) =
            (name(prim)?, inherited.layer.map(str::to_owned), self.style(prim)?);
        let transform = inherited.to_world.then(&self.to_document);
        if transform != Transform::IDENTITY {
            shape = shape
                .transformed(&transform)
                .map_err(|error| prim.error(self.text, format!("once transformed, {error}")))?;
        }
        let is_in_range = |width: &f64| *width > 0.0 && *width <= spline_core::MAX_MAGNITUDE;
        shape.style.stroke_width = shape.style.stroke_width.filter(is_in_range);
        self.shapes.push(shape);
        Ok(())
    }

    fn style(&mut self, prim: &Prim) -> Result<Style> {
        let mut style = Style::default();
        style.stroke = self.constant(prim.value("primvars:displayColor"), "colours")?.map(color::from_linear);
        style.stroke_width =
            self.constant(prim.value("primvars:widths").or(prim.value("widths")), "widths")?;
        Ok(style)
    }

    /// The item that a list repeats, or a warning that its `items` vary.
    fn constant<'v, T: Parse<'v> + Copy + PartialEq>(
        &mut self,
        list: Option<Value<'v>>,
        items: &str,
    ) -> Result<Option<T>> {
        let list: Vec<T> = list.map_or(Ok(Vec::new()), |list| list.list(&self.options.limits))?;
        if list.windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(list.first().copied());
        }
        self.warnings.add(WarningKind::NotApplied, format!("{items} that vary within a prim are not kept"));
        Ok(None)
    }
}

/// A prim's own name must be an identifier, so its display name comes first. An empty one means no name.
fn name(prim: &Prim) -> Result<Option<String>> {
    let name = prim.metadata.get("displayName").map_or_else(|| Ok(unquoted(prim.name)), |name| name.get())?;
    Ok(Some(name).filter(|name| !name.is_empty()))
}
