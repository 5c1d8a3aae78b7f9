//! Keeps once what is drawn twice.

mod overlap;

use std::collections::HashMap;

use super::section::Sections;
use crate::{Contour, Document, Result, Shape, Tolerance};
use overlap::{Drawn, Overlap};

/// A repeated stretch inside a path must be this many tolerances long. A shorter one is where two paths meet.
const SHORTEST: f64 = 4.0;

/// What [`Document::deduplicated`] found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Duplicates {
    /// How many contours are gone.
    pub removed: usize,
    /// How many lost a part.
    pub trimmed: usize,
    /// The length of all that is gone.
    pub length: f64,
    /// Nothing that is gone was further than this from what stays.
    pub bound: f64,
}

impl Document {
    /// Keeps once each stretch that shapes of one layer and style draw twice, to within `tolerance`, whatever
    /// its direction, its start or its kind of curve. The proved distance is added to [`Document::bound`].
    ///
    /// An open contour is trimmed or removed. A closed or dashed one is removed only if one other holds all of it, so
    /// outlines that share an edge stay closed. A filled shape is removed only as a whole, and the upper one stays.
    /// Contours with times or tracks are left alone.
    ///
    /// ```
    /// use spline_core::{Document, Polyline, Tolerance};
    ///
    /// let line = |from, to| Polyline::new([[from, 0.0], [to, 0.0]]).unwrap().into();
    /// let twice = Document::new(vec![line(0.0, 10.0), line(12.0, 7.0)], None);
    /// let (once, duplicates) = twice.deduplicated(Tolerance::default())?;
    /// assert_eq!((once.shapes[1].contours[0].end().x, duplicates.length), (10.0, 3.0));
    /// # Ok::<(), spline_core::Error>(())
    /// ```
    pub fn deduplicated(mut self, tolerance: Tolerance) -> Result<(Self, Duplicates)> {
        let mut search = Search { tolerance, duplicates: Duplicates::default(), changes: HashMap::new() };
        for alike in self.grouped_by_appearance() {
            match self.shapes[alike[0]].style.fill {
                Some(_) => search.among_fills(&self.shapes, &alike),
                None => search.among_strokes(&self.shapes, &alike),
            }
        }
        let Search { duplicates, mut changes, .. } = search;
        let mut index = 0..;
        self.shapes.retain_mut(|shape| {
            let (own, contours) = (index.next().unwrap_or_default(), std::mem::take(&mut shape.contours));
            let was_empty = contours.is_empty();
            for (place, contour) in contours.into_iter().enumerate() {
                shape.contours.extend(changes.remove(&(own, place)).unwrap_or_else(|| vec![contour]));
            }
            was_empty || !shape.contours.is_empty()
        });
        self.bound += duplicates.bound;
        Ok((self, duplicates))
    }

    /// The indices of the shapes, in sets of one layer, style and pattern of dashes.
    fn grouped_by_appearance(&self) -> Vec<Vec<usize>> {
        let (mut places, mut sets) = (HashMap::<_, Vec<usize>>::new(), Vec::<Vec<usize>>::new());
        for (index, shape) in self.shapes.iter().enumerate() {
            let style = shape.style;
            let near = places
                .entry((&shape.layer, style.stroke, style.fill, style.stroke_width.map(f64::to_bits)))
                .or_default();
            let is_alike = |other: &Shape| other.style == style && other.dashes == shape.dashes;
            match near.iter().find(|&&set| is_alike(&self.shapes[sets[set][0]])) {
                Some(&set) => sets[set].push(index),
                None => {
                    near.push(sets.len());
                    sets.push(vec![index]);
                }
            }
        }
        sets
    }
}

/// The index of a shape, and of a contour in it.
type Address = (usize, usize);

struct Search {
    tolerance: Tolerance,
    duplicates: Duplicates,
    /// What is left of the contours that change.
    changes: HashMap<Address, Vec<Contour>>,
}

impl Search {
    fn among_fills(&mut self, shapes: &[Shape], alike: &[usize]) {
        let mut drawn = Drawn::default();
        for &index in alike.iter().rev().filter(|&&index| shapes[index].contours.iter().all(is_plain)) {
            let contours = &shapes[index].contours;
            let is_twin = |other: usize| shapes[other].contours.len() == contours.len();
            match drawn.one_that_holds(contours, is_twin, self.tolerance) {
                Some(bound) => (0..)
                    .zip(contours)
                    .for_each(|(place, contour)| self.remove((index, place), contour, bound)),
                None => contours.iter().for_each(|contour| drawn.add_whole(contour, index)),
            }
        }
    }

    /// Closed outlines go first and then the larger, so that it is the loose and short pieces that give way.
    fn among_strokes(&mut self, shapes: &[Shape], alike: &[usize]) {
        let mut contours: Vec<(Address, &Contour, f64)> = Vec::new();
        for &index in alike {
            let plain = shapes[index].contours.iter().enumerate().filter(|(_, contour)| is_plain(contour));
            // In 32 bits, the sizes of two copies are equal, and the first stays.
            contours.extend(plain.map(|(place, contour)| {
                ((index, place), contour, f64::from(contour.bounds().diagonal() as f32))
            }));
        }
        contours.sort_by(|a, b| b.1.is_closed().cmp(&a.1.is_closed()).then(b.2.total_cmp(&a.2)));

        let mut drawn = Drawn::default();
        for (owner, (address, contour, _)) in contours.into_iter().enumerate() {
            if !contour.is_closed() && shapes[address.0].dashes.is_none() {
                let limit = self.tolerance.distance_for(contour.bounds());
                let repeated = drawn.add_what_is_new(contour, owner, limit);
                self.trim(address, contour, repeated, limit);
            } else if let Some(bound) =
                drawn.one_that_holds(std::slice::from_ref(contour), |_| true, self.tolerance)
            {
                self.remove(address, contour, bound);
            } else {
                drawn.add_whole(contour, owner);
            }
        }
    }

    fn remove(&mut self, address: Address, contour: &Contour, bound: f64) {
        self.changes.insert(address, Vec::new());
        self.duplicates.removed += 1;
        self.record(contour.length(), bound);
    }

    fn trim(&mut self, address: Address, contour: &Contour, repeated: Vec<Overlap>, limit: f64) {
        if repeated.is_empty() {
            return;
        }
        let sections = Sections::of(contour);
        if let [whole] = repeated[..]
            && [whole.from, whole.to] == [0.0, sections.end()]
        {
            return self.remove(address, contour, whole.bound);
        }
        let (mut parts, mut done) = (Vec::new(), 0.0);
        for Overlap { from, to, bound } in repeated {
            let length = sections.between(from, to).length();
            if length > SHORTEST * limit {
                parts.extend((from > done).then(|| sections.between(done, from)));
                done = to;
                self.record(length, bound);
            }
        }
        if done > 0.0 {
            parts.extend((done < sections.end()).then(|| sections.between(done, sections.end())));
            self.changes.insert(address, parts);
            self.duplicates.trimmed += 1;
        }
    }

    fn record(&mut self, length: f64, bound: f64) {
        self.duplicates.length += length;
        self.duplicates.bound = self.duplicates.bound.max(bound);
    }
}

fn is_plain(contour: &Contour) -> bool {
    contour.tracks().is_empty() && contour.curves().iter().all(|curve| curve.times().is_none())
}
