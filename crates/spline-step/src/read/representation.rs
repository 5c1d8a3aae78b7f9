//! Representations, and the units of their contexts.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::rc::Rc;

use spline_cad::Fault;

use super::file::File;
use super::instance::{Id, Instance};

/// Real files define a unit by one or two others.
const LONGEST_DEFINITION: usize = 16;

/// What the numbers of a representation mean.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context {
    /// The unit of length, if it is stated.
    pub(super) millimeters: Option<f64>,
    /// A whole turn, in the unit of angle.
    pub(super) turn: f64,
    /// The distance within which points are meant as one, in the unit of length.
    pub(super) uncertainty: f64,
}

pub(super) struct Representation {
    pub(super) name: Option<String>,
    pub(super) items: Vec<Id>,
    pub(super) context: Context,
}

/// An assembly refers to a representation once for each of its parts, so each is read only once.
#[derive(Default)]
pub(super) struct Representations {
    known: HashMap<Id, Rc<Representation>>,
    contexts: HashMap<Id, Context>,
}

impl Representations {
    pub(super) fn get(&mut self, file: &File, id: Id) -> Result<Rc<Representation>, Fault> {
        if let Some(known) = self.known.get(&id) {
            return Ok(Rc::clone(known));
        }
        let instance = file.get(id)?;
        let own = instance.of("REPRESENTATION", 0);
        let context_id = own.reference(2)?;
        let context =
            self.contexts.get(&context_id).copied().map_or_else(|| context(file, context_id), Ok)?;
        self.contexts.insert(context_id, context);
        let representation = Rc::new(Representation { name: own.name(0), items: own.references(1), context });
        self.known.insert(id, Rc::clone(&representation));
        Ok(representation)
    }
}

fn context(file: &File, id: Id) -> Result<Context, Fault> {
    let instance = file.get(id)?;
    let mut context = Context { millimeters: None, turn: TAU, uncertainty: 0.0 };
    for unit in instance.of("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2).references(0) {
        let unit = file.get(unit)?;
        let name = unit.of("SI_UNIT", 1).word(1);
        if unit.is("LENGTH_UNIT") || name == ".METRE." {
            context.millimeters = Some(size(file, &unit, 0)?);
        } else if unit.is("PLANE_ANGLE_UNIT") || name == ".RADIAN." {
            // A degree is printed with as few as seven digits.
            let turn = TAU / size(file, &unit, 0)?;
            context.turn = if (turn - 360.0).abs() < 1e-3 { 360.0 } else { turn };
        }
    }
    // The uncertainty only decides what is closed, so a faulty one is no reason to refuse the file.
    let measures = instance.of("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", 2).references(0);
    let uncertainty = measures.first().and_then(|&id| measure(file, id, 0).ok());
    context.uncertainty = uncertainty.zip(context.millimeters).map_or(0.0, |(length, unit)| length / unit);
    Ok(context)
}

/// The size of a unit, in millimetres or in radians.
fn size(file: &File, unit: &Instance, depth: usize) -> Result<f64, Fault> {
    if depth > LONGEST_DEFINITION {
        return Err(Fault::cycle(format_args!("the unit {}", unit.id)));
    }
    if unit.is("CONVERSION_BASED_UNIT") {
        let size = measure(file, unit.of("CONVERSION_BASED_UNIT", 1).reference(1)?, depth)?;
        return if size.is_normal() {
            Ok(size)
        } else {
            Err(format!("the unit {} has no size", unit.id).into())
        };
    }
    let own = unit.of("SI_UNIT", 1);
    let power = match own.word(0) {
        _ if !unit.is("SI_UNIT") => return Err(unit.is_no("unit")),
        "$" | "*" => 0,
        ".GIGA." => 9,
        ".MEGA." => 6,
        ".KILO." => 3,
        ".HECTO." => 2,
        ".DECA." => 1,
        ".DECI." => -1,
        ".CENTI." => -2,
        ".MILLI." => -3,
        ".MICRO." => -6,
        ".NANO." => -9,
        ".PICO." => -12,
        _ => return Err(format!("the unit {} has an unknown prefix", unit.id).into()),
    };
    Ok(10_f64.powi(if own.word(1) == ".METRE." { power + 3 } else { power }))
}

fn measure(file: &File, id: Id, depth: usize) -> Result<f64, Fault> {
    let instance = file.get(id)?;
    let own = instance.of("MEASURE_WITH_UNIT", 0);
    Ok(own.positive(0)? * size(file, &file.get(own.reference(1)?)?, depth + 1)?)
}
