//! Which entities hold which others.

use spline_cad::Fault;

use super::file::{Entity, File};
use super::parameters::Parameters;

pub(super) fn is_group(entity: &Entity) -> bool {
    matches!((entity.kind, entity.form), (402, 1 | 7 | 14 | 15))
}

/// The pointers in an entity that holds others. A pointer of 0 stands for a member that is missing.
#[derive(Default)]
pub(super) struct Members {
    /// Those that lead to curves in space.
    pub(super) drawn: Vec<usize>,
    /// Surfaces, and curves in their parameters.
    undrawn: Vec<usize>,
}

impl Members {
    fn new(drawn: Vec<usize>, undrawn: Vec<usize>) -> Self {
        Self { drawn, undrawn }
    }

    pub(super) fn of(entity: &Entity, own: &mut Parameters) -> Result<Self, Fault> {
        let flagged = |own: &mut Parameters| own.whole().inspect(|_| _ = own.skip(1));
        Ok(match entity.kind {
            102 | 184 | 402 => Self::new(own.list(Parameters::whole)?, Vec::new()),
            308 => Self::new(own.skip(2).list(Parameters::whole)?, Vec::new()),
            108 => Self::new(vec![own.skip(4).whole()?], Vec::new()),
            118 | 120 => Self::new(Vec::new(), vec![own.whole()?, own.whole()?]),
            122 => Self::new(Vec::new(), vec![own.whole()?]),
            141 => {
                let mut undrawn = vec![own.skip(2).whole()?];
                let drawn = own.list(|own| {
                    let curve = flagged(own)?;
                    undrawn.extend(own.list(Parameters::whole)?);
                    Ok(curve)
                })?;
                Self::new(drawn, undrawn)
            }
            142 => {
                let undrawn = vec![own.skip(1).whole()?, own.whole()?];
                Self::new(vec![own.whole()?], undrawn)
            }
            143 => {
                let surface = own.skip(1).whole()?;
                Self::new(own.list(Parameters::whole)?, vec![surface])
            }
            144 => {
                let (surface, holes) = (own.whole()?, own.skip(1).whole()?);
                Self::new(own.several(holes + 1, Parameters::whole)?, vec![surface])
            }
            186 => Self::new([vec![flagged(own)?], own.list(flagged)?].concat(), Vec::new()),
            430 => Self::new(vec![own.whole()?], Vec::new()),
            504 => Self::new(own.list(|own| own.whole().inspect(|_| _ = own.skip(4)))?, Vec::new()),
            510 => {
                let (surface, loops) = (own.whole()?, own.whole()?);
                Self::new(own.skip(1).several(loops, Parameters::whole)?, vec![surface])
            }
            514 => Self::new(own.list(flagged)?, Vec::new()),
            _ => Self::default(),
        })
    }
}

/// The edges of a loop, each as its list and its place there, from 1.
pub(super) fn edges(own: &mut Parameters) -> Result<Vec<(usize, usize)>, Fault> {
    let uses = own.list(|own| {
        let (is_vertex, list, place) = (own.whole()? == 1, own.whole()?, own.whole()?);
        let in_parameters = own.skip(1).whole()?;
        own.skip(2 * in_parameters);
        Ok((!is_vertex).then_some((list, place)))
    })?;
    Ok(uses.into_iter().flatten().collect())
}

impl File<'_> {
    /// The entities that nothing else draws. Not every program marks a member as dependent, so what holds what is
    /// worked out too.
    pub(super) fn roots(&self) -> Result<Vec<&Entity<'_>>, Fault> {
        let mut holders: Vec<Option<usize>> = vec![None; self.entities.len()];
        let holds = |entity: &&Entity| {
            is_group(entity)
                || matches!(entity.kind, 102 | 108 | 118 | 120 | 122 | 141..=144 | 184 | 186 | 308 | 430 | 504..=514)
        };
        for holder in self.entities.iter().filter(holds) {
            // A faulty holder is told of when it is drawn.
            let members = match self.parameters(holder).and_then(|mut own| Members::of(holder, &mut own)) {
                Err(Fault::Local(_)) => continue,
                members => members?,
            };
            for member in members
                .drawn
                .into_iter()
                .chain(members.undrawn)
                .filter_map(|pointer| self.entity(pointer).ok())
            {
                holders[member.index()] = Some(holder.index());
            }
        }
        for entity in self.entities.iter().filter(holds) {
            let around = std::iter::successors(holders[entity.index()], |&holder| holders[holder]);
            if around.take(spline_io::Limits::NESTING).any(|holder| holder == entity.index()) {
                return Err(Fault::cycle(entity));
            }
        }
        // The members of a group are drawn through it, whatever its own status.
        let is_free = |entity: &Entity| is_group(entity) || !(entity.is_dependent || entity.is_parametric);
        Ok(self
            .entities
            .iter()
            .filter(|entity| holders[entity.index()].is_none() && is_free(entity))
            .collect())
    }
}
