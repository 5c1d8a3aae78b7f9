mod edges;
mod free_form;
mod matrix;
mod statement;

use spline_core::{Contour, Control, Document, MAX_DEGREE, Point, Polyline, Shape, Transform};
use spline_io::text::{self, quoted};
use spline_io::{Limits, Reading, Result, Up, WarningKind, Warnings};

use crate::DEFAULT_GROUP;
use edges::Edges;
use free_form::{Attributes, CurveType, FreeForm};
use statement::{Statement, statements};

spline_core::with_setters! {
    /// How to read an OBJ file.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
        /// The axis that is up in the file. Default: Y.
        pub up: Option<Up>,
    }
}

/// Whether `bytes` look like an OBJ file: near the start, a line is `v` and three numbers.
pub fn recognizes(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 16)]);
    statements(&head).take(32).any(|statement| {
        statement.keyword == "v"
            && statement.words().take_while(|word| word.parse::<f64>().is_ok()).count() >= 3
    })
}

/// Reads the lines and free-form curves of an OBJ file.
///
/// The elements of one object are one shape, whose layer is their group. Where there are no objects, each
/// group is a shape.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let mut warnings = Warnings::default();
    let text = text::decode(bytes, &mut warnings)?;
    let turn = options.up.unwrap_or(Up::Y).to_document();
    let mut reader = Reader { limits: options.limits, turn, warnings, ..Reader::default() };
    statements(&text).try_for_each(|statement| reader.statement(statement))?;
    if let Some(unfinished) = reader.free_form {
        return Err(unfinished.curv.error("the file is cut short: this curve has no `end`"));
    }
    reader.end_lines()?;
    reader.warn_of_the_whole(&text);
    Ok(Reading::new(Document::new(reader.shapes, None), reader.warnings))
}

#[derive(Default)]
struct Reader<'a> {
    limits: Limits,
    turn: Transform,
    vertices: Vec<Control>,

    // What holds until a statement changes it.
    object: Option<String>,
    group: Option<String>,
    attributes: Attributes<'a>,

    /// The `l` statements that are not yet contours.
    edges: Edges,
    free_form: Option<FreeForm<'a>>,
    /// Whether the last shape takes the next contour.
    shape_is_open: bool,

    shapes: Vec<Shape>,
    /// The points and the bytes of names in the shapes, which can be many times those in the file.
    points: usize,
    name_bytes: u64,
    /// The points that basis matrices have made, which can be many times those that they were given.
    matrix_points: usize,
    has_b_spline: bool,
    warnings: Warnings,
}

impl<'a> Reader<'a> {
    fn statement(&mut self, statement: Statement<'a>) -> Result<()> {
        if let ("curv" | "curv2" | "surf" | "l" | "o" | "g", Some(open)) =
            (statement.keyword, &self.free_form)
        {
            return Err(open.curv.error("this curve has no `end`"));
        }
        match statement.keyword {
            "v" => self.vertex(statement)?,
            "l" => self.line(statement)?,
            "curv" => self.start_curve(statement)?,
            "parm" => self.parameters(statement)?,
            "end" => self.end_curve()?,
            "cstype" => self.attributes.curve_type = Some(CurveType::parse(statement)?),
            "deg" => self.attributes.degree = Some(degree(statement)?),
            "bmat" => self.attributes.matrix.set_matrix(statement)?,
            "step" => self.attributes.matrix.set_step(statement)?,
            "o" | "g" => self.rename(statement)?,
            other => self.pass_over(other),
        }
        Ok(())
    }

    fn pass_over(&mut self, keyword: &str) {
        let (kind, message) = match keyword {
            "f" | "fo" => (WarningKind::LeftOut, "faces are left out"),
            "surf" => (WarningKind::LeftOut, "surfaces are left out"),
            "curv2" => (WarningKind::LeftOut, "curves on surfaces are left out"),
            "p" => (WarningKind::LeftOut, "single points are left out"),
            "call" | "csh" => (WarningKind::NotApplied, "`call` and `csh` are not followed"),
            "usemtl" => (WarningKind::NotApplied, "materials are not read"),
            // These serve faces, surfaces, and the drawing of them.
            "vt" | "vn" | "vp" | "s" | "mg" | "mtllib" | "maplib" | "usemap" | "trim" | "hole" | "scrv"
            | "sp" | "con" | "bevel" | "c_interp" | "d_interp" | "lod" | "shadow_obj" | "trace_obj"
            | "ctech" | "stech" => return,
            _ => {
                let message = format!("the unknown statement {} is skipped", quoted(keyword));
                return self.warnings.add(WarningKind::Invalid, message);
            }
        };
        self.warnings.add(kind, message);
    }

    fn vertex(&mut self, statement: Statement) -> Result<()> {
        let (mut numbers, mut count) = ([0.0; 4], 0);
        for word in statement.words() {
            let number = statement.number(word)?;
            if let Some(slot) = numbers.get_mut(count) {
                *slot = number;
            }
            count += 1;
        }
        let [x, y, z, fourth] = numbers;
        let weight = match count {
            4 => fourth,
            // Three or four more numbers are a colour.
            3 | 6 | 7 => 1.0,
            _ => {
                let message =
                    format!("a vertex is x, y, z and perhaps a weight, but this has {count} numbers");
                return Err(statement.error(message));
            }
        };
        self.limits.check_points(self.vertices.len() + 1)?;
        self.vertices.push(Control { point: self.turn.point(Point::new(x, y, z)), weight });
        Ok(())
    }

    /// The place in `vertices` that `word` refers to. It counts as one more point of the document.
    fn index(&mut self, statement: Statement, word: &str) -> Result<usize> {
        self.points += 1;
        self.limits.check_points(self.points)?;
        let count = self.vertices.len();
        let index = match word.split_once('/').map_or(word, |(vertex, _texture)| vertex).parse::<isize>() {
            Ok(number) if number < 0 => count.checked_add_signed(number),
            Ok(number) => number.unsigned_abs().checked_sub(1).filter(|&index| index < count),
            Err(_) => return Err(statement.error_at(word, format!("{} is not a vertex index", quoted(word)))),
        };
        index.ok_or_else(|| {
            statement
                .error_at(
                    word,
                    format!("the index {} is out of range: {count} vertices come before it", quoted(word)),
                )
                .with_help("indices count from 1, or back from -1")
        })
    }

    fn line(&mut self, statement: Statement) -> Result<()> {
        let mut words = statement.words();
        let (Some(first), Some(_)) = (words.next(), words.clone().next()) else {
            return Err(statement.error("a line needs at least 2 vertices"));
        };
        let first = self.index(statement, first)?;
        self.points -= usize::from(self.edges.move_to(first));
        for word in words {
            let index = self.index(statement, word)?;
            self.edges.line_to(index);
        }
        Ok(())
    }

    fn end_lines(&mut self) -> Result<()> {
        for mut path in std::mem::take(&mut self.edges).into_paths() {
            let closed = edges::is_loop(&path);
            path.truncate(path.len() - usize::from(closed));
            let polyline = Polyline::new(path.into_iter().map(|index| self.vertices[index].point))?;
            self.add(if closed { polyline.closed() } else { polyline }.into())?;
        }
        Ok(())
    }

    fn start_curve(&mut self, curv: Statement<'a>) -> Result<()> {
        self.end_lines()?;
        let mut words = curv.words();
        let (Some(from), Some(to)) = (words.next(), words.next()) else {
            return Err(curv.error("`curv` needs the two ends of its range, and then its vertices"));
        };
        let range = [curv.number(from)?, curv.number(to)?];
        let controls = words.map(|word| self.index(curv, word).map(|index| self.vertices[index]));
        let controls = controls.collect::<Result<_>>()?;
        self.free_form = Some(FreeForm { curv, range, controls, parm: None, parameters: Vec::new() });
        Ok(())
    }

    fn parameters(&mut self, parm: Statement<'a>) -> Result<()> {
        // Surfaces have these too.
        let Some(curve) = &mut self.free_form else { return Ok(()) };
        let mut words = parm.words();
        if words.next() != Some("u") {
            return Err(parm.error("the parameter values of a curve start with `parm u`"));
        }
        curve.parm.get_or_insert(parm);
        for word in words {
            self.limits.check_points(curve.parameters.len().saturating_sub(MAX_DEGREE))?;
            curve.parameters.push(parm.number(word)?);
        }
        Ok(())
    }

    fn end_curve(&mut self) -> Result<()> {
        let Some(free_form) = self.free_form.take() else { return Ok(()) };
        for curve in
            free_form.curves(&self.attributes, (self.limits, &mut self.matrix_points), &mut self.warnings)?
        {
            self.has_b_spline |= curve.kind() == spline_core::Kind::BSpline;
            let contour = Contour::from(curve);
            self.add(if contour.ends_meet() { contour.closed() } else { contour })?;
        }
        Ok(())
    }

    fn rename(&mut self, statement: Statement) -> Result<()> {
        self.end_lines()?;
        self.shape_is_open = false;
        if statement.keyword == "o" {
            self.object = statement.name();
        } else {
            // Blender's older exporter ends a group with `g (null)`.
            self.group = statement.name().filter(|name| name != DEFAULT_GROUP && name != "(null)");
        }
        Ok(())
    }

    fn add(&mut self, contour: Contour) -> Result<()> {
        if let Some(shape) = self.shapes.last_mut().filter(|_| self.shape_is_open) {
            shape.contours.push(contour);
            return Ok(());
        }
        let mut names = self.object.iter().chain(&self.group);
        self.name_bytes += names.clone().map(|name| name.len() as u64).sum::<u64>();
        self.limits.check_inflated(self.name_bytes)?;
        let mut shape = Shape::from(contour);
        (shape.name, shape.layer) = (names.next().cloned(), names.next().cloned());
        self.shape_is_open = shape.name.is_some();
        self.shapes.push(shape);
        Ok(())
    }

    fn warn_of_the_whole(&mut self, text: &str) {
        if self.shapes.is_empty() {
            self.warnings.add_count(
                WarningKind::LeftOut,
                "vertices on no line or curve",
                self.vertices.len(),
            );
        }
        let version = text.strip_prefix("# Blender ").map(|rest| rest.trim_start_matches('v'));
        let major = version.and_then(|version| version.split_once('.')?.0.parse::<u32>().ok());
        if let Some(major) = major.filter(|_| self.has_b_spline) {
            let knots = if major < 5 { ", and before 5.0 can write wrong knots" } else { "" };
            let message = format!(
                "Blender leaves the weights out of an OBJ file{knots}; the splinecast add-on keeps the curve"
            );
            self.warnings.add(WarningKind::Invalid, message);
        }
    }
}

/// The first number of `deg`. A second one is for surfaces.
fn degree(statement: Statement) -> Result<usize> {
    let degree = statement.words().next().and_then(|word| word.parse().ok());
    degree.ok_or_else(|| statement.error("`deg` needs a whole number"))
}
