//! `with-kurbo TOLERANCE INPUT OUTPUT` flattens an SVG's paths into a DXF, or fits a DXF's weighted splines into an
//! SVG. It reads only what `inputs.py` makes, and prints numbers with the library that splinecast uses.

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::ops::Range;

use kurbo::{BezPath, CurveFitSample, ParamCurveFit, PathEl, Point, Vec2};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Printer(BufWriter<File>, zmij::Buffer);

impl Printer {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.0.write_all(text.as_bytes())
    }

    fn point(&mut self, before_x: &str, before_y: &str, point: Point) -> io::Result<()> {
        self.text(before_x)?;
        self.0.write_all(self.1.format(point.x).as_bytes())?;
        self.text(before_y)?;
        self.0.write_all(self.1.format(point.y).as_bytes())
    }
}

/// A clamped cubic NURBS whose knots start at 0.
#[derive(Default)]
struct Spline {
    knots: Vec<f64>,
    weights: Vec<f64>,
    xs: Vec<f64>,
    ys: Vec<f64>,
}

impl Spline {
    fn parse(entity: &str) -> Result<Self> {
        let (mut spline, lines) = (Self::default(), entity.lines().collect::<Vec<_>>());
        for group in lines.chunks_exact(2) {
            let list = match group[0].trim() {
                "0" => break,
                "10" => &mut spline.xs,
                "20" => &mut spline.ys,
                "40" => &mut spline.knots,
                "41" => &mut spline.weights,
                _ => continue,
            };
            list.push(group[1].parse()?);
        }
        Ok(spline)
    }

    /// The four basis functions of an interval and their slopes, by the recurrence of Cox and de Boor.
    fn basis(&self, interval: usize, at: f64) -> ([f64; 4], [f64; 4]) {
        let (mut values, mut slopes) = ([1.0, 0.0, 0.0, 0.0], [0.0; 4]);
        for degree in 1..4 {
            let lower = std::mem::take(&mut values);
            slopes = [0.0; 4];
            for i in 0..degree {
                let (left, right) = (self.knots[interval + 1 + i - degree], self.knots[interval + 1 + i]);
                let share = lower[i] / (right - left);
                values[i] += (right - at) * share;
                values[i + 1] += (at - left) * share;
                slopes[i] -= 3.0 * share;
                slopes[i + 1] += 3.0 * share;
            }
        }
        (values, slopes)
    }
}

impl ParamCurveFit for Spline {
    fn sample_pt_deriv(&self, t: f64) -> (Point, Vec2) {
        let end = self.knots[self.xs.len()];
        let interval = 3 + self.knots[4..self.xs.len()].partition_point(|&knot| knot <= t * end);
        let sum = |basis: [f64; 4]| {
            (interval - 3..).zip(basis).fold((Vec2::ZERO, 0.0), |(point, weight), (i, value)| {
                let pull = value * self.weights[i];
                (point + Vec2::new(self.xs[i], self.ys[i]) * pull, weight + pull)
            })
        };
        let (values, slopes) = self.basis(interval, t * end);
        let ((scaled, weight), (scaled_slope, weight_slope)) = (sum(values), sum(slopes));
        let point = scaled / weight;
        (point.to_point(), (scaled_slope - point * weight_slope) * (end / weight))
    }

    fn sample_pt_tangent(&self, t: f64, _sign: f64) -> CurveFitSample {
        let (p, tangent) = self.sample_pt_deriv(t);
        CurveFitSample { p, tangent }
    }

    fn break_cusp(&self, _range: Range<f64>) -> Option<f64> {
        None
    }
}

fn flatten(svg: &str, tolerance: f64, out: &mut Printer) -> Result<()> {
    out.text("0\nSECTION\n2\nENTITIES")?;
    let mut corners = Vec::new();
    for data in svg.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next()) {
        kurbo::flatten(BezPath::from_svg(data)?, tolerance, |line| corners.extend(line.end_point()));
        out.text("\n0\nPOLYLINE\n8\n0\n66\n1")?;
        corners.drain(..).try_for_each(|corner| out.point("\n0\nVERTEX\n8\n0\n10\n", "\n20\n", corner))?;
        out.text("\n0\nSEQEND")?;
    }
    Ok(out.text("\n0\nENDSEC\n0\nEOF\n")?)
}

fn fit(dxf: &str, tolerance: f64, out: &mut Printer) -> Result<()> {
    out.text("<svg xmlns=\"http://www.w3.org/2000/svg\">\n")?;
    for entity in dxf.split("\nSPLINE\n").skip(1) {
        out.text("<path d=\"")?;
        for element in kurbo::fit_to_bezpath(&Spline::parse(entity)?, tolerance) {
            match element {
                PathEl::MoveTo(to) => out.point("M", " ", to)?,
                PathEl::CurveTo(first, second, to) => {
                    out.point("C", " ", first)?;
                    out.point(" ", " ", second)?;
                    out.point(" ", " ", to)?;
                }
                other => other.end_point().map_or(Ok(()), |to| out.point("L", " ", to))?,
            }
        }
        out.text("\"/>\n")?;
    }
    Ok(out.text("</svg>\n")?)
}

fn main() -> Result<()> {
    let [tolerance, input, output] = &std::env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: with-kurbo TOLERANCE INPUT OUTPUT".into());
    };
    let mut out = Printer(BufWriter::with_capacity(1 << 16, File::create(output)?), zmij::Buffer::new());
    let job = if input.ends_with(".svg") { flatten } else { fit };
    job(&fs::read_to_string(input)?, tolerance.parse()?, &mut out)?;
    Ok(out.0.flush()?)
}
