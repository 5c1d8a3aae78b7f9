use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema, schema_for};
use spline_core::{Color, Ends, FillRule, Kind, LineCap, LineJoin, Preset, Unit};

use crate::read::File;
use crate::record::Record;
use crate::value::{Coordinates, Named};

/// The JSON Schema of the curve document, made from the types that read it.
pub fn schema() -> String {
    format!("{:#}\n", schema_for!(File<Record>).as_value())
}

macro_rules! schema_of {
    ($type:ty, $name:literal, $schema:tt) => {
        impl JsonSchema for $type {
            fn schema_name() -> Cow<'static, str> {
                $name.into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    };
}

fn names<T: ToString>(values: &[T]) -> Vec<String> {
    values.iter().map(T::to_string).collect()
}

schema_of!(Coordinates, "point", {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 3});
schema_of!(Named<Color>, "color", {"type": "string", "pattern": "^#[0-9a-fA-F]{6}$"});
schema_of!(Named<Ends>, "ends", {"enum": names(Ends::ALL)});
schema_of!(Named<FillRule>, "fill_rule", {"enum": names(FillRule::ALL)});
schema_of!(Named<Kind>, "type", {"enum": names(Kind::ALL)});
schema_of!(Named<LineCap>, "line_cap", {"enum": names(LineCap::ALL)});
schema_of!(Named<LineJoin>, "line_join", {"enum": names(LineJoin::ALL)});
schema_of!(Named<Preset>, "preset", {"enum": names(Preset::ALL)});
schema_of!(Named<Unit>, "unit", {"enum": names(Unit::ALL)});
