//! A prim of curves as a shape, in its own space.

use spline_core::{Contour, Curve, Shape, Track, Tracks};
use spline_io::text::quoted;
use spline_io::{WarningKind, Warnings};

use super::budget::Budget;
use super::curves::Curves;
use super::fault::Result;
use super::prim::Prim;
use super::primvar::{Primvar, Strand};
use crate::color;

/// Blender gives each point of a plain curve a radius of 1, which draws nothing there.
const BLENDERS_WIDTH: f64 = 2.0;

const COLOR: &str = "primvars:displayColor";
const OPACITY: &str = "primvars:displayOpacity";
const WIDTHS: &str = "primvars:widths";

/// The values that a prim hands down to those inside it.
#[derive(Clone, Copy, Default)]
pub(super) struct Appearance {
    color: Option<[f64; 3]>,
    opacity: Option<[f64; 1]>,
    width: Option<[f64; 1]>,
    has_material: bool,
}

impl Appearance {
    /// This look, with what `prim` says in its place.
    pub(super) fn inside(self, prim: &Prim) -> Result<Self> {
        Ok(Self {
            color: Primvar::of(prim, COLOR)?.map_or(self.color, |own| own.handed_down()),
            opacity: Primvar::of(prim, OPACITY)?.map_or(self.opacity, |own| own.handed_down()),
            width: Primvar::of(prim, WIDTHS)?.map_or(self.width, |own| own.handed_down()),
            has_material: self.has_material || prim.declares("material:binding"),
        })
    }
}

pub(super) struct ShapeReader<'a> {
    pub(super) prim: &'a Prim<'a>,
    pub(super) curves: &'a Curves<'a>,
    pub(super) is_from_blender: bool,
    pub(super) budget: &'a Budget,
    pub(super) warnings: &'a mut Warnings,
}

impl ShapeReader<'_> {
    pub(super) fn read(mut self, inherited: Appearance) -> Result<Shape> {
        let mut shape = Shape::default();
        shape.name = self.prim.name()?;
        shape.style.stroke = self.constant(COLOR, "colours", inherited.color)?.map(color::from_linear);
        let opacity = self.constant(OPACITY, "opacities", inherited.opacity)?;
        shape.style.stroke_opacity = opacity.map_or(1.0, |[opacity]| opacity.clamp(0.0, 1.0));
        if inherited.has_material || self.prim.declares("material:binding") {
            self.warnings
                .add(WarningKind::Advice, "materials are not read: a curve's colour is its displayColor");
        }

        let widths = Primvar::of(self.prim, WIDTHS)?
            .map_or_else(|| Primvar::of(self.prim, "widths"), |own| Ok(Some(own)))?;
        let width = widths.as_ref().map_or(inherited.width, Primvar::constant).map(|[width]| width);
        shape.style.stroke_width = width.filter(|&width| !self.is_from_blender || width != BLENDERS_WIDTH);
        let widths = widths.filter(|_| width.is_none());
        let tilts = Primvar::of(self.prim, "primvars:tilt")?.filter(|tilts| tilts.constant() != Some([0.0]));

        let strands = self.strands(widths.is_some() || tilts.is_some())?;
        let mut widths = self.tracks(widths, "widths", &strands, 0.0)?.into_iter();
        let mut tilts = self.tracks(tilts, "tilts", &strands, f64::NEG_INFINITY)?.into_iter();
        for contour in strands.into_iter().flat_map(|strand| strand.drawn).map(Contour::from) {
            let mut tracks = Tracks::default();
            (tracks.width, tracks.tilt) = (widths.next(), tilts.next());
            // A prim is periodic as a whole or not at all, so a loop among open curves is open, and ends at its start.
            shape
                .contours
                .push(if contour.ends_meet() { contour.closed() } else { contour }.with_tracks(tracks));
        }
        Ok(shape)
    }

    /// A curve with too few points costs only itself, unless no other is left.
    fn strands(&mut self, with_joints: bool) -> Result<Vec<Strand>> {
        use spline_core::Error::{PartialSpan, TooFewPoints};
        let (mut strands, mut first_bad, mut bad) = (Vec::new(), None, 0);
        for index in 0..self.curves.runs.len() {
            let mut strand = Strand { index, joints: Vec::new(), is_periodic: false, drawn: Vec::new() };
            match self.curves.parts(index) {
                Ok(parts) => {
                    if with_joints {
                        let ends = parts.iter().flat_map(Curve::spans).map(|span| span.domain()[1]);
                        strand.joints =
                            parts.iter().take(1).map(|part| part.domain()[0]).chain(ends).collect();
                        strand.is_periodic = self.curves.is_periodic();
                    }
                    strand.drawn = self.curves.drawn(index, parts, self.warnings)?;
                    strands.push(strand);
                }
                Err(error @ (TooFewPoints { .. } | PartialSpan { .. })) => {
                    first_bad.get_or_insert_with(|| self.curves.blame(index, error));
                    bad += 1;
                }
                Err(error) => return Err(self.curves.blame(index, error)),
            }
        }
        match first_bad {
            Some(fault) if strands.is_empty() => return Err(fault),
            Some(fault) => {
                let (name, why) = (quoted(self.prim.identifier()), fault.error.message());
                let message = format!("part of the prim {name} is left out: {why}");
                self.warnings.add_count(WarningKind::Invalid, message, bad);
            }
            None => {}
        }
        Ok(strands)
    }

    fn tracks(
        &mut self,
        given: Option<Primvar<1>>,
        what: &str,
        strands: &[Strand],
        least: f64,
    ) -> Result<Vec<Track<f64>>> {
        let Some(primvar) = given else { return Ok(Vec::new()) };
        let tracks = primvar.tracks(self.curves, strands, least)?.unwrap_or_else(|| {
            let message = format!("{what} that are not as many as their curves need are left out");
            self.warnings.add(WarningKind::Invalid, message);
            Vec::new()
        });
        self.budget.spend(tracks.iter().map(|track| track.keys().len()).sum())?;
        Ok(tracks)
    }

    /// The one value that a primvar has all over, or a warning that its `items` vary.
    fn constant<const N: usize>(
        &mut self,
        name: &str,
        items: &str,
        inherited: Option<[f64; N]>,
    ) -> Result<Option<[f64; N]>> {
        let Some(own) = Primvar::of(self.prim, name)? else { return Ok(inherited) };
        let value = own.constant();
        if value.is_none() {
            self.warnings
                .add(WarningKind::NotApplied, format!("{items} that vary within a prim are not kept"));
        }
        Ok(value)
    }
}
