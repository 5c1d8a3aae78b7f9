use spline_core::{Ends, Kind, Preset, Tcb};
use spline_io::{Accuracy, Limits};

use crate::Columns;

spline_core::with_setters! {
    /// How to read a point list.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large the input may be.
        pub limits: Limits,
        /// What the points describe.
        pub curve: CurveOptions,
        /// What each column holds. This overrides a header. Default: as the header says, or x, y and z.
        pub columns: Option<Columns>,
        /// The decimal mark. Default: whichever the file can be read with.
        pub decimal: Option<Decimal>,
        /// What an empty row or a repeated header means. Default: nothing under a header or where every row is followed by one,
        /// and otherwise the end of a curve.
        pub blank_lines: Option<BlankLines>,
    }
}

spline_core::with_setters! {
    /// What a list of points describes. A setting that the kind has no use for gives a warning.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct CurveOptions {
        /// Any kind but an arc. Default: Catmull-Rom.
        pub kind: Option<Kind>,
        /// The power of each chord's length that times it: 0 is uniform, 0.5 centripetal and 1 chordal.
        /// Default: that of the kind or the preset.
        pub alpha: Option<f64>,
        /// The tension of a Catmull-Rom spline. Default: 0, or that of the preset.
        pub tension: Option<f64>,
        /// The rule for the ends of an open spline. Default: that of the kind or the preset.
        pub ends: Option<Ends>,
        /// Another tool's Catmull-Rom spline. Default: none.
        pub preset: Option<Preset>,
        /// The degree of a B-spline or a Bézier chain. Default: 3.
        pub degree: Option<usize>,
        /// Whether each curve is a loop. Default: no.
        pub closed: bool,
        /// The tension, continuity and bias of a Kochanek-Bartels spline. Default: 0 each.
        pub tcb: Option<Tcb>,
    }
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// `2.5`
    Point,
    /// `2,5`
    Comma,
}

/// What an empty row among the points means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlankLines {
    /// It ends a curve.
    Split,
    /// Nothing.
    Ignore,
}

spline_core::with_setters! {
    /// How to write a point list.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// How closely to follow the curves.
        pub accuracy: Accuracy,
        /// Write points at equal arc length, this far apart along the curve, in the document's unit. Default: none.
        pub spacing: Option<f64>,
        /// Write this many points of each contour, two or more, at equal arc lengths. A loop then repeats its first.
        /// Default: none.
        pub count: Option<usize>,
        /// Write the points that define each curve, with a note on how to read them back. Default: no, write
        /// a polyline within the tolerance.
        pub own_points: bool,
        /// The syntax. Default: CSV.
        pub layout: Layout,
    }
}

/// The syntax of a written point list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Commas between the cells, as in `.csv`.
    #[default]
    Comma,
    /// Tabs, as in `.tsv`.
    Tab,
    /// Spaces, as in `.xyz`, with the header behind a `#`.
    Space,
    /// JSON arrays.
    Json,
    /// The three coordinates of one curve and nothing else, as in the `.sldcrv` of SolidWorks.
    SolidWorks,
}
