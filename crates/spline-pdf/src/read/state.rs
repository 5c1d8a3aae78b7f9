//! The graphics state, which `q` saves and `Q` restores.

use std::rc::Rc;

use hayro_syntax::object::{Array, Dict, Name, Object};
use kurbo::Affine;
use spline_core::{Clip, Dashes, LineCap, LineJoin, Point};

use super::color::Ink;
use super::text::TextState;

#[derive(Clone)]
pub(super) struct State<'a> {
    /// From the coordinates in force to mm on the page.
    pub(super) matrix: Affine,
    pub(super) clips: Rc<Vec<Rc<Clip>>>,
    pub(super) stroke: Ink,
    pub(super) fill: Ink,
    pub(super) stroke_opacity: f64,
    pub(super) fill_opacity: f64,
    /// That of the transparency groups around.
    pub(super) group_opacity: f64,
    pub(super) width: f64,
    pub(super) cap: LineCap,
    pub(super) join: LineJoin,
    pub(super) miter_limit: f64,
    pub(super) dashes: Option<Dashes>,
    pub(super) effects: Effects,
    /// Those that the transparency groups around are painted with.
    pub(super) group_effects: Effects,
    pub(super) text: TextState<'a>,
}

/// What changes the picture, and has no place in the model.
#[derive(Clone, Copy, Default)]
pub(super) struct Effects {
    pub(super) has_mask: bool,
    pub(super) blends: bool,
}

impl State<'_> {
    pub(super) fn new(matrix: Affine) -> Self {
        Self {
            matrix,
            clips: Rc::default(),
            stroke: Ink::BLACK,
            fill: Ink::BLACK,
            stroke_opacity: 1.0,
            fill_opacity: 1.0,
            group_opacity: 1.0,
            width: 1.0,
            cap: LineCap::Butt,
            join: LineJoin::Miter,
            miter_limit: 10.0,
            dashes: None,
            effects: Effects::default(),
            group_effects: Effects::default(),
            text: TextState::default(),
        }
    }

    pub(super) fn place(&self, x: f64, y: f64) -> Point {
        let point = self.matrix * kurbo::Point::new(x, y);
        Point::xy(point.x, point.y)
    }

    /// Sets the number that an `ExtGState` has under `key`.
    pub(super) fn set(&mut self, key: &str, value: f64) {
        match key {
            "LW" => self.width = value.abs(),
            "LC" => self.cap = [LineCap::Butt, LineCap::Round, LineCap::Square][(value as usize).min(2)],
            "LJ" => self.join = [LineJoin::Miter, LineJoin::Round, LineJoin::Bevel][(value as usize).min(2)],
            "ML" => self.miter_limit = value.clamp(1.0, 1e9),
            "CA" => self.stroke_opacity = value.clamp(0.0, 1.0),
            "ca" => self.fill_opacity = value.clamp(0.0, 1.0),
            _ => {}
        }
    }

    /// Viewers draw a solid line for a pattern that is not valid.
    pub(super) fn set_dashes(&mut self, lengths: &Array<'_>, phase: f64) {
        self.dashes = Dashes::new(&lengths.iter::<f64>().collect::<Vec<_>>(), phase).ok().flatten();
    }

    /// Takes what an `ExtGState` sets, but for its font.
    pub(super) fn extend(&mut self, settings: &Dict<'_>) {
        for key in ["LW", "LC", "LJ", "ML", "CA", "ca"] {
            settings.get::<f64>(key).into_iter().for_each(|value| self.set(key, value));
        }
        if let Some((lengths, phase)) =
            settings.get::<Array>("D").and_then(|pair| pair.iter::<(Array, f64)>().next())
        {
            self.set_dashes(&lengths, phase);
        }
        if let Some(mask) = settings.get::<Object>("SMask") {
            self.effects.has_mask = matches!(mask, Object::Dict(_));
        }
        let first = || settings.get::<Array>("BM")?.iter::<Name>().next();
        if let Some(mode) = settings.get::<Name>("BM").or_else(first) {
            self.effects.blends = !matches!(&*mode, b"Normal" | b"Compatible");
        }
    }

    /// Starts a transparency group, which is painted as a whole with the opacity and the effects in force.
    pub(super) fn enter_group(&mut self) {
        self.group_opacity *= self.fill_opacity;
        (self.fill_opacity, self.stroke_opacity) = (1.0, 1.0);
        self.group_effects = self.all_effects();
        self.effects = Effects::default();
    }

    pub(super) fn all_effects(&self) -> Effects {
        let (own, outer) = (self.effects, self.group_effects);
        Effects { has_mask: own.has_mask || outer.has_mask, blends: own.blends || outer.blends }
    }
}
