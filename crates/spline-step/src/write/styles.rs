//! Colours and layers.

use std::collections::{BTreeMap, HashMap};

use spline_core::{Color, Shape};

use super::data::{Data, Id, Quoted, instance};

#[derive(Default)]
pub(super) struct Styles {
    /// The style assignment for each colour.
    assignments: HashMap<Color, Id>,
    styled_items: Vec<Id>,
    /// The curves on each layer.
    layers: BTreeMap<String, Vec<Id>>,
}

impl Styles {
    pub(super) fn add(&mut self, data: &mut Data, curve: Id, shape: &Shape) {
        if let Some(color) = shape.style.stroke {
            let assignment = *self.assignments.entry(color).or_insert_with(|| assignment(data, color));
            self.styled_items.push(instance![data; "STYLED_ITEM('color',(", assignment, "),", curve, ")"]);
        }
        if let Some(layer) = &shape.layer {
            self.layers.entry(layer.clone()).or_default().push(curve);
        }
    }

    pub(super) fn finish(self, data: &mut Data, context: Id) {
        if !self.styled_items.is_empty() {
            let items = &self.styled_items[..];
            instance![data; "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',", items, ",", context, ")"];
        }
        for (name, curves) in &self.layers {
            instance![data; "PRESENTATION_LAYER_ASSIGNMENT(", Quoted(name), ",'',", &curves[..], ")"];
        }
    }
}

fn assignment(data: &mut Data, color: Color) -> Id {
    let [red, green, blue] = color.0.map(|channel| f64::from(channel) / 255.0);
    let color = instance![data; "COLOUR_RGB('',", red, ",", green, ",", blue, ")"];
    let font = instance![data; "DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')"];
    let style = instance![data; "CURVE_STYLE('',", font, ",POSITIVE_LENGTH_MEASURE(0.1),", color, ")"];
    instance![data; "PRESENTATION_STYLE_ASSIGNMENT((", style, "))"]
}
