//! Where a prim is, from the operations that `xformOpOrder` lists.

use std::collections::HashSet;
use std::rc::Rc;

use spline_core::{MAX_MAGNITUDE, Point, Quaternion, Track, Transform};
use spline_io::text::quoted;
use spline_io::{WarningKind, Warnings};

use super::fault::{Fault, Result};
use super::prim::{Prim, TimeSamples};
use super::value::Value;

/// The operations of one prim, within those of its parents.
pub(super) struct Placement {
    parent: Option<Rc<Self>>,
    /// Outermost first.
    steps: Vec<Step>,
    /// From the prim's space to the world, at the earliest time.
    pub(super) at_start: Transform,
    /// Whether the prim's own operations have time samples that differ.
    pub(super) moves_itself: bool,
    /// Whether those of a parent have.
    pub(super) is_carried: bool,
    /// Whether one is an animation spline, of which only the first knot is known.
    pub(super) has_spline: bool,
}

struct Step {
    operation: Operation,
    is_inverted: bool,
    /// Time codes that rise, each with the numbers of the operation.
    keys: Vec<(f64, Vec<f64>)>,
}

impl Placement {
    /// Nothing, if `prim` has no operations. Only `with_motion` are the later samples read.
    pub(super) fn of(
        prim: &Prim,
        parent: Option<Rc<Self>>,
        with_motion: bool,
        warnings: &mut Warnings,
    ) -> Result<Option<Self>> {
        let Some(order) = prim.value("xformOpOrder")?.filter(|order| !order.is_empty()) else {
            return Ok(None);
        };
        let (mut own, mut seen) = (Self::within(parent), HashSet::new());
        for listed in &order.strings()? {
            let inverted = listed.strip_prefix("!invert!");
            let name = inverted.unwrap_or(listed);
            if name == "!resetXformStack!" {
                own = Self::within(None);
                continue;
            }
            let kind = name.strip_prefix("xformOp:").and_then(|rest| rest.split(':').next());
            let operation = kind.and_then(Operation::named);
            let operation = operation
                .ok_or_else(|| order.error(format!("unknown transform operation {}", quoted(name))))?;
            if !seen.insert(listed) {
                return Err(order.error(format!("the operation {} is listed twice", quoted(listed))));
            }
            if !prim.declares(name) {
                warnings.add(
                    WarningKind::Invalid,
                    "an operation in xformOpOrder has no attribute, and is skipped",
                );
            }
            let keys = own.keys(operation, prim.time_samples(name)?, with_motion)?;
            if !keys.is_empty() {
                let step = Step { operation, is_inverted: inverted.is_some(), keys };
                own.at_start =
                    step.at(f64::NEG_INFINITY).map_err(|fault| order.blame(fault))?.then(&own.at_start);
                own.steps.push(step);
            }
        }
        let is_in_range = |axis: &Point| axis.length() <= MAX_MAGNITUDE;
        match own.at_start.axes.iter().all(is_in_range) {
            true => Ok(Some(own)),
            false => Err(order.error("this transform scales by more than 1e50")),
        }
    }

    fn within(parent: Option<Rc<Self>>) -> Self {
        Self {
            steps: Vec::new(),
            at_start: parent.as_ref().map_or(Transform::IDENTITY, |parent| parent.at_start),
            moves_itself: false,
            is_carried: parent.as_ref().is_some_and(|parent| parent.moves()),
            has_spline: parent.as_ref().is_some_and(|parent| parent.has_spline),
            parent,
        }
    }

    fn keys(
        &mut self,
        operation: Operation,
        time_samples: Option<TimeSamples>,
        all: bool,
    ) -> Result<Vec<(f64, Vec<f64>)>> {
        match time_samples {
            None => Ok(Vec::new()),
            Some(TimeSamples::Samples(samples)) => {
                self.moves_itself |= samples.len() > 1;
                let wanted = samples.into_iter().take(if all { usize::MAX } else { 1 });
                let given = wanted.filter(|(_, value)| !value.is_blocked());
                given.map(|(time, value)| Ok((time, operation.numbers(value)?))).collect()
            }
            Some(TimeSamples::Spline(spline)) if operation.size() != 1 => {
                Err(spline.error("a spline gives one number, and this operation takes more"))
            }
            Some(TimeSamples::Spline(spline)) => {
                let knot = spline.first_knot()?;
                self.has_spline |= knot.is_some_and(|(_, count)| count > 1);
                Ok(Vec::from_iter(knot.map(|(value, _)| (0.0, vec![value]))))
            }
        }
    }

    pub(super) fn moves(&self) -> bool {
        self.moves_itself || self.is_carried
    }

    /// Its operations and those of its parents, innermost first.
    fn all_steps(&self) -> impl Iterator<Item = &Step> {
        let placements = std::iter::successors(Some(self), |placement| placement.parent.as_deref());
        placements.flat_map(|placement| placement.steps.iter().rev())
    }

    pub(super) fn step_count(&self) -> usize {
        self.all_steps().count()
    }

    /// The time code of every sample that moves the prim, in order.
    pub(super) fn times(&self) -> Vec<f64> {
        let moving = self.all_steps().filter(|step| step.keys.len() > 1);
        let mut times: Vec<f64> = moving.flat_map(|step| &step.keys).map(|(time, _)| *time).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        times
    }

    /// From the prim's space to the world, at this time code.
    pub(super) fn at(&self, time: f64) -> Result<Transform> {
        self.all_steps().try_fold(Transform::IDENTITY, |inner, step| Ok(inner.then(&step.at(time)?)))
    }
}

impl Step {
    fn at(&self, time: f64) -> Result<Transform> {
        let next = self.keys.partition_point(|(at, _)| *at <= time);
        let forward = match (&self.keys[next.saturating_sub(1)], self.keys.get(next)) {
            ((from, before), Some((to, after))) if *from < time => {
                self.operation.with(&self.operation.between(before, after, (time - from) / (to - from))?)
            }
            ((_, numbers), _) => self.operation.with(numbers),
        };
        let own = if self.is_inverted { forward.inverse() } else { Some(forward) };
        own.ok_or_else(|| Fault::invalid("a transform that is to be inverted has no inverse"))
    }
}

#[derive(Clone, Copy)]
enum Operation {
    /// Along one axis, or all.
    Translate(Option<usize>),
    Scale(Option<usize>),
    Rotate(usize),
    /// About each axis, in this order.
    Euler([usize; 3]),
    Orient,
    Matrix,
}

impl Operation {
    fn named(name: &str) -> Option<Self> {
        let (verb, letters) = name.split_at(name.trim_end_matches(['X', 'Y', 'Z']).len());
        let axes: Vec<usize> = letters.bytes().map(|letter| (letter - b'X').into()).collect();
        Some(match (verb, &axes[..]) {
            ("translate", [] | [_]) => Self::Translate(axes.first().copied()),
            ("scale", [] | [_]) => Self::Scale(axes.first().copied()),
            ("rotate", &[axis]) => Self::Rotate(axis),
            ("rotate", &[a, b, c]) if a != b && b != c && c != a => Self::Euler([a, b, c]),
            ("orient", []) => Self::Orient,
            ("transform", []) => Self::Matrix,
            _ => return None,
        })
    }

    /// How many numbers it takes.
    fn size(self) -> usize {
        match self {
            Self::Translate(Some(_)) | Self::Scale(Some(_)) | Self::Rotate(_) => 1,
            Self::Translate(None) | Self::Scale(None) | Self::Euler(_) => 3,
            Self::Orient => 4,
            Self::Matrix => 16,
        }
    }

    fn numbers(self, value: Value) -> Result<Vec<f64>> {
        match self.size() {
            1 => value.tuple::<1>().map(Vec::from),
            3 => value.tuple::<3>().map(Vec::from),
            4 => value.tuple::<4>().map(Vec::from),
            _ => {
                let matrix = value.tuple::<16>()?;
                // Inverting and multiplying matrices leaves rounding noise in the last column, in some programs that of 32 bits.
                let last = matrix.iter().skip(3).step_by(4);
                match last.zip([0.0, 0.0, 0.0, 1.0]).all(|(entry, due)| (entry - due).abs() <= 1e-6) {
                    true => Ok(matrix.into()),
                    false => {
                        Err(value.error("this matrix is a perspective: its last column must be 0, 0, 0, 1"))
                    }
                }
            }
        }
    }

    /// USD blends quaternions on the sphere, and all else in straight lines.
    fn between(self, before: &[f64], after: &[f64], share: f64) -> Result<Vec<f64>> {
        if matches!(self, Self::Orient) {
            let ends = [before, after].map(|parts| Quaternion([0, 1, 2, 3].map(|i| parts[i])));
            return Ok(Track::at_joints(ends)?.at(share).0.into());
        }
        Ok(before.iter().zip(after).map(|(from, to)| from + (to - from) * share).collect())
    }

    /// There are as many `numbers` as it takes.
    fn with(self, numbers: &[f64]) -> Transform {
        let turn = |axis: usize, degrees| Transform::rotation(Transform::IDENTITY.axes[axis], degrees);
        let triple = |first: usize| Point::new(numbers[first], numbers[first + 1], numbers[first + 2]);
        let spread = |axis: Option<usize>, neutral: f64| match axis {
            Some(axis) => [0, 1, 2].map(|i| if i == axis { numbers[0] } else { neutral }).into(),
            None => triple(0),
        };
        match self {
            Self::Translate(axis) => Transform::translation(spread(axis, 0.0)),
            Self::Scale(axis) => {
                let Point { x, y, z } = spread(axis, 1.0);
                Transform::scaling(x, y, z)
            }
            Self::Rotate(axis) => turn(axis, numbers[0]),
            Self::Euler(order) => order
                .iter()
                .fold(Transform::IDENTITY, |so_far, &axis| so_far.then(&turn(axis, numbers[axis]))),
            Self::Orient => {
                Transform::rotation(triple(1), 2.0 * triple(1).length().atan2(numbers[0]).to_degrees())
            }
            Self::Matrix => Transform { axes: [0, 4, 8].map(triple), origin: triple(12) },
        }
    }
}
