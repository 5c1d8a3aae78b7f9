//! Path data, drawn straight into the document's coordinates.
//!
//! The parser is this crate's own. usvg and the `svg` crate hold numbers in f32, and the parser of `svgtypes` that
//! resolves relative and smooth commands also turns arcs into cubics. This one resolves them in f64 as it scans, keeps
//! arcs, and hands back the text at the first fault for the warning.

use spline_core::{Arc, Contour, Curve, EndpointArc, Pen, Point, Result, Transform};

use super::scanner::Scanner;

/// A pen that is led in an element's user units, and draws in the document's.
pub(super) struct Outline<'a> {
    pen: &'a mut Pen,
    transform: &'a Transform,
    /// Whether every subpath is closed, as a fill closes it.
    always_closed: bool,
    /// Whether a subpath that is closed at once is a dot, as a round or square cap makes it.
    keeps_dots: bool,
    has_drawn: bool,
    start: Point,
    here: Point,
}

impl<'a> Outline<'a> {
    pub(super) fn new(pen: &'a mut Pen, transform: &'a Transform, always_closed: bool) -> Self {
        let (start, here) = (Point::ZERO, Point::ZERO);
        Self { pen, transform, always_closed, keeps_dots: false, has_drawn: false, start, here }
    }

    pub(super) fn keeping_dots(self, keeps_dots: bool) -> Self {
        Self { keeps_dots, ..self }
    }

    pub(super) fn move_to(&mut self, point: Point) -> Result<()> {
        if self.always_closed {
            self.pen.close()?;
        }
        (self.start, self.here, self.has_drawn) = (point, point, false);
        self.pen.move_to(self.transform.point(point))
    }

    #[inline]
    pub(super) fn segment<const DEGREE: usize>(&mut self, points: [Point; DEGREE]) -> Result<()> {
        (self.here, self.has_drawn) = (points[DEGREE - 1], true);
        self.pen.segment(points.map(|point| self.transform.point(point)))
    }

    /// An arc from where the pen is to `to`.
    pub(super) fn arc(&mut self, arc: Arc, to: Point) -> Result<()> {
        let [u, v] = arc.axes().map(|axis| self.transform.vector(axis));
        // Whatever was mirrored, the angles run anticlockwise, as CAD has them.
        let sign = u.cross(v).z.signum();
        let (start, sweep) = (arc.start_degrees() * sign + 0.0, arc.sweep_degrees() * sign);
        let arc = Arc::new(self.transform.point(arc.center()), [u, v * sign], start, sweep)?;
        self.curve(arc.into(), to)
    }

    pub(super) fn close(&mut self) -> Result<()> {
        self.here = self.start;
        self.pen.close()
    }

    pub(super) fn finish(mut self) -> Result<Vec<Contour>> {
        self.move_to(Point::ZERO)?;
        self.pen.finish()
    }

    /// Draws path data as far as it is sound, and returns the text from the first fault on.
    pub(super) fn path<'d>(&mut self, data: &'d str) -> Result<Option<&'d str>> {
        let mut scanner = Scanner::new(data);
        let (mut command, mut handle) = (None, Handle::None);
        while !scanner.rest().is_empty() {
            let rest = scanner.rest();
            let letter = scanner.byte(|byte| byte.is_ascii_alphabetic().then_some(byte));
            command = match (command, letter) {
                (None, Some(b'M' | b'm')) | (Some(_), Some(_)) => letter,
                (None, _) | (Some(b'Z' | b'z'), None) => None,
                (Some(b'M'), None) => Some(b'L'),
                (Some(b'm'), None) => Some(b'l'),
                (Some(_), None) => command,
            };
            match command.and_then(|command| self.command(command, &mut scanner, &mut handle)) {
                Some(drawn) => drawn?,
                None => return Ok(Some(rest)),
            }
        }
        Ok(None)
    }

    /// Draws one command, unless it or its numbers are faulty.
    #[inline]
    fn command(&mut self, command: u8, scanner: &mut Scanner, handle: &mut Handle) -> Option<Result<()>> {
        let here = self.here;
        let base = if command.is_ascii_lowercase() { here } else { Point::ZERO };
        let point = |scanner: &mut Scanner| scanner.numbers().map(|[x, y]| Point::xy(base.x + x, base.y + y));
        let before = std::mem::replace(handle, Handle::None);
        Some(match command.to_ascii_uppercase() {
            b'M' => self.move_to(point(scanner)?),
            b'L' => self.segment([point(scanner)?]),
            b'H' => self.segment([Point::xy(base.x + scanner.number()?, here.y)]),
            b'V' => self.segment([Point::xy(here.x, base.y + scanner.number()?)]),
            kind @ (b'C' | b'S') => {
                let first = match (kind, before) {
                    (b'C', _) => point(scanner)?,
                    (_, Handle::Cubic(last)) => here + (here - last),
                    _ => here,
                };
                let points = [first, point(scanner)?, point(scanner)?];
                *handle = Handle::Cubic(points[1]);
                self.segment(points)
            }
            kind @ (b'Q' | b'T') => {
                let control = match (kind, before) {
                    (b'Q', _) => point(scanner)?,
                    (_, Handle::Quadratic(last)) => here + (here - last),
                    _ => here,
                };
                *handle = Handle::Quadratic(control);
                self.segment([control, point(scanner)?])
            }
            b'A' => {
                let (radii, rotation_degrees) = (scanner.numbers()?, scanner.number()?);
                let (large, positive, to) = (scanner.flag()?, scanner.flag()?, point(scanner)?);
                self.endpoint_arc(EndpointArc { from: here, to, radii, rotation_degrees, large, positive })
            }
            b'Z' if self.keeps_dots && !self.has_drawn => self.segment([here]).and_then(|()| self.close()),
            b'Z' => self.close(),
            _ => return None,
        })
    }

    fn endpoint_arc(&mut self, ends: EndpointArc) -> Result<()> {
        match ends.to_curve()? {
            _ if ends.from == ends.to => Ok(()),
            Curve::Polyline(_) => self.segment([ends.to]),
            Curve::Arc(arc) => self.arc(arc, ends.to),
            flat => self.curve(flat.transformed(self.transform)?, ends.to),
        }
    }

    fn curve(&mut self, curve: Curve, to: Point) -> Result<()> {
        (self.here, self.has_drawn) = (to, true);
        self.pen.curve(curve, self.transform.point(to))
    }
}

/// The last handle of the command before, which `S` or `T` mirrors.
enum Handle {
    None,
    Quadratic(Point),
    Cubic(Point),
}
