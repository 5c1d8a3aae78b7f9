//! Keeps part of a drawing: some of its layers or groups, or what lies on its page.

use crate::{Approximation, Clip, Document, Result, Shape, Tolerance};

impl Document {
    /// Keeps the shapes on the layers of these `names`, in any letter case, and on their sublayers.
    pub fn retain_layers(&mut self, names: &[impl AsRef<str>]) {
        self.retain_within(names, true);
    }

    /// Keeps the shapes that lie, at any depth, in the groups of these `names`, in any letter case.
    pub fn retain_groups(&mut self, names: &[impl AsRef<str>]) {
        self.retain_within(names, false);
    }

    fn retain_within(&mut self, names: &[impl AsRef<str>], is_layer: bool) {
        let names: Vec<String> = names.iter().map(|name| name.as_ref().to_lowercase()).collect();
        self.shapes.retain(|shape| {
            shape
                .ancestors()
                .any(|group| group.is_layer == is_layer && names.contains(&group.name.to_lowercase()))
        });
    }

    /// What lies on its page; see [`Shape::clipped_by`]. With no page it stays as it is.
    pub fn cropped(mut self, tolerance: Tolerance) -> Result<Approximation<Self>> {
        let mut bound = 0.0_f64;
        if let Some(clip) = self.page.map(|page| Clip::rectangle(page.bounds)) {
            for shape in std::mem::take(&mut self.shapes) {
                let clipped = shape.clipped_by(&clip, tolerance)?;
                self.shapes.extend(clipped.value);
                bound = bound.max(clipped.bound);
            }
        }
        self.bound += bound;
        Ok(Approximation { value: self, bound })
    }

    /// The shapes of which nothing lies on its page. The width of a stroke plays no part.
    pub fn shapes_off_page(&self) -> impl Iterator<Item = &Shape> {
        self.page.into_iter().flat_map(|page| {
            let clip = Clip::rectangle(page.bounds);
            self.shapes.iter().filter(move |shape| {
                let is_empty = |clipped: Approximation<Vec<Shape>>| clipped.value.is_empty();
                shape.contours.first().is_some_and(|first| !page.bounds.contains(first.start()))
                    && Shape::clone(shape).clipped_by(&clip, Tolerance::default()).is_ok_and(is_empty)
            })
        })
    }
}
