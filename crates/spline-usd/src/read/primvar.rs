//! Values that are spread over a prim: colours, widths and tilts.

use spline_core::{Curve, Point, Span, Track};

use super::curves::Curves;
use super::fault::Result;
use super::prim::Prim;
use super::value::Value;

/// How far the straight blends of a track may stray from a cubic one, as a share of the largest value.
const STRAY: f64 = 0.005;

pub(super) struct Primvar<const N: usize> {
    /// There is at least one.
    values: Vec<[f64; N]>,
    interpolation: Option<Interpolation>,
}

/// What there is one value for.
#[derive(Clone, Copy, PartialEq)]
enum Interpolation {
    /// The prim.
    Constant,
    /// Each curve.
    Uniform,
    /// Each end of a span, with a straight blend between.
    Varying,
    /// Each point, blended by the curve's own basis.
    Vertex,
}

impl<const N: usize> Primvar<N> {
    pub(super) fn of(prim: &Prim, name: &str) -> Result<Option<Self>> {
        use Interpolation::{Constant, Uniform, Varying, Vertex};
        let given = |name: &str| prim.value(name).map(|value| value.filter(|value| !value.is_empty()));
        let Some(source) = given(name)? else { return Ok(None) };
        let mut values = source.list()?;
        if let Some(indices) = given(&format!("{name}:indices"))? {
            let looked_up: Option<_> =
                indices.counts()?.into_iter().map(|i| values.get(i).copied()).collect();
            values =
                looked_up.ok_or_else(|| indices.error(format!("an index lies past the end of `{name}`")))?;
        }
        let interpolation = match prim.interpolation(name).map(Value::string).transpose()?.as_deref() {
            Some("constant") => Some(Constant),
            Some("uniform") => Some(Uniform),
            Some("varying" | "faceVarying") => Some(Varying),
            Some("vertex") => Some(Vertex),
            _ => None,
        };
        Ok(Some(Self { values, interpolation }))
    }

    /// Its value, if that is the same all over.
    pub(super) fn constant(&self) -> Option<[f64; N]> {
        Some(self.values[0]).filter(|first| self.values.iter().all(|value| value == first))
    }

    /// The value that the prims inside this one inherit.
    pub(super) fn handed_down(&self) -> Option<[f64; N]> {
        matches!(self.interpolation, None | Some(Interpolation::Constant)).then_some(self.values[0])
    }
}

/// One curve of a prim.
pub(super) struct Strand {
    pub(super) index: usize,
    /// The parameter at the ends of its spans, before any range trims it. A loop has its start at its end too.
    pub(super) joints: Vec<f64>,
    /// Whether its last joint takes the value of its first.
    pub(super) is_periodic: bool,
    pub(super) drawn: Vec<Curve>,
}

impl Strand {
    fn varying_count(&self) -> usize {
        self.joints.len().saturating_sub(self.is_periodic.into())
    }
}

impl Primvar<1> {
    /// A track for each drawn part of each strand, with no value below `least`. There are none if the number of
    /// values suits no interpolation.
    pub(super) fn tracks(
        &self,
        curves: &Curves,
        strands: &[Strand],
        least: f64,
    ) -> Result<Option<Vec<Track<f64>>>> {
        use Interpolation::{Constant, Uniform, Varying, Vertex};
        let values = self.values.as_flattened();
        let count = |interpolation| match interpolation {
            Constant => 1,
            Uniform => curves.runs.len(),
            Varying => strands.iter().map(Strand::varying_count).sum(),
            Vertex => curves.points.len(),
        };
        // Many files leave the interpolation out or state a wrong one, and then the count tells.
        let mut candidates = self.interpolation.into_iter().chain([Vertex, Varying, Uniform, Constant]);
        let Some(interpolation) = candidates.find(|&each| count(each) == values.len()) else {
            return Ok(None);
        };

        let (mut tracks, mut rest) = (Vec::new(), values);
        for strand in strands {
            let own = rest.split_off(..strand.varying_count()).unwrap_or_default();
            let profile = match interpolation {
                _ if strand.drawn.is_empty() => continue,
                Constant => Profile::Level(values[0]),
                Uniform => Profile::Level(values[strand.index]),
                Varying => {
                    let places = strand.joints.iter().map(|joint| joint - strand.joints[0]);
                    Profile::Straight(
                        strand.joints[0],
                        Track::new(places.zip(own.iter().copied().cycle()).collect())?,
                    )
                }
                Vertex => {
                    let own = &values[curves.runs[strand.index].clone()];
                    let points: Vec<Point> = own.iter().map(|&value| Point::X * value).collect();
                    Profile::Blended(
                        curves.blend(strand.index, &points)?.iter().flat_map(Curve::spans).collect(),
                    )
                }
            };
            for curve in &strand.drawn {
                let keys = profile.keys(curve).into_iter().map(|(place, value)| (place, value.max(least)));
                tracks.push(Track::new(keys.collect())?);
            }
        }
        Ok(Some(tracks))
    }
}

/// A value as a function of a curve's own parameter.
enum Profile {
    Level(f64),
    /// The first parameter, and the values by how far they lie past it.
    Straight(f64, Track<f64>),
    /// The value is the x of these spans.
    Blended(Vec<Span>),
}

impl Profile {
    fn keys(&self, curve: &Curve) -> Vec<(f64, f64)> {
        let mut keys = Vec::new();
        for (i, [from, to]) in curve.spans().map(|span| span.domain()).enumerate() {
            let mut add = |steps: usize, value_at: &dyn Fn(f64) -> f64| {
                let shares = (usize::from(i > 0)..=steps).map(|step| step as f64 / steps as f64);
                keys.extend(shares.map(|share| (i as f64 + share, value_at(from + (to - from) * share))));
            };
            match self {
                Self::Level(value) => return vec![(0.0, *value)],
                Self::Straight(first, track) => add(1, &|parameter| track.at(parameter - first)),
                Self::Blended(spans) => {
                    let before = spans.partition_point(|span| span.domain()[1] < from.midpoint(to));
                    let span = &spans[before.min(spans.len() - 1)];
                    let [start, end] = span.domain();
                    add(steps(span), &|parameter| span.point_at((parameter - start) / (end - start)).x);
                }
            }
        }
        keys
    }
}

/// How many straight blends follow the x of `span`, by Wang's formula. Where it takes several they are a
/// multiple of three, since the values at the thirds give a cubic back exactly.
fn steps(span: &Span) -> usize {
    let values: Vec<f64> = span.controls().iter().map(|control| control.point.x).collect();
    let largest = values.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let bends = values.windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).abs());
    // Weights bend values that rise evenly.
    let skew = if span.is_weighted() { (span.end().x - span.start().x).abs() } else { 0.0 };
    let bend = bends.fold(skew, f64::max) * (span.degree() * (span.degree() - 1)) as f64;
    match (bend / (8.0 * STRAY * largest)).sqrt().ceil() as usize {
        0 | 1 => 1,
        steps => steps.min(48).next_multiple_of(3),
    }
}
