//! The attributes and CSS properties that the reader knows.

macro_rules! keys {
    ($($key:ident = $name:literal,)+) => {
        /// The order matters: plain attributes, geometry, what only CSS sets, other properties, and those of text.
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
    PathLength = "pathLength", RefX = "refX", RefY = "refY", Orient = "orient",
    MarkerWidth = "markerWidth", MarkerHeight = "markerHeight",

    D = "d", X = "x", Y = "y", Width = "width", Height = "height",
    Cx = "cx", Cy = "cy", R = "r", Rx = "rx", Ry = "ry",

    Transform = "transform", TransformOrigin = "transform-origin", TransformBox = "transform-box",
    Translate = "translate", Rotate = "rotate", Scale = "scale",
    Variable = "--", Animation = "animation", AnimationName = "animation-name",
    Background = "background", BackgroundColor = "background-color", MixBlendMode = "mix-blend-mode",

    Display = "display", Visibility = "visibility", Overflow = "overflow", Opacity = "opacity",
    Color = "color", StopColor = "stop-color", StopOpacity = "stop-opacity",
    Fill = "fill", FillRule = "fill-rule", FillOpacity = "fill-opacity",
    Stroke = "stroke", StrokeWidth = "stroke-width", StrokeOpacity = "stroke-opacity",
    StrokeLinecap = "stroke-linecap", StrokeLinejoin = "stroke-linejoin", StrokeMiterlimit = "stroke-miterlimit",
    StrokeDasharray = "stroke-dasharray", StrokeDashoffset = "stroke-dashoffset",
    VectorEffect = "vector-effect", PaintOrder = "paint-order",
    ClipPath = "clip-path", ClipRule = "clip-rule", Mask = "mask", MaskImage = "mask-image",
    MaskType = "mask-type", Filter = "filter",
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
    /// Whether CSS sets it only on a path or a basic shape.
    pub(super) fn is_geometry(self) -> bool {
        (Self::D..=Self::Ry).contains(&self)
    }

    /// Whether CSS can set it.
    pub(super) fn is_property(self) -> bool {
        self >= Self::D
    }

    /// Whether an attribute can set it.
    pub(super) fn is_attribute(self) -> bool {
        !(Self::Translate..=Self::MixBlendMode).contains(&self)
    }

    /// What the keyword `initial` stands for. It is empty where having no value does as well.
    pub(super) fn initial(self) -> &'static str {
        match self {
            Self::Fill | Self::Color => "black",
            Self::Stroke | Self::StrokeDasharray => "none",
            Self::Marker | Self::MarkerStart | Self::MarkerMid | Self::MarkerEnd => "none",
            Self::FillOpacity | Self::StrokeOpacity | Self::StrokeWidth => "1",
            Self::FillRule | Self::ClipRule => "nonzero",
            Self::StrokeLinecap => "butt",
            Self::StrokeLinejoin => "miter",
            Self::StrokeMiterlimit => "4",
            Self::StrokeDashoffset => "0",
            Self::PaintOrder => "normal",
            Self::Visibility | Self::Overflow => "visible",
            _ => "",
        }
    }
}
