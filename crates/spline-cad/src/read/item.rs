//! What a block holds.

use std::fmt::Display;
use std::rc::Rc;

use spline_core::{Color, Contour, Transform};
use spline_io::Error;

use super::Fault;

/// A layer, which may lie within another.
#[derive(Debug, PartialEq)]
pub struct Layer {
    /// Any text.
    pub name: std::sync::Arc<str>,
    /// The layer around it.
    pub parent: Option<Rc<Self>>,
}

impl Layer {
    /// A layer within no other.
    pub fn new(name: &str) -> Rc<Self> {
        Rc::new(Self { name: name.into(), parent: None })
    }
}

/// How an item is named and drawn. What it lacks, it takes from whatever holds it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Appearance {
    /// Its name.
    pub name: Option<Rc<str>>,
    /// Its layer.
    pub layer: Option<Rc<Layer>>,
    /// Its colour.
    pub color: Option<Color>,
    /// Whether that colour yields to the holder's.
    pub defers_color: bool,
    /// Whether it is drawn with a pattern.
    pub is_dashed: bool,
    /// Whether it is hidden.
    pub is_hidden: bool,
}

impl Appearance {
    pub(super) fn text_length(&self) -> usize {
        self.name.as_deref().map_or(0, str::len) + self.layer.as_ref().map_or(0, |layer| layer.name.len())
    }

    /// This look, completed by that of what holds it.
    pub fn within(&self, outer: &Self) -> Self {
        Self {
            name: self.name.as_ref().or(outer.name.as_ref()).cloned(),
            layer: self.layer.as_ref().or(outer.layer.as_ref()).cloned(),
            color: if self.defers_color { outer.color.or(self.color) } else { self.color.or(outer.color) },
            defers_color: false,
            is_dashed: self.is_dashed || outer.is_dashed,
            is_hidden: self.is_hidden || outer.is_hidden,
        }
    }
}

/// Something that is no curve, or none that can be read.
#[derive(Clone, Debug, PartialEq)]
pub enum Omission {
    /// The faces of solids, whose edges are read.
    Faces,
    /// Surfaces that have no edges of their own.
    Surfaces,
    /// Meshes.
    Meshes,
    /// Loose points.
    Points,
    /// Notes, dimensions and the like.
    Annotation,
    /// Lines and conics that run on for ever.
    Endless,
    /// Curves that are given only in the parameters of a surface.
    OnSurface,
    /// A part or block in the file of this name.
    External(String),
    /// Other things, in the plural.
    Other(String),
}

impl Omission {
    pub(super) fn message(&self) -> String {
        let things = match self {
            Self::Faces => return "faces were left out; only their edges are read".to_owned(),
            Self::External(name) => {
                return format!("{} is another file, and was not opened", spline_io::text::quoted(name));
            }
            Self::Surfaces => "surfaces with no edges of their own",
            Self::Meshes => "meshes",
            Self::Points => "points",
            Self::Annotation => "notes, dimensions and other annotation",
            Self::Endless => "lines and conics with no ends",
            Self::OnSurface => "borders that are given only in the parameters of a surface",
            Self::Other(things) => things,
        };
        format!("{things} were left out")
    }
}

/// What an item is.
#[derive(Debug)]
pub enum Content {
    /// The contours of one shape.
    Contours(Vec<Contour>),
    /// The block of this number, and where it is placed.
    Instance(usize, Box<Transform>),
    /// This many things that are left out.
    LeftOut(Omission, usize),
    /// Something that was skipped, and the warning for it.
    Faulty(String),
}

impl Content {
    /// What stands for a `subject` that cannot be read, unless its fault is fatal.
    pub fn skipped(subject: impl Display, fault: Fault) -> Result<Self, Error> {
        match fault {
            Fault::Local(why) => Ok(Self::Faulty(format!("{subject} was skipped: {why}"))),
            Fault::Fatal(error) => Err(error),
        }
    }

    /// These `contours`, moved by `transform`.
    pub fn placed(mut contours: Vec<Contour>, transform: &Transform) -> Result<Self, Fault> {
        if *transform != Transform::IDENTITY {
            for contour in &mut contours {
                *contour = contour.transformed(transform)?;
            }
        }
        Ok(Self::Contours(contours))
    }
}

impl From<Omission> for Content {
    fn from(omission: Omission) -> Self {
        Self::LeftOut(omission, 1)
    }
}

/// One thing in a block.
#[derive(Debug)]
pub struct Item {
    /// How it is named and drawn.
    pub appearance: Appearance,
    /// What it is.
    pub content: Content,
}

impl Item {
    /// Adds a face or an edge to `parts`, which holds one solid. Edges that look alike make one shape.
    pub fn gather(self, parts: &mut Vec<Self>) {
        // Faces and edges alternate, and the search must not grow with the solid.
        for part in parts.iter_mut().rev().take(4).filter(|part| part.appearance == self.appearance) {
            match (&mut part.content, &self.content) {
                (Content::LeftOut(kind, count), Content::LeftOut(own, more)) if kind == own => {
                    *count += more;
                    return;
                }
                (Content::Contours(contours), Content::Contours(_)) => {
                    if let Content::Contours(more) = self.content {
                        contours.extend(more);
                    }
                    return;
                }
                _ => {}
            }
        }
        parts.push(self);
    }
}
