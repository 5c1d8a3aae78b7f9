//! The text of the data. It is ASCII with no apostrophe, so a script can hold it in a raw string.

use std::fmt::Display;

use spline_core::{Point, Transform, Unit};
use spline_io::{Output, Result};

use super::handles::Handles;
use super::motion::Motion;
use super::object::Object;
use super::spline::Spline;
use crate::{VERSION, VERSION_KEY};

/// Blender's text editor crawls on long lines.
const POINTS_ON_A_LINE: usize = 16;

pub(super) struct Json<'a> {
    out: Output<'a>,
    separator: &'static str,
}

impl<'a> Json<'a> {
    pub(super) fn begin(out: Output<'a>, unit: Option<Unit>, origin: Point, fps: Option<f64>) -> Self {
        let mut json = Self { out, separator: "\n" };
        json.out.display(format_args!("{{\"{VERSION_KEY}\": {VERSION}"));
        json.number("scale", unit.map(|_| 1.0)).number("fps", fps);
        json.numbers("origin", (origin != Point::ZERO).then_some(&origin.to_array()));
        json.key("objects").text("[");
        json
    }

    pub(super) fn end(mut self) -> Output<'a> {
        self.out.text("\n]}\n");
        self.out
    }

    pub(super) fn object(&mut self, object: &Object) -> Result<()> {
        let (shape, style) = (object.shape, object.shape.style);
        self.out.text(std::mem::replace(&mut self.separator, ",\n"));
        self.out.text("{\"resolution\": ").display(object.resolution);
        self.name("name", shape.name.as_deref()).name("layer", shape.layer.as_deref());
        self.word("fill", style.fill)
            .word("stroke", style.stroke)
            .number("stroke_width", object.stroke_width);
        self.flag("flat", object.flat).matrix(&object.matrix);
        self.list("splines", &object.splines, Self::spline)?;
        if !object.motions.is_empty() {
            self.list("motions", &object.motions, Self::motion)?;
        }
        self.out.text("}");
        Ok(())
    }

    /// `write` writes an item's keys, and returns how many points it has.
    fn list<T>(&mut self, key: &str, items: &[T], write: impl Fn(&mut Self, &T) -> usize) -> Result<()> {
        self.key(key).text("[");
        for (index, item) in items.iter().enumerate() {
            self.out.text(if index == 0 { "\n  {" } else { ",\n  {" });
            let points = write(self, item);
            self.out.text("}").count_points(points)?;
        }
        self.out.text("]");
        Ok(())
    }

    fn spline(&mut self, spline: &Spline) -> usize {
        let kind = match spline {
            Spline::Poly { .. } => "POLY",
            Spline::Bezier(_) => "BEZIER",
            Spline::Nurbs(_) => "NURBS",
        };
        self.out.text("\"type\": \"").text(kind).text("\"");
        self.flag("cyclic", spline.is_cyclic());
        match spline {
            Spline::Poly { points, .. } => self.points("points", points),
            Spline::Bezier(handles) => {
                for (key, types) in ["left_types", "right_types"].into_iter().zip(&handles.types) {
                    let letters: Vec<u8> = types.iter().map(|&kind| kind as u8).collect();
                    self.key(key).text("\"").bytes(&letters).text("\"");
                }
                self.handles(handles)
            }
            Spline::Nurbs(nurbs) => {
                self.key("order").display(nurbs.degree + 1);
                self.flag("endpoint", nurbs.mode.endpoint).flag("bezier", nurbs.mode.bezier);
                self.numbers("weights", nurbs.weights.as_deref()).points("points", &nurbs.points)
            }
        }
    }

    fn motion(&mut self, motion: &Motion) -> usize {
        self.out.text("\"times\": ");
        self.lines(&motion.times, |out, &time| out.number(time));
        self.handles(&motion.keys)
    }

    fn handles(&mut self, handles: &Handles) -> usize {
        let [left, right] = &handles.sides;
        self.points("points", &handles.points) + self.points("left", left) + self.points("right", right)
    }

    fn points(&mut self, key: &str, points: &[Point]) -> usize {
        self.out.text(",\n    \"").text(key).text("\": ");
        self.lines(points, |out, point| out.join(point.to_array(), ",", Output::coordinate));
        points.len()
    }

    fn lines<T>(
        &mut self,
        items: &[T],
        write: impl for<'b> Fn(&'b mut Output<'a>, &T) -> &'b mut Output<'a>,
    ) {
        let lines = items.chunks(POINTS_ON_A_LINE);
        self.out.text("[").join(lines, ",\n      ", |out, line| out.join(line, ", ", &write)).text("]");
    }

    fn matrix(&mut self, matrix: &Transform) -> &mut Self {
        let [x, y, z] = matrix.axes;
        let columns = [x, y, z, matrix.origin].map(Point::to_array);
        let rows: [f64; 12] = std::array::from_fn(|i| columns[i % 4][i / 4]);
        self.numbers("matrix", (*matrix != Transform::IDENTITY).then_some(&rows))
    }

    fn name(&mut self, key: &str, name: Option<&str>) -> &mut Self {
        if let Some(name) = name {
            let out = self.key(key).text("\"");
            for unit in name.encode_utf16() {
                match u8::try_from(unit) {
                    Ok(byte @ b' '..=b'~') if !b"\"'\\".contains(&byte) => out.bytes(&[byte]),
                    _ => out.display(format_args!("\\u{unit:04x}")),
                };
            }
            out.text("\"");
        }
        self
    }

    fn key(&mut self, key: &str) -> &mut Output<'a> {
        self.out.text(", \"").text(key).text("\": ")
    }

    fn flag(&mut self, key: &str, set: bool) -> &mut Self {
        if set {
            self.key(key).text("true");
        }
        self
    }

    fn word(&mut self, key: &str, word: Option<impl Display>) -> &mut Self {
        if let Some(word) = word {
            self.key(key).text("\"").display(word).text("\"");
        }
        self
    }

    fn number(&mut self, key: &str, number: Option<f64>) -> &mut Self {
        if let Some(number) = number {
            self.key(key).number(number);
        }
        self
    }

    fn numbers(&mut self, key: &str, numbers: Option<&[f64]>) -> &mut Self {
        if let Some(numbers) = numbers {
            self.key(key);
            self.lines(numbers, |out, &number| out.number(number));
        }
        self
    }
}
