//! What a file needs around its curves: a header, units and a product.

use spline_core::{Point, Transform, Unit};
use spline_io::Result;

use super::curves::placement;
use super::data::{Data, Id, instance};

/// The date is fixed, so that the same document gives the same bytes.
const HEADER: &str = "ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Curves'),'2;1');
FILE_NAME('','2000-01-01T00:00:00',(''),(''),'splinecast','splinecast','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
";

/// A unit is a prefix of the metre, or one of the two names that programs know.
enum Spelling {
    Prefix(&'static str),
    Name(&'static str),
}

fn spelling(unit: Unit) -> Option<Spelling> {
    Some(match unit {
        Unit::Nanometer => Spelling::Prefix(".NANO."),
        Unit::Micrometer => Spelling::Prefix(".MICRO."),
        Unit::Millimeter => Spelling::Prefix(".MILLI."),
        Unit::Centimeter => Spelling::Prefix(".CENTI."),
        Unit::Meter => Spelling::Prefix("$"),
        Unit::Kilometer => Spelling::Prefix(".KILO."),
        Unit::Inch => Spelling::Name("'INCH'"),
        Unit::Foot => Spelling::Name("'FOOT'"),
        _ => return None,
    })
}

pub(super) fn has_unit(unit: Unit) -> bool {
    spelling(unit).is_some()
}

/// Writes the header and the context, whose number it gives.
pub(super) fn open(data: &mut Data, unit: Unit, resolution: f64) -> Id {
    data.text(HEADER);
    let length = length_unit(data, unit);
    let angle = instance![data; "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"];
    let solid_angle = instance![data; "(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"];
    let uncertainty = instance![data;
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(", resolution, "),", length, ",'distance_accuracy_value','')"
    ];
    instance![data;
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((", uncertainty, "))\n",
        "GLOBAL_UNIT_ASSIGNED_CONTEXT(", &[length, angle, solid_angle][..], ") REPRESENTATION_CONTEXT('','3D'))"
    ]
}

fn length_unit(data: &mut Data, unit: Unit) -> Id {
    match spelling(unit).expect("the target has chosen a unit that STEP has") {
        Spelling::Prefix(prefix) => {
            instance![data; "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(", prefix, ",.METRE.))"]
        }
        Spelling::Name(name) => {
            let (base, size) = (length_unit(data, Unit::Millimeter), unit.in_units_of(Unit::Millimeter));
            let measure = instance![data; "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(", size, "),", base, ")"];
            let exponents = instance![data; "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)"];
            instance![data; "(CONVERSION_BASED_UNIT(", name, ",", measure, ") LENGTH_UNIT() NAMED_UNIT(", exponents, "))"]
        }
    }
}

pub(super) fn product(data: &mut Data, curves: &[Id], context: Id) {
    let origin = placement(data, Point::ZERO, Transform::IDENTITY.axes);
    // A set may not be empty.
    let shape = if curves.is_empty() {
        instance![data; "SHAPE_REPRESENTATION('',(", origin, "),", context, ")"]
    } else {
        let set = instance![data; "GEOMETRIC_CURVE_SET('',", curves, ")"];
        instance![data; "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('',", &[origin, set][..], ",", context, ")"]
    };
    let application =
        instance![data; "APPLICATION_CONTEXT('core data for automotive mechanical design processes')"];
    instance![data; "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,", application, ")"];
    let discipline = instance![data; "PRODUCT_CONTEXT('',", application, ",'mechanical')"];
    let product = instance![data; "PRODUCT('curves','curves','',(", discipline, "))"];
    instance![data; "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(", product, "))"];
    let formation = instance![data; "PRODUCT_DEFINITION_FORMATION('','',", product, ")"];
    let stage = instance![data; "PRODUCT_DEFINITION_CONTEXT('part definition',", application, ",'design')"];
    let definition = instance![data; "PRODUCT_DEFINITION('design','',", formation, ",", stage, ")"];
    let property = instance![data; "PRODUCT_DEFINITION_SHAPE('','',", definition, ")"];
    instance![data; "SHAPE_DEFINITION_REPRESENTATION(", property, ",", shape, ")"];
}

pub(super) fn close(mut data: Data) -> Result<()> {
    data.text("ENDSEC;\nEND-ISO-10303-21;\n");
    data.finish()
}
