//! The one colour that stands for a gradient.

use std::array;
use std::collections::HashMap;

use roxmltree::{Node, NodeId};
use spline_core::Color;
use spline_io::Result;

use super::clones::Links;
use super::css::Sheet;
use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::rgba::{Rgba, parse_share};
use super::source::tag;

/// How many gradients are followed through `href` in search of stops.
const MAX_TEMPLATES: usize = 16;

/// The ramp is looked at in this many places.
const SAMPLES: usize = 49;

#[derive(Clone, Copy)]
pub(super) struct Ramp {
    pub(super) rgba: Rgba,
    /// Whether its stops differ. Those of a swatch from Inkscape do not.
    pub(super) is_varied: bool,
}

impl Ramp {
    /// The colour that most of the ramp is near: the medoid of its samples, each counted as much as it shows.
    /// A mean could be a colour that is nowhere in it. The offsets of the `stops` never fall.
    pub(super) fn of(stops: &[(f64, Rgba)]) -> Option<Self> {
        let (_, first) = *stops.first()?;
        if stops.iter().all(|(_, rgba)| *rgba == first) || stops.iter().all(|(_, rgba)| rgba.alpha == 0.0) {
            return Some(Self { rgba: first, is_varied: false });
        }
        let samples: [_; SAMPLES] = array::from_fn(|i| sample(stops, (i as f64 + 0.5) / SAMPLES as f64));
        let cost = |candidate: &[f64; 4]| {
            let apart = |other: &[f64; 4]| (0..4).map(|i| (candidate[i] - other[i]).abs()).sum::<f64>();
            samples.iter().map(|other| other[3] * apart(other)).sum::<f64>()
        };
        let costs = samples.iter().map(|candidate| (cost(candidate), candidate));
        let (_, &[red, green, blue, alpha]) = costs.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let color = Color([red, green, blue].map(|channel| channel.round() as u8));
        Some(Self { rgba: Rgba { color, alpha: (alpha / 2.55).ceil().min(100.0) / 100.0 }, is_varied: true })
    }
}

/// Red, green, blue and alpha at `offset`, each up to 255.
fn sample(stops: &[(f64, Rgba)], offset: f64) -> [f64; 4] {
    let next = stops.partition_point(|&(other, _)| other <= offset);
    let [(from, before), (to, after)] = [next.max(1) - 1, next.min(stops.len() - 1)].map(|i| stops[i]);
    let share = if to > from { (offset - from) / (to - from) } else { 0.0 };
    let channel = |rgba: Rgba, i| rgba.color.0.get(i).map_or(255.0 * rgba.alpha, |&value: &u8| value.into());
    array::from_fn(|i| channel(before, i) + share * (channel(after, i) - channel(before, i)))
}

/// The gradients that have been read.
#[derive(Default)]
pub(super) struct Gradients(HashMap<NodeId, Option<Ramp>>);

impl Gradients {
    /// The ramp of `gradient`, unless it has no stops and so paints nothing.
    pub(super) fn ramp<'a>(
        &mut self,
        gradient: Node<'a, 'a>,
        (links, sheet): (&Links<'a>, &Sheet<'a>),
        log: &mut Log,
    ) -> Result<Option<Ramp>> {
        let templates = std::iter::successors(Some(gradient), |&gradient| links.target(gradient));
        for template in templates.take(MAX_TEMPLATES) {
            let ramp = match self.0.get(&template.id()) {
                Some(&known) => known,
                None => Ramp::of(&stops(template, sheet, log)?),
            };
            self.0.insert(template.id(), ramp);
            if ramp.is_some() {
                return Ok(ramp);
            }
        }
        Ok(None)
    }
}

fn stops<'a>(gradient: Node<'a, 'a>, sheet: &Sheet<'a>, log: &mut Log) -> Result<Vec<(f64, Rgba)>> {
    let color = |element: &Element, key, current, log: &mut Log| {
        element.parse(key, log, |text| Rgba::parse(text, current))
    };
    let lineage = Element::lineage(gradient, sheet)?;
    let Some(gradient) = lineage.last() else { return Ok(Vec::new()) };
    let outer = lineage
        .iter()
        .fold(Rgba::BLACK, |outer, element| color(element, Key::Color, outer, log).unwrap_or(outer));
    let (mut stops, mut offset) = (Vec::new(), 0_f64);
    for node in gradient.node.children().filter(|&child| tag(child) == Some("stop")) {
        let stop = Element::new(node, sheet, &gradient.variables)?;
        let current = color(&stop, Key::Color, outer, log).unwrap_or(outer);
        let mut rgba = color(&stop, Key::StopColor, current, log).unwrap_or(Rgba::BLACK);
        rgba.alpha *= stop.parse(Key::StopOpacity, log, parse_share).unwrap_or(1.0);
        offset =
            offset.max(node.attribute("offset").and_then(|text| parse_share(text.trim())).unwrap_or(0.0));
        stops.push((offset, rgba));
    }
    Ok(stops)
}
