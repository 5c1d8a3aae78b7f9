//! The attributes and CSS properties that the reader knows.

macro_rules! keys {
    ($($key:ident = $name:literal,)+) => {
        /// The order matters: plain attributes, then geometry, then properties, and those of text last.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Key {
            $($key),+
        }

        impl Key {
            #[inline]
            pub(super) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$key),)+
                    _ => None,
                }
            }

            pub(super) fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }
        }
    };
}

keys! {
    Id = "id", Style = "style", Points = "points",
    X1 = "x1", Y1 = "y1", X2 = "x2", Y2 = "y2",
    ViewBox = "viewBox", PreserveAspectRatio = "preserveAspectRatio",
    RequiredExtensions = "requiredExtensions", SystemLanguage = "systemLanguage",

    D = "d", X = "x", Y = "y", Width = "width", Height = "height",
    Cx = "cx", Cy = "cy", R = "r", Rx = "rx", Ry = "ry",

    Transform = "transform", TransformOrigin = "transform-origin", TransformBox = "transform-box",
    Display = "display", Visibility = "visibility", Overflow = "overflow", Opacity = "opacity",
    Color = "color", StopColor = "stop-color", StopOpacity = "stop-opacity",
    Fill = "fill", FillRule = "fill-rule", FillOpacity = "fill-opacity",
    Stroke = "stroke", StrokeWidth = "stroke-width", StrokeOpacity = "stroke-opacity",
    StrokeDasharray = "stroke-dasharray", VectorEffect = "vector-effect",
    ClipPath = "clip-path", Mask = "mask", Filter = "filter",
    Marker = "marker", MarkerStart = "marker-start", MarkerMid = "marker-mid", MarkerEnd = "marker-end",

    Font = "font", FontFamily = "font-family", FontSize = "font-size", FontStyle = "font-style",
    FontWeight = "font-weight", FontStretch = "font-stretch", FontVariant = "font-variant",
    FontKerning = "font-kerning", FontVariationSettings = "font-variation-settings",
    LetterSpacing = "letter-spacing", WordSpacing = "word-spacing", TextAnchor = "text-anchor",
    TextDecoration = "text-decoration", WritingMode = "writing-mode", Direction = "direction",
    BaselineShift = "baseline-shift", DominantBaseline = "dominant-baseline",
    AlignmentBaseline = "alignment-baseline", WhiteSpace = "white-space",
}

impl Key {
    /// Whether only SVG 2 lets CSS set it, which editors do not follow.
    pub(super) fn is_geometry(self) -> bool {
        (Self::D..=Self::Ry).contains(&self)
    }

    /// Whether CSS can set it.
    pub(super) fn is_property(self) -> bool {
        self >= Self::D
    }
}
