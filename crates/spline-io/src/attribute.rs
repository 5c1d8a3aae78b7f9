//! All that a document holds beside its geometry, and what is said when a format has no place for it.

use spline_core::{Contour, Document, LineCap, LineJoin, Point, Shape, Span, Tracks};

use crate::{Flag, Message, WarningKind, Warnings, message};

/// Makes the enum and its table from one list, so that no attribute can be missing from either.
macro_rules! attributes {
    ($($(#[$doc:meta])* $variant:ident: $words:literal, $loss:ident, $user:ident($is_used:expr);)+) => {
        /// Something that a document holds beside its geometry, and that a format may have no place for.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Attribute {
            $($(#[$doc])* $variant),+
        }

        impl Attribute {
            /// Every attribute.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// What a warning calls it.
            pub fn words(self) -> &'static str {
                match self {
                    $(Self::$variant => $words),+
                }
            }

            /// Whether losing it is a warning or only a note.
            fn loss(self) -> WarningKind {
                match self {
                    $(Self::$variant => WarningKind::$loss),+
                }
            }

            fn user(self) -> User {
                match self {
                    $(Self::$variant => User::$user($is_used)),+
                }
            }
        }
    };
}

/// What uses an attribute, and how to tell that it does.
enum User {
    Shape(fn(&Shape) -> bool),
    Document(fn(&Document) -> bool),
}

attributes! {
    /// The names of shapes.
    Name: "names", NotKept, Shape(|shape| shape.name.is_some());
    /// The layers of shapes.
    Layer: "layers", NotKept, Shape(|shape| shape.layer.is_some());
    /// Stroke colours.
    Stroke: "stroke colours", NotKept, Shape(|shape| shape.style.stroke.is_some());
    /// Stroke widths.
    StrokeWidth: "stroke widths", NotKept, Shape(|shape| shape.style.stroke_width.is_some());
    /// Fills, with their rule.
    Fill: "fills", NotKept, Shape(|shape| shape.style.fill.is_some());
    /// The times given to a curve's points.
    Times: "times", NotKept, Shape(|shape| shape.curves().any(|curve| curve.times().is_some()));
    /// The named groups around shapes, and the layers around sublayers.
    Groups: "groups", Advice, Shape(|shape| !shape.groups.is_empty());
    /// The opacity of strokes and fills.
    Opacity: "opacity", NotKept, Shape(|shape| shape.style.stroke_opacity.min(shape.style.fill_opacity) < 1.0);
    /// How strokes end and turn corners.
    CapsAndJoins: "caps and joins", Advice, Shape(|shape| shape.style.line_cap.is_some() || shape.style.line_join.is_some());
    /// The patterns of dashed strokes.
    Dashes: "dashes", NotKept, Shape(|shape| shape.dashes.is_some());
    /// The page.
    Page: "the page", Advice, Document(|document| document.page.is_some());
    /// The colour behind all shapes.
    Background: "the background", Advice, Document(|document| document.page.is_some_and(|page| page.background.is_some()));
    /// Widths that vary along a contour.
    Width: "widths along a curve", NotKept, Shape(|shape| has_track(shape, |tracks| tracks.width.is_some()));
    /// Tilts along a contour.
    Tilt: "tilts", NotKept, Shape(|shape| has_track(shape, |tracks| tracks.tilt.is_some()));
    /// The orientations of an object that moves along a contour.
    Orientation: "orientations", NotKept, Shape(|shape| has_track(shape, |tracks| tracks.orientation.is_some()));
}

fn has_track(shape: &Shape, has: fn(&Tracks) -> bool) -> bool {
    shape.contours.iter().any(|contour| has(contour.tracks()))
}

/// Whether the tangent jumps anywhere.
fn has_corners(contour: &Contour) -> bool {
    let directions =
        |span: Span| [0.0, 1.0].map(|t| span.derivative_at(t, 1).direction().unwrap_or_default());
    let again = contour.spans().take(usize::from(contour.is_closed()));
    let mut arriving = None;
    contour.spans().chain(again).map(directions).any(|[leaving, next]| {
        arriving.replace(next).is_some_and(|arriving: Point| arriving.dot(leaving) < 0.999)
    })
}

impl Attribute {
    /// Whether `document` uses it.
    pub fn is_in(self, document: &Document) -> bool {
        match self.user() {
            User::Shape(uses) => document.shapes.iter().any(uses),
            User::Document(uses) => uses(document),
        }
    }

    fn is_on(self, shape: &Shape) -> bool {
        matches!(self.user(), User::Shape(uses) if uses(shape))
    }

    /// Whether anyone could tell that `shape` has lost it, along with the others that are `lost`.
    fn is_missed_on(self, shape: &Shape, lost: &[Self]) -> bool {
        let (style, is_stroked) = (shape.style, shape.style.stroke.is_some() || shape.style.fill.is_none());
        self.is_on(shape)
            && match self {
                Self::StrokeWidth | Self::Dashes => is_stroked,
                Self::Opacity => {
                    is_stroked && style.stroke_opacity < 1.0
                        || style.fill.is_some() && style.fill_opacity < 1.0
                }
                // A line with no width has neither, and one that states none is drawn with round ones.
                Self::CapsAndJoins => {
                    let has_ends =
                        || shape.dashes.is_some() || shape.contours.iter().any(|one| !one.is_closed());
                    let caps = || style.line_cap.is_some_and(|cap| cap != LineCap::Round) && has_ends();
                    let joins = || {
                        style.line_join.is_some_and(|join| join != LineJoin::Round)
                            && shape.contours.iter().any(has_corners)
                    };
                    is_stroked && !lost.contains(&Self::StrokeWidth) && (caps() || joins())
                }
                _ => true,
            }
    }
}

impl Warnings {
    /// Records, in one warning, which of the `attributes` that `format` has no place for the
    /// document has. The count is of the shapes that lose any.
    pub fn add_not_kept(&mut self, document: &Document, format: &str, attributes: &[Attribute]) {
        let lost: Vec<Attribute> = attributes.iter().copied().filter(|lost| lost.is_in(document)).collect();
        self.add_lost(document, &format.into(), &lost);
    }

    /// One warning for the `lost` attributes that change the picture, and one note for the others. What no
    /// one would miss is not told.
    pub(crate) fn add_lost(&mut self, document: &Document, format: &Message, lost: &[Attribute]) {
        let is_missed = |attribute: &Attribute| match attribute.user() {
            User::Shape(_) => document.shapes.iter().any(|shape| attribute.is_missed_on(shape, lost)),
            User::Document(_) => true,
        };
        for kind in [WarningKind::NotKept, WarningKind::Advice] {
            let missed: Vec<Attribute> =
                lost.iter().copied().filter(|lost| lost.loss() == kind).filter(is_missed).collect();
            if missed.is_empty() {
                continue;
            }
            let losers =
                document.shapes.iter().filter(|shape| missed.iter().any(|one| one.is_missed_on(shape, lost)));
            let words = Message::joined(missed.iter().map(|one| one.words()), ", ");
            let mut message = message!["not kept in ", format.clone(), ": ", words];
            if missed.contains(&Attribute::Dashes) {
                message = message![message, "; ", Flag("cut-dashes"), " makes each dash a path"];
            }
            self.add_count(kind, message, losers.count().max(1));
        }
    }
}
