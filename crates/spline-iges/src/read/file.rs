//! The global section and the directory.

use std::fmt;

use spline_cad::{Fault, GapTolerance, PointBudget};
use spline_core::{Point, Transform};
use spline_io::{Error, Limits, Result};

use super::parameters::{Delimiters, Parameters};
use super::sections::{self, Sections, integer};
use crate::unit;

/// The two directory lines of an entity.
pub(super) struct Entity<'a> {
    /// The number of the first line.
    pub(super) pointer: usize,
    pub(super) kind: i64,
    pub(super) form: i64,
    pub(super) font: i64,
    pub(super) level: i64,
    pub(super) color: i64,
    pub(super) label: &'a [u8],
    pub(super) is_blanked: bool,
    /// Whether only the entity that holds it draws it.
    pub(super) is_dependent: bool,
    /// Whether it lies in the parameters of a surface.
    pub(super) is_parametric: bool,
    matrix: i64,
    first_line: i64,
    lines: i64,
}

impl<'a> Entity<'a> {
    fn new(pointer: usize, [first, second]: [&'a [u8]; 2]) -> Option<Self> {
        let field = |line: &'a [u8], place: usize| line.get(8 * place..8 * place + 8);
        let number = |line, place| integer(field(line, place)?);
        let status = |place: usize| integer(&field(first, 8)?[2 * place..][..2]);
        Some(Self {
            pointer,
            kind: number(first, 0)?,
            form: number(second, 4)?,
            font: number(first, 3)?,
            level: number(first, 4)?,
            color: number(second, 2)?,
            label: field(second, 7)?.trim_ascii(),
            is_blanked: status(0)? == 1,
            is_dependent: matches!(status(1)?, 1 | 3),
            is_parametric: status(2)? == 5,
            matrix: number(first, 6)?,
            first_line: number(first, 1)?,
            lines: number(second, 3)?,
        })
    }

    /// Its place in the directory.
    pub(super) fn index(&self) -> usize {
        self.pointer / 2
    }
}

impl fmt::Display for Entity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{} (type {})", self.pointer, self.kind)
    }
}

pub(super) struct File<'a> {
    pub(super) entities: Vec<Entity<'a>>,
    /// The true length of one unit, if the file says.
    pub(super) millimeters: Option<f64>,
    pub(super) slack: GapTolerance,
    pub(super) budget: PointBudget,
    lines: Vec<&'a [u8]>,
    delimiters: Delimiters,
}

impl<'a> File<'a> {
    pub(super) fn new(bytes: &'a [u8], limits: Limits) -> Result<Self> {
        let Sections { global, directory, parameters } = Sections::new(bytes)?;
        let (pairs, odd) = directory.as_chunks::<2>();
        if let [line] = odd {
            return Err(sections::at(
                bytes,
                line,
                "the directory is incomplete: each entity needs two lines",
            ));
        }
        let entity = |(index, &pair): (usize, &[&'a [u8]; 2])| {
            let error = || {
                sections::at(bytes, pair[0], "a field of this entity's directory lines is no whole number")
            };
            Entity::new(2 * index + 1, pair).ok_or_else(error)
        };
        let global = global.concat();
        let delimiters = Delimiters::chosen_by(&global);
        let (millimeters, resolution) = settings(Parameters::parse(&global, delimiters))
            .map_err(|fault| Error::from(fault.within("the global section")))?;
        Ok(Self {
            entities: pairs.iter().enumerate().map(entity).collect::<Result<_>>()?,
            millimeters,
            slack: GapTolerance::printed(resolution),
            budget: PointBudget::new(limits),
            lines: parameters,
            delimiters,
        })
    }

    pub(super) fn entity(&self, pointer: usize) -> Result<&Entity<'a>, Fault> {
        let entity = self.entities.get(pointer / 2).filter(|entity| entity.pointer == pointer);
        entity.ok_or_else(|| format!("it points to #{pointer}, where no entity starts").into())
    }

    /// The parameters of an entity, after its type.
    pub(super) fn parameters(&self, entity: &Entity) -> Result<Parameters, Fault> {
        let lines = usize::try_from(entity.first_line - 1).ok().and_then(|first| self.lines.get(first..));
        let lines = lines.ok_or_else(|| format!("the parameters of {entity} are missing"))?;
        let lines = &lines[..lines.len().min(entity.lines.max(1) as usize)];
        // A line holds about one point, and any number of entities may name the same lines.
        self.budget.spend(lines.len() / 4)?;
        let mut parameters = Parameters::parse(&lines.concat(), self.delimiters);
        match parameters.optional() {
            Ok(Some(kind)) if kind == entity.kind as f64 => Ok(parameters),
            _ => Err(format!("the parameters of {entity} do not start with its type").into()),
        }
    }

    /// The entity's matrix, then that matrix's own, and so on.
    pub(super) fn matrix(&self, entity: &Entity) -> Result<Transform, Fault> {
        self.matrix_at(entity.matrix.unsigned_abs() as usize)
    }

    pub(super) fn matrix_at(&self, mut pointer: usize) -> Result<Transform, Fault> {
        let (mut transform, mut met) = (Transform::IDENTITY, Vec::new());
        while pointer != 0 {
            let matrix = self.entity(pointer)?;
            if matrix.kind != 124 {
                return Err(format!("{matrix} is no matrix").into());
            }
            if met.contains(&pointer) {
                return Err(Fault::cycle(format_args!("the matrix #{pointer}")));
            }
            met.push(pointer);
            self.budget.descend(met.len())?;
            let rows = self.parameters(matrix)?.array::<12>()?;
            let column = |i: usize| Point::new(rows[i], rows[4 + i], rows[8 + i]);
            transform = transform.then(&Transform { axes: [0, 1, 2].map(column), origin: column(3) });
            pointer = matrix.matrix.unsigned_abs() as usize;
        }
        Ok(transform)
    }
}

/// The length of a unit, and the resolution.
fn settings(mut global: Parameters) -> Result<(Option<f64>, f64), Fault> {
    // The scale is the size of the model over its true size.
    let scale = global.skip(12).optional()?.filter(|&scale| scale > 0.0 && scale.is_normal()).unwrap_or(1.0);
    let flag = global.optional()?.map_or(0, |flag| flag as usize);
    let millimeters = unit::millimeters(flag, global.text().unwrap_or_default().trim());
    let resolution = global.skip(3).optional().ok().flatten().unwrap_or(0.0);
    Ok((millimeters.map(|size| size / scale), resolution))
}
