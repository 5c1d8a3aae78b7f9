//! Layers, colours and invisibility, which all point at the items that they are for.

use std::collections::HashMap;

use spline_cad::{Appearance, Fault, Layer};
use spline_core::Color;

use super::file::File;
use super::instance::{Id, Instance};

const NAMED_COLORS: [(&str, [u8; 3]); 8] = [
    ("black", [0, 0, 0]),
    ("red", [255, 0, 0]),
    ("green", [0, 255, 0]),
    ("blue", [0, 0, 255]),
    ("yellow", [255, 255, 0]),
    ("magenta", [255, 0, 255]),
    ("cyan", [0, 255, 255]),
    ("white", [255, 255, 255]),
];

#[derive(Default)]
pub(super) struct Styles {
    appearances: HashMap<Id, Appearance>,
    /// What each style assignment says of curves. Many items share one.
    assignments: HashMap<Id, Appearance>,
}

impl Styles {
    pub(super) fn of(&self, item: Id) -> Option<&Appearance> {
        self.appearances.get(&item)
    }

    pub(super) fn add_styled_item(&mut self, file: &File, styled: &Instance) -> Result<(), Fault> {
        let own = styled.of("STYLED_ITEM", 1);
        let Some(item) = own.optional_reference(1) else { return Ok(()) };
        for id in own.references(0) {
            let style = self.assignments.get(&id).cloned().map_or_else(|| assignment(file, id), Ok)?;
            if style != Appearance::default() {
                let appearance = self.appearances.entry(item).or_default();
                *appearance = if styled.is("OVER_RIDING_STYLED_ITEM") {
                    style.within(appearance)
                } else {
                    appearance.within(&style)
                };
            }
            self.assignments.insert(id, style);
        }
        Ok(())
    }

    /// An item on several layers takes the first.
    pub(super) fn add_layer(&mut self, file: &File, assignment: &Instance) -> Result<(), Fault> {
        let Some(layer) = assignment.attributes().name(0).map(|name| Layer::new(&name)) else {
            return Ok(());
        };
        for item in assignment.attributes().references(2) {
            self.appearances
                .entry(styled_or_itself(file, item)?)
                .or_default()
                .layer
                .get_or_insert_with(|| layer.clone());
        }
        Ok(())
    }

    /// Hides a layer, a styled item or a representation.
    pub(super) fn hide(&mut self, file: &File, id: Id) -> Result<(), Fault> {
        let keyword = file.keyword(id)?;
        if keyword == "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM" {
            return Err("it hides a part in only one of its places, which is not applied".into());
        }
        let is_layer = keyword.starts_with("PRESENTATION_LAYER_");
        for item in if is_layer { file.get(id)?.attributes().references(2) } else { vec![id] } {
            self.appearances.entry(styled_or_itself(file, item)?).or_default().is_hidden = true;
        }
        Ok(())
    }
}

fn styled_or_itself(file: &File, id: Id) -> Result<Id, Fault> {
    match file.keyword(id) {
        Ok(keyword) if keyword.ends_with("STYLED_ITEM") => file.get(id)?.of("STYLED_ITEM", 1).reference(1),
        _ => Ok(id),
    }
}

/// The styles of surfaces and points say nothing of curves.
fn assignment(file: &File, id: Id) -> Result<Appearance, Fault> {
    let mut appearance = Appearance::default();
    for style in file.get(id)?.attributes().references(0) {
        if file.keyword(style)? != "CURVE_STYLE" {
            continue;
        }
        let style = file.get(style)?;
        if let Some(id) = style.attributes().optional_reference(3) {
            appearance.color = color(&file.get(id)?)?;
        }
        if let Some(id) = style.attributes().optional_reference(1) {
            let font = file.get(id)?;
            let is_solid = |name: String| matches!(&*name.to_lowercase(), "continuous" | "solid");
            appearance.is_dashed =
                font.attributes().name(0).map_or(font.is("CURVE_STYLE_FONT"), |name| !is_solid(name));
        }
    }
    Ok(appearance)
}

fn color(instance: &Instance) -> Result<Option<Color>, Fault> {
    if instance.is("COLOUR_RGB") {
        let channel =
            |place| instance.of("COLOUR_RGB", 1).number(place).map(|share| (share * 255.0).round() as u8);
        return Ok(Some(Color([channel(0)?, channel(1)?, channel(2)?])));
    }
    let name = instance.of("PRE_DEFINED_ITEM", 0).name(0).unwrap_or_default();
    Ok(NAMED_COLORS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|&(_, rgb)| Color(rgb)))
}
