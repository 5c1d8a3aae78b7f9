/// Which entities to write, and so which programs can read the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// For full CAD programs: each SPLINE has its own degree and weights, beside LINE, ARC, CIRCLE,
    /// ELLIPSE and LWPOLYLINE.
    #[default]
    Exact,
    /// For LibreCAD and Inkscape: the same, but each SPLINE is an open, unweighted cubic with no corner.
    Compatible,
    /// For FreeCAD, OpenSCAD and CNC: R12 with LINE, ARC and CIRCLE, tangent wherever the curve is smooth.
    Arcs,
    /// For laser and CAM software: R12 with one POLYLINE of lines and tangent arcs for each contour.
    Polylines,
    /// For KiCad, and almost anything: R12 with one POLYLINE of lines for each contour.
    Lines,
}

impl Profile {
    /// Every profile.
    pub const ALL: &[Self] = &[Self::Exact, Self::Compatible, Self::Arcs, Self::Polylines, Self::Lines];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Compatible => "compatible",
            Self::Arcs => "arcs",
            Self::Polylines => "polylines",
            Self::Lines => "lines",
        }
    }

    /// Whether it holds only a view in one plane.
    pub fn is_flat(self) -> bool {
        self.is_r12()
    }

    pub(crate) fn is_r12(self) -> bool {
        matches!(self, Self::Arcs | Self::Polylines | Self::Lines)
    }
}
