//! The layers of a file, with names that are legal and distinct.

use std::collections::HashMap;

use spline_core::{Color, Document, Shape};
use spline_io::{UniqueNames, WarningKind, Warnings};

use super::properties::outline_color;
use crate::Profile;

pub(super) struct Layer<'a> {
    /// The name in the document.
    pub(super) name: Option<&'a str>,
    pub(super) legal: String,
    /// The colour that all of its shapes have.
    pub(super) color: Option<Color>,
}

pub(super) struct Layers<'a> {
    /// Layer 0 comes first.
    pub(super) list: Vec<Layer<'a>>,
    places: HashMap<&'a str, usize>,
}

impl<'a> Layers<'a> {
    pub(super) fn new(document: &'a Document, profile: Profile, warnings: &mut Warnings) -> Self {
        let zero = Layer { name: None, legal: String::new(), color: None };
        let mut layers = Self { list: vec![zero], places: HashMap::from([("0", 0)]) };
        let mut zero_is_used = false;
        for shape in &document.shapes {
            let (name, color, end) = (shape.layer.as_deref(), outline_color(shape), layers.list.len());
            let place = name.map_or(0, |name| *layers.places.entry(name).or_insert(end));
            if place == end {
                layers.list.push(Layer { name, legal: String::new(), color });
            }
            let layer = &mut layers.list[place];
            let is_first = place == 0 && !std::mem::replace(&mut zero_is_used, true);
            layer.name = layer.name.or(name);
            layer.color = color.filter(|_| is_first || layer.color == color);
        }
        let renamed = layers.choose_legal_names(profile);
        let message = "a layer's name was changed to one that DXF allows; splinecast reads the old one back";
        warnings.add_count(WarningKind::Advice, message, renamed);
        layers
    }

    pub(super) fn legal_name(&self, shape: &Shape) -> &str {
        &self.list[shape.layer.as_deref().map_or(0, |name| self.places[name])].legal
    }

    /// Returns how many differ from the document's. Names that are legal already have the first pick.
    fn choose_legal_names(&mut self, profile: Profile) -> usize {
        let longest = if profile.is_r12() { 31 } else { 255 };
        let (mut taken, mut to_rename) = (UniqueNames::new('-').ignoring_case(), Vec::new());
        for layer in &mut self.list {
            let name = layer.name.unwrap_or("0");
            layer.legal = with_legal_letters(name, profile);
            if layer.legal != name || name.len() > longest || !taken.claim(name) {
                to_rename.push(layer);
            }
        }
        for layer in &mut to_rename {
            // This leaves room for a number.
            let stem = layer.legal[..layer.legal.floor_char_boundary(longest - 9)].trim_end().to_owned();
            layer.legal.truncate(if layer.legal.len() > longest { stem.len() } else { longest });
            if !taken.claim(&layer.legal) {
                layer.legal = taken.numbered(&stem);
            }
        }
        to_rename.len()
    }
}

fn with_legal_letters(name: &str, profile: Profile) -> String {
    let is_legal = |letter: char| match profile.is_r12() {
        true => letter.is_ascii_alphanumeric() || "$-_".contains(letter),
        false => !letter.is_control() && !"<>/\\\":;?*|,=`^".contains(letter),
    };
    let legal: String =
        name.trim().chars().map(|letter| if is_legal(letter) { letter } else { '_' }).collect();
    if legal.is_empty() { "_".to_owned() } else { legal }
}
