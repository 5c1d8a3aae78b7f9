//! Keeps the layers and groups that were asked for.

use std::collections::HashSet;

use spline_core::{Document, Shape};
use spline_io::{Error, Message, Result, message, text};

use crate::ReadOptions;
use crate::options::{GROUP, INCLUDE_HIDDEN, LAYER};

pub(super) fn select(document: &mut Document, options: &ReadOptions) -> Result<()> {
    require(document, &options.layers, true)?;
    require(document, &options.groups, false)?;
    if !options.layers.is_empty() {
        document.retain_layers(&options.layers);
    }
    if !options.groups.is_empty() {
        document.retain_groups(&options.groups);
        if document.shapes.is_empty() {
            let help = message![LAYER, " and ", GROUP, " narrow each other"];
            return Err(Error::request("no curve of those groups is on those layers").with_help(help));
        }
    }
    Ok(())
}

/// Refuses a name that no layer has, or no group, and says which names there are.
fn require(document: &Document, chosen: &[String], is_layer: bool) -> Result<()> {
    if chosen.is_empty() {
        return Ok(());
    }
    let (noun, within, other_noun, other_flag) =
        if is_layer { ("layer", "on", "group", GROUP) } else { ("group", "in", "layer", LAYER) };
    let is_among =
        |names: &[String], name: &str| names.iter().any(|own| own.to_lowercase() == name.to_lowercase());
    let present = names(document, is_layer);
    let Some(missing) = chosen.iter().find(|name| !is_among(&present, name)) else { return Ok(()) };
    let listed: Vec<String> = present.iter().take(20).map(|name| text::quoted(name)).collect();
    let help: Message = match present.len() {
        _ if is_among(&names(document, !is_layer), missing) => {
            message![format!("that is a {other_noun}: choose it with "), other_flag]
        }
        0 => format!("the input has no {noun}s").into(),
        count if count > listed.len() => {
            format!("its {count} {noun}s start with {}", listed.join(", ")).into()
        }
        _ => message![
            format!("it has curves {within} {}; a hidden {noun} also needs ", listed.join(", ")),
            INCLUDE_HIDDEN
        ],
    };
    Err(Error::request(format!("no curve is {within} the {noun} {}", text::quoted(missing))).with_help(help))
}

/// The names of the layers, or of the groups, in the order in which they first appear.
fn names(document: &Document, is_layer: bool) -> Vec<String> {
    let mut seen = HashSet::new();
    let all = document.shapes.iter().flat_map(Shape::ancestors).filter(|group| group.is_layer == is_layer);
    all.filter(|group| seen.insert(group.name.clone())).map(|group| group.name.to_string()).collect()
}
