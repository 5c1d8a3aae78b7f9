use std::borrow::Cow;

use super::{bezier, outside};
use crate::{Bounds, Control, Curve, Ends, Error, Point, Result, Span, Transform, validate};

crate::with_setters! {
    /// What, beside its points, defines a [`BSpline`].
    #[derive(Clone, Debug, PartialEq)]
    #[cfg_attr(
        feature = "serde",
        derive(serde::Serialize, serde::Deserialize),
        serde(default, deny_unknown_fields)
    )]
    #[non_exhaustive]
    pub struct BSplineOptions {
        /// Default: 3.
        pub degree: usize,
        /// One positive weight for each point, which makes it a NURBS. Default: none.
        pub weights: Option<Vec<f64>>,
        /// As many as points + degree + 1, never falling. Default: uniform knots.
        pub knots: Option<Vec<f64>>,
        /// The ends of an open spline with uniform knots. Default: [`Ends::Clamp`].
        pub ends: Option<Ends>,
        /// With uniform knots, the spline is periodic. With given knots, it must end where it starts.
        /// Default: no.
        pub closed: bool,
    }
}

impl Default for BSplineOptions {
    fn default() -> Self {
        Self { degree: 3, weights: None, knots: None, ends: None, closed: false }
    }
}

/// A B-spline of any degree, with or without weights. It is drawn from knot `degree` to knot
/// `points.len()`, counting from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct BSpline {
    pub(super) points: Vec<Point>,
    pub(super) options: BSplineOptions,
}

impl BSpline {
    /// Any B-spline.
    pub fn new(points: impl IntoIterator<Item = impl Into<Point>>, options: BSplineOptions) -> Result<Self> {
        let spline = Self::with_jumps(points, options)?;
        if let Some(index) = spline.jumps().next() {
            return Err(Error::Jump { knot: spline.knot(index) });
        }
        if spline.is_closed() && spline.knots().is_some() {
            let [start, end] = spline.end_points();
            if start.distance(end) > 100.0 * spline.hull().slack() {
                return Err(Error::NotClosed { gap: start.distance(end) });
            }
        }
        Ok(spline)
    }

    /// An unweighted spline with uniform knots that reaches its end points.
    pub fn uniform(points: impl IntoIterator<Item = impl Into<Point>>, degree: usize) -> Result<Self> {
        Self::new(points, BSplineOptions { degree, ..BSplineOptions::default() })
    }

    /// A spline as CAD files give it, whose knots may be repeated past the degree: one B-spline for
    /// each part between the jumps. A part is closed if it ends where it starts.
    pub fn parts(
        points: Vec<Point>,
        degree: usize,
        knots: Vec<f64>,
        weights: Option<Vec<f64>>,
    ) -> Result<Vec<Self>> {
        let options = BSplineOptions { degree, weights, knots: Some(knots), ..BSplineOptions::default() };
        let whole = Self::with_jumps(points, options)?;
        let mut cuts: Vec<f64> = whole.jumps().map(|index| whole.knot(index)).collect();
        let mut parts = if cuts.is_empty() {
            vec![whole]
        } else {
            let [start, end] = whole.domain();
            cuts.insert(0, start);
            cuts.push(end);
            cuts.windows(2).map(|pair| whole.section(pair[0], pair[1])).collect()
        };
        for part in &mut parts {
            let ([start, end], hull) = (part.end_points(), part.hull());
            part.options.closed = start.distance(end) <= hull.slack() && hull.diagonal() > hull.slack();
        }
        Ok(parts)
    }

    fn with_jumps(
        points: impl IntoIterator<Item = impl Into<Point>>,
        options: BSplineOptions,
    ) -> Result<Self> {
        let degree = options.degree;
        validate::degree(degree)?;
        let needed = match (&options.knots, options.ends) {
            (Some(_), Some(_)) => return Err(Error::Conflict { first: "knots", second: "ends" }),
            (_, Some(ends @ (Ends::Zero | Ends::Natural))) => {
                return Err(Error::Ends { ends, allowed: "clamp, drop, duplicate or reflect" });
            }
            (None, _) if options.closed => 2,
            (None, Some(Ends::Duplicate)) => 2,
            (None, Some(Ends::Reflect)) => (degree - 1).max(2),
            _ => degree + 1,
        };
        let points = validate::points(points, needed)?;
        validate::weights(options.weights.as_deref(), points.len())?;
        if let Some(knots) = &options.knots {
            validate::count("knots", points.len() + degree + 1, knots.len())?;
            validate::numbers("knot", knots)?;
            if let Some(index) = knots.windows(2).position(|pair| pair[1] < pair[0]) {
                return Err(Error::FallingKnot { index: index + 1 });
            }
            if knots[points.len()] - knots[degree] < validate::MIN_DIVISOR {
                return Err(Error::EmptyDomain);
            }
        }
        let spline = Self { points, options };
        if spline.padding() == Some(Ends::Reflect) {
            for weight in [0, spline.count() - 1].map(|i| spline.control(i).weight) {
                let allowed = "positive: an end's weight must be over half its neighbour's";
                validate::range("a reflected weight", weight, weight >= validate::MIN_DIVISOR, allowed)?;
            }
        }
        Ok(spline)
    }

    /// The control points, as they were given.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Everything else, as it was given.
    pub fn options(&self) -> &BSplineOptions {
        &self.options
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.options.degree
    }

    /// One weight for each point, if it has any.
    pub fn weights(&self) -> Option<&[f64]> {
        self.options.weights.as_deref()
    }

    /// The knots, unless they are uniform. [`BSpline::expanded`] spells those out.
    pub fn knots(&self) -> Option<&[f64]> {
        self.options.knots.as_deref()
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.options.closed
    }

    /// The parameter at the start and at the end. Uniform knots start at 0 and step by 1.
    pub fn domain(&self) -> [f64; 2] {
        [self.knot(self.degree()), self.knot(self.count())]
    }

    /// The point at `parameter`, in logarithmic time.
    pub fn point_at(&self, parameter: f64) -> Result<Point> {
        let [start, end] = self.domain();
        if !(start..=end).contains(&parameter) {
            return Err(outside(parameter, [start, end]));
        }
        Ok(self.de_boor(parameter))
    }

    /// The same spline with its knots spelt out, and with the points that its ends or its period imply.
    pub fn expanded(&self) -> Cow<'_, Self> {
        if self.knots().is_some() {
            return Cow::Borrowed(self);
        }
        let controls: Vec<Control> = (0..self.count()).map(|i| self.control(i)).collect();
        let knots = (0..=self.count() + self.degree()).map(|i| self.knot(i)).collect();
        Cow::Owned(Self::from_controls(&controls, self.degree(), knots, self.is_closed()))
    }

    pub(crate) fn from_controls(controls: &[Control], degree: usize, knots: Vec<f64>, closed: bool) -> Self {
        let (points, weights) = Control::unzip(controls);
        Self { points, options: BSplineOptions { degree, weights, knots: Some(knots), ends: None, closed } }
    }

    /// From spans of this degree or less whose domains follow each other. Each joint is a full knot.
    pub(crate) fn from_spans(spans: impl Iterator<Item = Span>, degree: usize, closed: bool) -> Self {
        let (mut controls, mut knots) = (Vec::new(), Vec::new());
        for span in spans {
            if knots.is_empty() {
                knots.resize(degree + 1, span.domain[0]);
            }
            knots.resize(knots.len() + degree, span.domain[1]);
            bezier::append(&mut controls, span, degree);
        }
        knots.extend(knots.last().copied());
        Self::from_controls(&controls, degree, knots, closed)
    }

    /// For a spline with knots that is known to end where it starts, or not to be a loop.
    pub(crate) fn marked_closed(mut self, closed: bool) -> Self {
        self.options.closed = closed;
        self
    }

    /// The end rule, if it adds control points.
    fn padding(&self) -> Option<Ends> {
        self.options.ends.filter(|ends| !self.is_closed() && matches!(ends, Ends::Duplicate | Ends::Reflect))
    }

    /// The number of control points, with those that are implied.
    pub(super) fn count(&self) -> usize {
        self.points.len()
            + match self.padding() {
                Some(Ends::Reflect) => 2,
                Some(_) => 2 * (self.degree() - 1),
                None if self.is_closed() && self.knots().is_none() => self.degree(),
                None => 0,
            }
    }

    #[inline]
    pub(super) fn control(&self, index: usize) -> Control {
        let given = |index| Control::at(&self.points, self.weights(), index);
        let last = self.points.len() - 1;
        match self.padding() {
            None if index <= last => given(index),
            None => given(index % self.points.len()),
            Some(Ends::Reflect) if index == 0 => given(0).mix(given(1), -1.0),
            Some(Ends::Reflect) if index == last + 2 => given(last).mix(given(last - 1), -1.0),
            Some(Ends::Reflect) => given(index - 1),
            Some(_) => given(index.saturating_sub(self.degree() - 1).min(last)),
        }
    }

    #[inline]
    pub(super) fn knot(&self, index: usize) -> f64 {
        let degree = self.degree();
        match (self.knots(), self.options.ends) {
            (Some(knots), _) => knots[index],
            (None, None | Some(Ends::Clamp)) if !self.is_closed() => {
                (index.clamp(degree, self.count()) - degree) as f64
            }
            _ => index as f64 - degree as f64,
        }
    }

    /// The first index of each inner knot that is repeated past the degree, where the curve then jumps.
    fn jumps(&self) -> impl Iterator<Item = usize> {
        let (degree, knots, [start, end]) = (self.degree(), self.knots().unwrap_or_default(), self.domain());
        let mut slack = None;
        (degree + 1..knots.len().saturating_sub(degree + 1)).filter(move |&i| {
            let knot = knots[i];
            knot == knots[i + degree] && knots[i - 1] < knot && start < knot && knot < end && {
                let after = self.interval(knot, true) - degree;
                let gap = self.points[i - 1].distance(self.points[after]);
                gap > *slack.get_or_insert_with(|| self.hull().slack())
            }
        })
    }

    fn hull(&self) -> Bounds {
        self.points.iter().copied().fold(Bounds::at(self.points[0]), Bounds::with)
    }

    pub(super) fn is_within(&self, bounds: Bounds) -> bool {
        (0..self.count()).all(|i| bounds.contains(self.control(i).point))
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        self.domain().map(|parameter| self.de_boor(parameter))
    }

    pub(super) fn reversed(&self) -> Self {
        let [start, end] = self.domain();
        // A periodic spline starts where it did if the points of its first span stay in front.
        let turn =
            if self.is_closed() && self.knots().is_none() { self.degree() % self.points.len() } else { 0 };
        fn flip<T: Copy>(items: &[T], turn: usize) -> Vec<T> {
            items[..turn].iter().rev().chain(items[turn..].iter().rev()).copied().collect()
        }
        let weights = self.weights().map(|weights| flip(weights, turn));
        let knots = self.knots().map(|knots| knots.iter().rev().map(|knot| start + (end - knot)).collect());
        Self { points: flip(&self.points, turn), options: BSplineOptions { weights, knots, ..self.options } }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        let points = validate::points(transform.points(&self.points), 0)?;
        Ok(Self { points, options: self.options.clone() }.into())
    }
}
