mod curves;
mod path;
mod vector;

use serde_json::value::RawValue;
use spline_core::{Contour, Document, FillRule, MAX_MAGNITUDE, Point, Shape};
use spline_io::json::{Cursor, Object};
use spline_io::text::{self, quoted};
use spline_io::{Error, ErrorKind, Limits, Reading, Result, WarningKind, Warnings, json};

use crate::PLAIN_FILL;
use path::Path;
use vector::Vector;

/// Each level scans all that is within it again, and three.js itself loads no path within a path.
const MAX_DEPTH: usize = 8;

spline_core::with_setters! {
    /// How to read the JSON of three.js.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
    }
}

/// What the `type` of an object stands for.
#[derive(Clone, Copy)]
enum Class {
    /// A line or a Bézier, with the keys of its points.
    Span(&'static [&'static str]),
    CatmullRom,
    Spline,
    Ellipse,
    Nurbs,
    Path,
    Tube,
}

impl Class {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "LineCurve" | "LineCurve3" => Self::Span(&["v1", "v2"]),
            "QuadraticBezierCurve" | "QuadraticBezierCurve3" => Self::Span(&["v0", "v1", "v2"]),
            "CubicBezierCurve" | "CubicBezierCurve3" => Self::Span(&["v0", "v1", "v2", "v3"]),
            "CatmullRomCurve3" => Self::CatmullRom,
            "SplineCurve" => Self::Spline,
            "EllipseCurve" | "ArcCurve" => Self::Ellipse,
            // The add-on class keeps the type of its base class.
            "Curve" | "NURBSCurve" => Self::Nurbs,
            "CurvePath" | "Path" | "Shape" => Self::Path,
            "TubeGeometry" => Self::Tube,
            _ => return None,
        })
    }
}

/// Whether `bytes` are JSON that three.js wrote, or in which some `type` is one of its curve classes.
pub fn recognizes(bytes: &[u8]) -> bool {
    const KEY: &str = "\"type\"";
    let class_at = |at: usize| {
        let value = bytes[at + KEY.len()..].trim_ascii_start().strip_prefix(b":")?.trim_ascii_start();
        Class::named(str::from_utf8(value.strip_prefix(b"\"")?.split(|&byte| byte == b'"').next()?).ok()?)
    };
    let is_saved_by_three =
        || json::has_key(bytes, "generator") && memchr::memmem::find(bytes, b".toJSON\"").is_some();
    json::is_json(bytes)
        && (memchr::memmem::find_iter(bytes, KEY).any(|at| class_at(at).is_some()) || is_saved_by_three())
}

/// Reads what `toJSON()` gives for a curve, a path, a shape or a tube, or an array of those. Each is one shape.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let mut warnings = Warnings::default();
    let text = &*text::decode(bytes, &mut warnings)?;
    let whole = Cursor::new(text, text.trim_ascii_start());
    let sources = if whole.source().starts_with('[') { whole.items()? } else { vec![whole] };
    let mut reader = Reader { limits: options.limits, points: 0, warnings };
    let mut shapes = Vec::new();
    for source in sources {
        shapes.extend(reader.shape(&curve_object(source)?)?);
    }
    Ok(Reading::new(Document::new(shapes, None), reader.warnings))
}

fn curve_object(value: Cursor) -> Result<Object> {
    if !value.source().starts_with('{') {
        return Err(value.blame(Error::invalid("expected an object, as toJSON() gives for a curve")));
    }
    value.object()
}

struct Reader {
    limits: Limits,
    points: usize,
    warnings: Warnings,
}

impl Reader {
    fn shape(&mut self, object: &Object) -> Result<Option<Shape>> {
        if object.get("object").is_some() && object.get("type").is_none() {
            return Err(object
                .error("object", "this is a three.js scene or object, not a curve")
                .with_help("save curve.toJSON(), or geometry.toJSON() of a tube, or an array of those"));
        }
        let is_area = object.optional::<String>("type")?.is_some_and(|class| class == "Shape");
        let outline = |contours| if is_area { path::closed(contours) } else { contours };
        let mut shape = Shape::new(outline(self.contours(object)?));
        shape.name = object.optional("name")?.filter(|name: &String| !name.is_empty());
        for hole in object.optional::<Vec<&RawValue>>("holes")?.unwrap_or_default() {
            shape.contours.extend(outline(self.contours(&curve_object(object.part(hole))?)?));
        }
        if is_area {
            // A hole is one whichever way round it runs.
            (shape.style.fill, shape.style.fill_rule) = (Some(PLAIN_FILL), FillRule::EvenOdd);
        }
        Ok(Some(shape).filter(|shape| !shape.contours.is_empty()))
    }

    fn contours(&mut self, object: &Object) -> Result<Vec<Contour>> {
        let mut path = Path::default();
        self.add(object, &mut path, 1)?;
        Ok(path.into_contours()?)
    }

    fn add(&mut self, object: &Object, path: &mut Path, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            let message = format!("the nesting of paths passes the limit of {MAX_DEPTH} levels");
            return Err(object.blame("type", Error::new(ErrorKind::Limit, message)));
        }
        match self.class(object)? {
            Some(Class::Tube) => {
                self.add(&curve_object(object.part(object.required("path")?))?, path, depth + 1)
            }
            Some(Class::Path) => {
                let (mut own, children) = (Path::default(), object.required::<Vec<&RawValue>>("curves")?);
                if children.is_empty() {
                    self.warnings.add(WarningKind::LeftOut, "a path with no curves is left out");
                }
                for child in children {
                    self.add(&curve_object(object.part(child))?, &mut own, depth + 1)?;
                }
                if object.optional("autoClose")? == Some(true) {
                    own.close()?;
                }
                Ok(path.add_curves(own.into_curves()?)?)
            }
            Some(class) => self.add_curve(class, object, path),
            None => Ok(()),
        }
    }

    /// Nothing, for a geometry that holds no curve.
    fn class(&mut self, object: &Object) -> Result<Option<Class>> {
        let name: String = object.required("type")?;
        match Class::named(&name) {
            None if name.ends_with("Geometry") => {
                self.warnings.add(WarningKind::LeftOut, format!("{} is not a curve", quoted(&name)));
                Ok(None)
            }
            None => Err(object.error("type", format!("unknown curve type {}", quoted(&name)))),
            Some(Class::Nurbs) if object.get("controlPoints").is_none() => Err(object
                .error("type", "this curve has no `controlPoints`")
                .with_help("toJSON() leaves out the shape of a curve that is defined by its own getPoint()")),
            class => Ok(class),
        }
    }

    fn add_curve(&mut self, class: Class, object: &Object, path: &mut Path) -> Result<()> {
        let list = object.get("points").or(object.get("controlPoints")).map(Cursor::source);
        self.points += match class {
            Class::Span(keys) => keys.len(),
            _ => list.map_or(1, |list| memchr::memchr_iter(b'[', list.as_bytes()).skip(1).count()),
        };
        self.limits.check_points(self.points)?;
        let curves = match class {
            Class::Span(keys) => {
                let points = keys.iter().map(|key| point(object, key)).collect::<Result<Vec<_>>>()?;
                return Ok(path.add_span(&points)?);
            }
            Class::CatmullRom => vec![curves::catmull_rom(object)?],
            Class::Spline => vec![curves::spline_curve(object)?],
            Class::Ellipse => Vec::from_iter(curves::ellipse(object)?),
            _ => curves::nurbs(object, &mut self.warnings)?,
        };
        if curves.is_empty() {
            self.warnings.add(WarningKind::LeftOut, "an ellipse that runs through no angle is left out");
        }
        Ok(path.add_curves(curves)?)
    }
}

fn point(object: &Object, key: &str) -> Result<Point> {
    let point = Point::from(object.required::<Vector>(key)?);
    if point.max_norm() > MAX_MAGNITUDE {
        return Err(object.error(key, format!("`{key}` is beyond the limit of ±1e50")));
    }
    Ok(point)
}
