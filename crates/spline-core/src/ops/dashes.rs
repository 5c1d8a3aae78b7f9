//! Makes a path of each dash.

use super::ruler::Ruler;
use super::section::{Sections, join_across_start};
use crate::{Contour, Dashes, Document, Error, LineCap, Result, Shape, Style};

/// A dash is a contour of its own, which takes the memory of about this many points.
const POINTS_FOR_A_DASH: f64 = 10.0;

impl Document {
    /// The same picture with no dashed stroke: each dash is an open contour, exactly, and a fill stays whole
    /// as a shape under its dashes. Arcs stay arcs, and cubics stay cubics.
    ///
    /// The dashes are counted first, at ten points each, against `max_points`.
    pub fn with_dashes_cut(mut self, max_points: usize) -> Result<Self> {
        if self.shapes.iter().map(count_dashes).sum::<f64>() * POINTS_FOR_A_DASH > max_points as f64 {
            return Err(Error::TooManyPoints { limit: max_points });
        }
        for mut shape in std::mem::take(&mut self.shapes) {
            let Some(dashes) = shape.dashes.take().filter(|_| shape.has_outline()) else {
                self.shapes.push(shape);
                continue;
            };
            let shows_dots = shape.style.line_cap != Some(LineCap::Butt);
            let cut = shape.contours.iter().flat_map(|contour| dashes.cut(contour, shows_dots));
            let stroke = shape.stroke_along(cut.collect());
            if shape.style.fill.is_some() {
                let contours = shape.contours.drain(..).map(Contour::closed).collect();
                self.shapes.push(shape.fill_of(contours));
            }
            self.shapes.extend(Some(stroke).filter(|stroke| !stroke.contours.is_empty()));
        }
        Ok(self)
    }
}

/// About how many dashes the shape has.
fn count_dashes(shape: &Shape) -> f64 {
    let Some(dashes) = shape.dashes.as_ref().filter(|_| shape.has_outline()) else { return 0.0 };
    let periods = shape.contours.iter().map(|contour| (contour.length() / dashes.period()).ceil().max(1.0));
    periods.sum::<f64>() * (dashes.lengths().len() / 2) as f64
}

impl Shape {
    /// Whether its contours are drawn as lines, as they are when it has no paint at all.
    pub(super) fn has_outline(&self) -> bool {
        self.style.stroke.is_some() || self.style.fill.is_none()
    }

    /// Its stroke alone, along other contours.
    #[doc(hidden)]
    pub fn stroke_along(&self, contours: Vec<Contour>) -> Self {
        Self { style: Style { fill: None, fill_opacity: 1.0, ..self.style }, ..self.with_contours(contours) }
    }

    /// Its fill alone, of other contours.
    #[doc(hidden)]
    pub fn fill_of(&self, contours: Vec<Contour>) -> Self {
        let Style { fill, fill_rule, fill_opacity, .. } = self.style;
        let style = Style { fill, fill_rule, fill_opacity, ..Style::default() };
        Self { style, dashes: None, ..self.with_contours(contours) }
    }
}

impl Dashes {
    fn cut(&self, contour: &Contour, shows_dots: bool) -> Vec<Contour> {
        let (sections, ruler) = (Sections::of(contour), Ruler::along(contour));
        let distances = self.along(ruler.length()).into_iter().filter(|[from, to]| shows_dots || from < to);
        let mut places: Vec<_> =
            distances.map(|dash| dash.map(|distance| ruler.place_at(distance))).collect();
        if places == [[0.0, sections.end()]] {
            return vec![contour.clone()];
        }
        if contour.is_closed() {
            join_across_start(&mut places, sections.end());
        }
        places.into_iter().map(|[from, to]| sections.between(from, to)).collect()
    }

    /// The distances at which each dash starts and ends, on a contour of this `length`.
    fn along(&self, length: f64) -> Vec<[f64; 2]> {
        let (period, slack) = (self.period(), 1e-9 * length);
        let (first, mut dashes) = (-self.offset().rem_euclid(period), Vec::<[f64; 2]>::new());
        for lap in 0..=((length + slack - first) / period) as usize {
            let mut start = first + lap as f64 * period;
            for pair in self.lengths().chunks_exact(2) {
                let (from, to) = (start.clamp(0.0, length), (start + pair[0]).clamp(0.0, length));
                let is_drawn = if pair[0] == 0.0 { (start - from).abs() <= slack } else { to - from > slack };
                match dashes.last_mut() {
                    _ if !is_drawn => {}
                    Some(last) if from - last[1] <= slack => last[1] = to,
                    _ => dashes.push([from, to]),
                }
                start += pair[0] + pair[1];
            }
        }
        dashes
    }
}
