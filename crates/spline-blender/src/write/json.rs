//! The text of the data. It is ASCII with no apostrophe, so a script can hold it in a raw string.

use spline_core::{Group, Point, Shape, Transform, Unit};
use spline_io::json::Print;
use spline_io::{Output, Result};

use super::handles::Handles;
use super::motion::Motion;
use super::object::Object;
use super::spline::{Form, Spline};
use super::turns::Turns;
use crate::VERSION_KEY;

/// Blender's text editor crawls on long lines.
const POINTS_ON_A_LINE: usize = 16;

/// What the data says before its objects.
pub(super) struct Header {
    pub(super) version: u64,
    pub(super) unit: Option<Unit>,
    pub(super) origin: Point,
    pub(super) fps: Option<f64>,
    pub(super) start: f64,
}

pub(super) struct Json<'a> {
    out: Output<'a>,
    version: u64,
    separator: &'static str,
}

impl<'a> Print<'a> for Json<'a> {
    fn out(&mut self) -> &mut Output<'a> {
        &mut self.out
    }
}

impl<'a> Json<'a> {
    pub(super) fn begin(out: Output<'a>, &Header { version, unit, origin, fps, start }: &Header) -> Self {
        let mut json = Self { out, version, separator: "\n" };
        json.out.display(format_args!("{{\"{VERSION_KEY}\": {version}"));
        json.number("scale", unit.map(|_| 1.0))
            .number("fps", fps)
            .number("start", (start != 0.0).then_some(start));
        json.wrapped_numbers("origin", (origin != Point::ZERO).then_some(&origin.to_array()));
        json.key("objects").text("[");
        json
    }

    pub(super) fn end(mut self) -> Output<'a> {
        self.out.text("\n]}\n");
        self.out
    }

    pub(super) fn object(&mut self, shape: &Shape, object: &Object, lift: f64) -> Result<()> {
        let style = shape.style;
        self.out.text(std::mem::replace(&mut self.separator, ",\n"));
        self.out.text("{\"resolution\": ").display(object.resolution);
        self.name("name", shape.name.as_deref()).name("layer", shape.layer.as_deref());
        self.groups(&shape.groups)
            .word("fill", style.fill)
            .word("stroke", style.stroke)
            .number("stroke_width", object.stroke_width);
        for (key, opacity) in [("fill_opacity", style.fill_opacity), ("stroke_opacity", style.stroke_opacity)]
        {
            self.number(key, (opacity < 1.0).then_some(opacity));
        }
        self.flag("flat", object.flat).matrix(&object.matrix).number("lift", (lift > 0.0).then_some(lift));
        self.list("splines", &object.splines, |json, spline| json.spline(spline, object.resolution))?;
        if !object.motions.is_empty() {
            self.list("motions", &object.motions, Self::motion)?;
        }
        self.out.text("}");
        Ok(())
    }

    fn groups(&mut self, groups: &[Group]) -> &mut Self {
        for (index, group) in groups.iter().enumerate() {
            self.out.text(if index == 0 { ", \"groups\": [" } else { ", " }).text("{\"name\": ");
            self.quoted(&group.name).flag("layer", group.is_layer);
            self.member("instance", (group.instance > 0).then_some(group.instance), Output::display);
            self.out.text(if index + 1 == groups.len() { "}]" } else { "}" });
        }
        self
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

    fn spline(&mut self, spline: &Spline, shared_resolution: usize) -> usize {
        let kind = match spline.form {
            Form::Poly { .. } => "POLY",
            Form::Bezier(_) => "BEZIER",
            Form::Nurbs(_) => "NURBS",
        };
        self.out.text("\"type\": \"").text(kind).text("\"");
        self.flag("cyclic", spline.is_cyclic());
        let has_own = self.version > 1 && spline.resolution != shared_resolution;
        self.member("resolution", has_own.then_some(spline.resolution), Output::display);
        self.wrapped_numbers("width", spline.width.as_deref())
            .wrapped_numbers("tilt", spline.tilt.as_deref());
        match &spline.form {
            Form::Poly { points, .. } => self.points("points", points),
            Form::Bezier(handles) => {
                for (key, types) in ["left_types", "right_types"].into_iter().zip(&handles.types) {
                    let letters: Vec<u8> = types.iter().map(|&kind| kind as u8).collect();
                    self.key(key).text("\"").bytes(&letters).text("\"");
                }
                self.handles(handles)
            }
            Form::Nurbs(nurbs) => {
                self.key("order").display(nurbs.degree + 1);
                self.flag("endpoint", nurbs.mode.endpoint).flag("bezier", nurbs.mode.bezier);
                self.wrapped_numbers("weights", nurbs.weights.as_deref()).points("points", &nurbs.points)
            }
        }
    }

    fn motion(&mut self, motion: &Motion) -> usize {
        self.out.text("\"times\": ");
        self.lines(&motion.times, |out, &time| out.number(time));
        if let Some(Turns { keys, sides: [left, right] }) = &motion.turns {
            for (key, parts) in
                [("orientations", keys), ("orientations_left", left), ("orientations_right", right)]
            {
                self.wrapped_numbers(key, Some(parts.as_flattened()));
            }
        }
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
        self.wrapped_numbers("matrix", (*matrix != Transform::IDENTITY).then_some(&rows))
    }

    fn name(&mut self, key: &str, name: Option<&str>) -> &mut Self {
        if let Some(name) = name {
            self.key(key);
            self.quoted(name);
        }
        self
    }

    fn quoted(&mut self, name: &str) -> &mut Self {
        let out = self.out.text("\"");
        for unit in name.encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte @ b' '..=b'~') if !b"\"'\\".contains(&byte) => out.bytes(&[byte]),
                _ => out.display(format_args!("\\u{unit:04x}")),
            };
        }
        out.text("\"");
        self
    }

    fn wrapped_numbers(&mut self, key: &str, numbers: Option<&[f64]>) -> &mut Self {
        if let Some(numbers) = numbers {
            self.key(key);
            self.lines(numbers, |out, &number| out.number(number));
        }
        self
    }
}
