//! Walks the tree of prims, and gathers its curves as shapes in the world.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use spline_core::{Group, MAX_MAGNITUDE, Shape, Transform};
use spline_io::text::quoted;
use spline_io::{Flag, Limits, WarningKind, Warnings, message};

use super::ReadOptions;
use super::budget::Budget;
use super::compose::{Composer, Site};
use super::curves::{Curves, Schema};
use super::fault::{Fault, Result};
use super::header::Header;
use super::layer::{Layer, Spec, Specifier};
use super::motion::Motion;
use super::prim::Prim;
use super::shape::{Appearance, ShapeReader};
use super::transform::Placement;
use crate::ROOT;

/// Prims of these types draw nothing themselves.
const STRUCTURE: [&str; 7] = ["Xform", "Scope", "SkelRoot", "Material", "Shader", "NodeGraph", "GeomSubset"];

pub(super) struct Stage<'a> {
    options: &'a ReadOptions,
    header: Header,
    budget: &'a Budget,
    composer: Composer<'a>,
    shapes: Vec<Shape>,
    warnings: &'a mut Warnings,
    points: usize,
    /// The named prims around the one that is being visited.
    groups: Vec<Group>,
    /// How many groups there have been of each name.
    namesakes: HashMap<Arc<str>, usize>,
    /// The `class` and `over` specs that hold curves.
    undefined: Vec<&'a Spec<'a>>,
    first_fault: Option<Fault>,
}

/// What a prim hands down to its children.
#[derive(Clone, Default)]
struct Inherited {
    depth: usize,
    placement: Option<Rc<Placement>>,
    appearance: Appearance,
    /// Whether a value that the curves inside depend on, other than a transform, changes later on.
    is_animated: bool,
    is_invisible: bool,
    is_guide: bool,
    is_instanced: bool,
}

impl<'a> Stage<'a> {
    /// If faults leave no curve, the first of them is the error.
    pub(super) fn read(
        layer: &'a Layer<'a>,
        header: Header,
        options: &'a ReadOptions,
        budget: &'a Budget,
        warnings: &'a mut Warnings,
    ) -> Result<Vec<Shape>> {
        let mut stage = Self {
            options,
            header,
            budget,
            composer: Composer::new(layer, budget),
            shapes: Vec::new(),
            warnings,
            points: 0,
            groups: Vec::new(),
            namesakes: HashMap::new(),
            undefined: Vec::new(),
            first_fault: None,
        };
        let root = stage.composer.prim(vec![Site::root(layer)])?;
        stage.visit_children(&root, &Inherited::default())?;
        let Self { shapes, undefined, composer, warnings, first_fault, .. } = stage;
        // Prototypes are kept in a `class` or in an `over` at the top, and any other `over` may have lost its prim.
        let is_stray = |spec: &Spec| {
            spec.specifier == Specifier::Over && spec.parent != Some(0) && !composer.is_used[spec.id]
        };
        let missed = undefined.iter().filter(|spec| shapes.is_empty() || is_stray(spec)).count();
        warnings.add_count(WarningKind::LeftOut, "curves in an `over` or a `class` are left out", missed);
        first_fault.filter(|_| shapes.is_empty()).map_or(Ok(shapes), Err)
    }

    /// Returns whether there are curves among them, at any depth.
    fn visit_children(&mut self, parent: &Prim<'a>, inherited: &Inherited) -> Result<bool> {
        let mut holds_curves = false;
        for seeds in parent.children()? {
            let prim = self.composer.prim(seeds)?;
            match self.visit(&prim, inherited) {
                Ok(found) => holds_curves |= found,
                Err(fault) if fault.is_fatal => return Err(fault),
                Err(fault) => self.leave_out(&prim, fault),
            }
        }
        Ok(holds_curves)
    }

    fn visit(&mut self, prim: &Prim<'a>, above: &Inherited) -> Result<bool> {
        Limits::default().check_nesting(above.depth + 1)?;
        if prim.specifier() != Specifier::Def {
            self.undefined.extend(prim.specs().find(|spec| spec.holds_curves));
            // The other file might have defined it.
            if prim.specifier() == Specifier::Over {
                self.warn_of_gaps(prim);
            }
            return Ok(false);
        }
        let own = self.enter(prim, above)?;
        let schema = prim.type_name().and_then(Schema::named);
        match schema {
            Some(_) if own.is_instanced => {
                self.warnings.add(WarningKind::LeftOut, "curves that a point instancer places are left out");
            }
            Some(_) if self.is_hidden(&own) => {
                let what = "invisible or inactive curves, and guides, are left out; ";
                self.warnings
                    .add(WarningKind::LeftOut, message![what, Flag("include-hidden"), " reads them"]);
            }
            // A curve that is at fault takes nothing inside it along.
            Some(schema) => match self.add_curves(prim, schema, &own, above.appearance) {
                Err(fault) if !fault.is_fatal => self.leave_out(prim, fault),
                result => result?,
            },
            None => {}
        }
        let outer = self.groups.len();
        self.open_group(prim, above)?;
        let holds_curves = self.visit_children(prim, &own)? || schema.is_some();
        self.groups.truncate(outer);
        if schema.is_none() && !self.is_hidden(&own) && !above.is_instanced {
            self.pass_over(prim, &own, above, holds_curves)?;
        }
        Ok(holds_curves)
    }

    fn is_hidden(&self, state: &Inherited) -> bool {
        (state.is_invisible || state.is_guide) && !self.options.include_hidden
    }

    /// What holds inside `prim`.
    fn enter(&mut self, prim: &Prim, above: &Inherited) -> Result<Inherited> {
        let mut own = Inherited { depth: above.depth + 1, ..above.clone() };
        own.is_invisible |= prim.metadata("active").is_some_and(|active| !active.is_true());
        own.is_instanced |= prim.type_name() == Some("PointInstancer");
        // A prim with no type has no place or visibility, unless another file gives it a type.
        let is_typed = prim.type_name().is_some() || !prim.gaps.is_empty();
        if let Some(visibility) = prim.value("visibility")?.filter(|_| is_typed) {
            own.is_invisible |= visibility.string()? == "invisible";
        }
        if let Some(purpose) = prim.value("purpose")?.filter(|_| is_typed) {
            own.is_guide = purpose.string()? == "guide";
        }
        // What is hidden at first may show later, and the other way round.
        own.is_animated |= prim.is_animated.get();
        if self.is_hidden(&own) || above.is_instanced {
            return Ok(own);
        }
        self.warn_of_gaps(prim);
        if is_typed && prim.type_name() != Some("Scope") {
            let placement =
                Placement::of(prim, above.placement.clone(), self.options.animate, self.warnings)?;
            own.placement = placement.map(Rc::new).or(own.placement);
        }
        // Most meshes have only subsets inside them, and many have a colour for each point.
        if prim.has_children()
            && (prim.type_name() != Some("Mesh") || prim.specs().any(|spec| spec.holds_curves))
        {
            own.appearance = above.appearance.inside(prim)?;
        }
        own.is_animated |= prim.is_animated.get();
        Ok(own)
    }

    fn warn_of_gaps(&mut self, prim: &Prim) {
        prim.gaps.iter().for_each(|(kind, message)| self.warnings.add(*kind, message.as_str()));
        if prim.metadata("clips").is_some_and(|clips| !clips.is_empty()) {
            self.warnings
                .add(WarningKind::NotApplied, "value clips, which are other files, are not followed");
        }
    }

    fn open_group(&mut self, prim: &Prim, above: &Inherited) -> Result<()> {
        let is_wrapper = above.depth == 0 && prim.identifier() == ROOT && self.header.has_our_root;

        let Some(name) = (prim.has_children() && !is_wrapper).then(|| prim.name()).transpose()?.flatten()
        else {
            return Ok(());
        };
        let group = if prim.type_name() == Some("Scope") { Group::layer(name) } else { Group::new(name) };
        let count = self.namesakes.entry(group.name.clone()).or_default();
        *count += 1;
        self.groups.push(group.with_instance(*count - 1));
        Ok(())
    }

    fn add_curves(
        &mut self,
        prim: &Prim,
        schema: Schema,
        own: &Inherited,
        appearance: Appearance,
    ) -> Result<()> {
        let Some(curves) = Curves::of(prim, schema)? else {
            self.warnings.add(WarningKind::LeftOut, "curves with no points are left out");
            return Ok(());
        };
        self.count_points(curves.points.len())?;
        let (budget, is_from_blender) = (self.budget, self.header.is_from_blender);
        let mut shape =
            ShapeReader { prim, curves: &curves, is_from_blender, budget, warnings: self.warnings }
                .read(appearance)?;
        let placement = own.placement.as_deref();
        let transform =
            placement.map_or(Transform::IDENTITY, |own| own.at_start).then(&self.header.to_document);
        if transform != Transform::IDENTITY {
            shape = shape
                .transformed(&transform)
                .map_err(|error| prim.error(format!("once transformed, {error}")))?;
        }
        shape.style.stroke_width =
            shape.style.stroke_width.filter(|&width| width > 0.0 && width <= MAX_MAGNITUDE);
        if own.is_animated
            || prim.is_animated.get()
            || placement.is_some_and(|own| own.moves() || own.has_spline)
        {
            let message = "the animation of curves is not followed: only the earliest time is read";
            self.warnings.add(WarningKind::NotApplied, message);
        }
        self.add(shape)
    }

    /// Reads the path of a prim that is no curve, if that is wanted, and tells of the rest.
    fn pass_over(
        &mut self,
        prim: &Prim,
        own: &Inherited,
        above: &Inherited,
        holds_curves: bool,
    ) -> Result<()> {
        let is_camera = prim.type_name() == Some("Camera");
        let placement = own.placement.as_deref().filter(|_| !holds_curves);
        let is_own = placement
            .is_some_and(|own| above.placement.as_deref().is_none_or(|above| !std::ptr::eq(own, above)));
        // Where a camera goes is of interest even if only its rig moves.
        let moving =
            placement.filter(|own| if own.moves_itself { is_own } else { is_camera && own.is_carried });
        match moving {
            Some(placement) if self.options.animate => self.add_path(prim, placement)?,
            Some(_) => {
                let message =
                    message!["the motion of prims is left out; ", Flag("animate"), " reads it as paths"];
                self.warnings.add(WarningKind::LeftOut, message);
            }
            None => {}
        }
        if self.options.animate && is_own && placement.is_some_and(|own| own.has_spline) {
            self.warnings.add(WarningKind::NotApplied, "motion by an animation spline is not followed");
        }
        let is_read = is_camera && self.options.animate && placement.is_some_and(Placement::moves);
        if let Some(name) = prim.type_name().filter(|name| !is_read && !STRUCTURE.contains(name)) {
            self.warnings
                .add(WarningKind::LeftOut, format!("prims of the type {} are left out", quoted(name)));
        }
        Ok(())
    }

    fn add_path(&mut self, prim: &Prim, placement: &Placement) -> Result<()> {
        let motion = Motion { placement, to_document: &self.header.to_document, budget: self.budget };
        let Some(path) = motion.path(self.header.codes_per_second)? else { return Ok(()) };
        self.count_points(path.curves()[0].points().len())?;
        let mut shape = Shape::from(path);
        shape.name = prim.name()?;
        self.add(shape)
    }

    fn count_points(&mut self, points: usize) -> Result<()> {
        self.points += points;
        Ok(self.options.limits.check_points(self.points)?)
    }

    fn add(&mut self, mut shape: Shape) -> Result<()> {
        let mut layers = self.groups.iter().enumerate().filter(|(_, group)| group.is_layer);
        let nearest = layers.next_back();
        shape.layer = nearest.map(|(_, layer)| layer.name.to_string());
        // A layer that lies outside all groups is not listed among them.
        shape.groups = self.groups[usize::from(matches!(nearest, Some((0, _))))..].to_vec();
        self.budget.spend(size_of_val(&shape.groups[..]) + shape.layer.as_ref().map_or(0, String::len))?;
        self.shapes.push(shape);
        Ok(())
    }

    fn leave_out(&mut self, prim: &Prim, fault: Fault) {
        let name = quoted(prim.identifier());
        self.warnings
            .add(WarningKind::Invalid, format!("the prim {name} is left out: {}", fault.error.message()));
        self.first_fault
            .get_or_insert_with(|| fault.map(|error| error.within(format_args!("the prim {name}"))));
    }
}
