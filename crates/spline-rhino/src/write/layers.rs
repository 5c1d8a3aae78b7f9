//! The table of layers.

use std::collections::HashMap;
use std::sync::Arc;

use spline_core::{Color, Document, Shape};
use spline_io::UniqueNames;

use super::chunks::Writer;
use crate::code::{self, Class, Uuid};

/// Every object needs a layer.
const DEFAULT: &str = "Default";

const FIRST_ID: Uuid = 0x73706C69_6E65_4361_8001_000000000000;

/// A layer's parent, and its name in the document.
type Key = (Option<usize>, Arc<str>);

struct Layer {
    parent: Option<usize>,
    name: String,
    /// That of its first shape.
    color: Color,
}

#[derive(Default)]
pub(super) struct Layers {
    layers: Vec<Layer>,
    indices: HashMap<Key, usize>,
    /// How many names had to be changed.
    pub(super) renamed: usize,
}

/// The names of the layers around a shape, outermost first, down to its own.
fn path(shape: &Shape) -> Vec<Arc<str>> {
    let mut names: Vec<_> =
        shape.ancestors().filter(|group| group.is_layer).map(|group| group.name).collect();
    if let Some(own) = names.iter().rposition(|name| Some(&**name) == shape.layer.as_deref()) {
        names.truncate(own + 1);
    }
    if names.is_empty() { vec![DEFAULT.into()] } else { names }
}

/// Rhino keeps `::` for paths, and allows no bracket at the start of a name, and no space around it.
fn allowed(name: &str) -> String {
    let name = name.replace(char::is_control, "_").trim().replace("::", "__");
    if name.is_empty() || name.starts_with(['(', ')', '[', ']', '{', '}']) {
        format!("_{name}")
    } else {
        name
    }
}

impl Layers {
    pub(super) fn of(document: &Document) -> Self {
        let (mut all, mut siblings) = (Self::default(), HashMap::new());
        let empty = Shape::default();
        for shape in document.shapes.iter().chain(document.shapes.is_empty().then_some(&empty)) {
            let mut parent = None;
            for given in path(shape) {
                parent = Some(*all.indices.entry((parent, Arc::clone(&given))).or_insert_with(|| {
                    let names =
                        siblings.entry(parent).or_insert_with(|| UniqueNames::new(' ').ignoring_case());
                    let name = names.unique(&allowed(&given));
                    all.renamed += usize::from(name != *given);
                    all.layers.push(Layer {
                        parent,
                        name,
                        color: shape.style.stroke.unwrap_or(Color::BLACK),
                    });
                    all.layers.len() - 1
                }));
            }
        }
        all
    }

    /// The index and the colour of a shape's layer.
    pub(super) fn find(&self, shape: &Shape) -> (usize, Color) {
        let index =
            path(shape).into_iter().fold(None, |parent, name| self.indices.get(&(parent, name)).copied());
        let index = index.unwrap_or(0);
        (index, self.layers[index].color)
    }

    pub(super) fn write(&self, file: &mut Writer) {
        const NONE: i32 = -1;
        let id = |index: usize| FIRST_ID + index as Uuid;
        for (index, layer) in self.layers.iter().enumerate() {
            file.chunk(code::LAYER, |file| {
                file.object(Class::Layer, |file| {
                    // It is in the normal mode, with no IGES level and no material.
                    file.version(1, 6)
                        .integers([0])
                        .count(index)
                        .integers([NONE, NONE, 0])
                        .color(layer.color);
                    file.integers([0]).numbers([0.0, 1.0]).string(&layer.name);
                    // It is visible, solid, printed as it is shown, unlocked and expanded.
                    file.bytes(&[1]).integers([NONE, NONE]).numbers([0.0]).bytes(&[0]);
                    file.uuid(id(index)).uuid(layer.parent.map_or(0, id)).bytes(&[1]);
                });
            });
        }
    }
}
