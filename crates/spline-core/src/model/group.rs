use std::sync::Arc;

/// A named container around shapes: a group, a placed block, or a layer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Group {
    /// Any text. It is shared, because many shapes repeat it.
    pub name: Arc<str>,
    /// Whether it is a layer, as those around a sublayer are.
    pub is_layer: bool,
    /// Tells apart groups of one name, such as the placements of one block.
    pub instance: usize,
}

impl Group {
    /// A group that is no layer.
    pub fn new(name: impl Into<Arc<str>>) -> Self {
        Self { name: name.into(), is_layer: false, instance: 0 }
    }

    /// A layer.
    pub fn layer(name: impl Into<Arc<str>>) -> Self {
        Self { is_layer: true, ..Self::new(name) }
    }

    /// Another group of the same name.
    pub fn with_instance(self, instance: usize) -> Self {
        Self { instance, ..self }
    }
}
