use super::nodes::{Nodes, step};
use super::preset::{D3_MIN_STEP, THREE_MIN_STEP};
use super::window::{Window, drawn, end_points, validate_ends};
use crate::{
    Control, Cubic, Curve, Ends, Error, Point, Preset, Result, Span, Tcb, Timing, Transform, validate,
};

crate::with_setters! {
    /// What, beside its points, defines a [`CatmullRom`] spline. Whatever is set overrides the preset.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[cfg_attr(
        feature = "serde",
        derive(serde::Serialize, serde::Deserialize),
        serde(default, deny_unknown_fields)
    )]
    #[non_exhaustive]
    pub struct CatmullRomOptions {
        /// Draw the curve that this tool draws. Default: none.
        pub preset: Option<Preset>,
        /// Default: alpha 0.5, or the preset's.
        pub timing: Option<Timing>,
        /// With no preset, 0 is the default and 1 gives straight lines. A preset gives it the tool's meaning.
        pub tension: Option<f64>,
        /// Default: [`Ends::Reflect`], or the preset's.
        pub ends: Option<Ends>,
        /// The velocities at the start and the end of an open curve, in place of `ends`. Default: none.
        pub end_tangents: Option<[Point; 2]>,
        /// Whether it returns to its first point, which is then not repeated. Default: no.
        pub closed: bool,
    }
}

/// A cubic spline through points, whose direction at each comes from its two neighbours.
///
/// When alpha is above 0, neighbouring equal points count as one, unless the preset has its own rule.
#[derive(Clone, Debug, PartialEq)]
pub struct CatmullRom {
    pub(super) nodes: Box<Nodes>,
    preset: Option<Preset>,
    given_tension: Option<f64>,
    tension: f64,
    ends: Ends,
    end_tangents: Option<Box<[Point; 2]>>,
}

impl CatmullRom {
    /// The spline through two or more `points`.
    pub fn new(
        points: impl IntoIterator<Item = impl Into<Point>>,
        options: CatmullRomOptions,
    ) -> Result<Self> {
        let CatmullRomOptions { preset, timing, tension: given_tension, ends, end_tangents, closed } =
            options;
        let points = validate::points(points, 2)?;
        let timing = timing.unwrap_or(Timing::Alpha(preset.map_or(0.5, Preset::alpha)));
        validate::shape_parameter("tension", given_tension.unwrap_or_default())?;
        let tension = match preset {
            Some(preset) => preset.tension(given_tension, timing.alpha())?,
            None => given_tension.unwrap_or_default(),
        };
        let ends = match (end_tangents, ends) {
            (Some(_), Some(_)) => return Err(Error::Conflict { first: "end tangents", second: "ends" }),
            (Some(_), _) if closed => {
                return Err(Error::Conflict { first: "end tangents", second: "closed" });
            }
            (Some(tangents), _) => validate::vectors("end tangent", &tangents).map(|()| Ends::Reflect)?,
            (None, ends) => ends.unwrap_or(preset.map_or(Ends::Reflect, Preset::ends)),
        };
        let nodes = Nodes::new(points, timing, closed, !preset.is_some_and(Preset::keeps_repeats))?;
        validate_ends(&nodes, ends)?;
        Ok(Self { nodes, preset, given_tension, tension, ends, end_tangents: end_tangents.map(Box::new) })
    }

    /// The spline with alpha 0, which can loop where the points are unevenly spaced.
    pub fn uniform(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        Self::with_alpha(points, 0.0)
    }

    /// The spline with alpha 0.5, which has no loop or cusp within a span.
    pub fn centripetal(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        Self::with_alpha(points, 0.5)
    }

    /// The spline with alpha 1.
    pub fn chordal(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        Self::with_alpha(points, 1.0)
    }

    fn with_alpha(points: impl IntoIterator<Item = impl Into<Point>>, alpha: f64) -> Result<Self> {
        Self::new(
            points,
            CatmullRomOptions { timing: Some(Timing::Alpha(alpha)), ..CatmullRomOptions::default() },
        )
    }

    /// The smooth loop through the same points. If times were given, the return takes their mean step.
    pub fn closed(self) -> Self {
        Self { nodes: self.nodes.closed(), end_tangents: None, ..self }
    }

    /// The points, as they were given.
    pub fn points(&self) -> &[Point] {
        self.nodes.points()
    }

    /// The tool that it follows.
    pub fn preset(&self) -> Option<Preset> {
        self.preset
    }

    /// When it passes each point.
    pub fn timing(&self) -> &Timing {
        self.nodes.timing()
    }

    /// The tension in this crate's meaning, whatever the preset: the handles are 1 − tension times
    /// their ordinary length.
    pub fn tension(&self) -> f64 {
        self.tension
    }

    /// The tension as it was given, in the preset's meaning.
    pub fn given_tension(&self) -> Option<f64> {
        self.given_tension
    }

    /// Its end rule, which a closed spline or one with end tangents has no use for.
    pub fn ends(&self) -> Ends {
        self.ends
    }

    /// The velocities at its ends, if they were given.
    pub fn end_tangents(&self) -> Option<[Point; 2]> {
        self.end_tangents.as_deref().copied()
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.nodes.is_closed()
    }

    /// The options that make it again from its points.
    pub(crate) fn options(&self) -> CatmullRomOptions {
        CatmullRomOptions {
            preset: self.preset,
            timing: Some(self.timing().clone()),
            tension: self.given_tension,
            ends: self.end_tangents.is_none().then_some(self.ends),
            end_tangents: self.end_tangents(),
            closed: self.is_closed(),
        }
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        end_points(&self.nodes, self.ends)
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        self.nodes.spans(drawn(&self.nodes, self.ends), |span| self.handles(span))
    }

    #[inline]
    fn handles(&self, span: usize) -> [Point; 2] {
        let mut window = Window::around(&self.nodes, span, self.ends);
        let rule = self.repeat_rule();
        if rule == Some(Preset::Three) {
            let own = if window.steps[1] < THREE_MIN_STEP { 1.0 } else { window.steps[1] };
            window.steps = window.steps.map(|step| if step < THREE_MIN_STEP { own } else { step });
        }
        let mut handles = window.handles([Tcb { tension: self.tension, ..Tcb::default() }; 2]);
        if rule == Some(Preset::D3) {
            for side in [0, 1].into_iter().filter(|side| window.steps[2 * side] <= D3_MIN_STEP) {
                handles[side] = Point::ZERO;
            }
        }
        if let Some(tangents) = &self.end_tangents {
            for side in [0, 1].into_iter().filter(|&side| window.outer[side]) {
                handles[side] = tangents[side] * (window.steps[1] / 3.0);
            }
        }
        window.finish(handles, self.ends)
    }

    /// The preset, if the chords set the steps, for only then can a step vanish.
    #[inline]
    fn repeat_rule(&self) -> Option<Preset> {
        self.preset.filter(|_| self.timing().alpha().is_some())
    }

    #[inline]
    pub(super) fn domain(&self) -> [f64; 2] {
        self.nodes.domain(drawn(&self.nodes, self.ends))
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        self.nodes.with_span_at(drawn(&self.nodes, self.ends), parameter, |span| self.handles(span), work)
    }

    pub(super) fn reversed(&self) -> Self {
        let end_tangents = self.end_tangents().map(|[start, end]| Box::new([-end, -start]));
        Self { nodes: self.nodes.reversed(), end_tangents, ..*self }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        // The rule of three.js for short steps is in absolute terms, so it does not scale.
        let guarded = |nodes: &Nodes| {
            self.repeat_rule() == Some(Preset::Three)
                && nodes.steps().iter().any(|&step| step < THREE_MIN_STEP)
        };
        match self.nodes.transformed(transform)? {
            Some((nodes, slowing)) if slowing == 1.0 || !(guarded(&self.nodes) || guarded(&nodes)) => {
                let end_tangents =
                    self.end_tangents().map(|both| both.map(|v| transform.vector(v) / slowing));
                validate::vectors("end tangent", end_tangents.as_ref().map_or(&[], |both| both))?;
                Ok(Self { nodes, end_tangents: end_tangents.map(Box::new), ..*self }.into())
            }
            _ => self.nodes.as_bezier(self.spans(), transform),
        }
    }
}

/// One span of a plain centripetal spline, from its own points and any neighbours; nothing if two of them
/// are equal.
pub(crate) fn centripetal_span(
    before: Option<Point>,
    from: Point,
    to: Point,
    after: Option<Point>,
) -> Option<Cubic> {
    let own = to - from;
    let chords = [before.map_or(own, |before| from - before), own, after.map_or(own, |after| after - to)];
    let window = Window { chords, steps: chords.map(|chord| step(chord.length(), 0.5)), outer: [false; 2] };
    let [leaving, arriving] = window.handles([Tcb::default(); 2]);
    window.steps.iter().all(|&step| step > 0.0).then(|| Cubic([from, from + leaving, to - arriving, to]))
}
