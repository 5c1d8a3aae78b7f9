use crate::{BSpline, Bezier, Bounds, Curve, Error, Point, Polyline, Result, Span, Tracks, Transform};

/// One unbroken path: curves of any kinds, each starting where the one before it ends.
///
/// A closed contour ends where it starts. Its closing edge is one of its curves, never implied.
#[derive(Clone, Debug, PartialEq)]
pub struct Contour {
    pub(crate) curves: Vec<Curve>,
    pub(crate) closed: bool,
    /// Few contours have any.
    pub(crate) tracks: Option<Box<Tracks>>,
}

impl Contour {
    /// A contour of `curves`, which must meet to within rounding. It is open, unless it is one
    /// closed curve.
    pub fn new(curves: Vec<Curve>) -> Result<Self> {
        let gaps = curves.windows(2).map(|pair| gap(&pair[0], &pair[1]));
        if let Some((index, gap)) = (1..).zip(gaps).find_map(|(index, gap)| Some((index, gap?))) {
            return Err(Error::Gap { index, gap });
        }
        match &curves[..] {
            [] => Err(Error::EmptyContour),
            [only] => Ok(Self { closed: only.is_closed(), curves, tracks: None }),
            _ => Ok(Self::of(curves, false)),
        }
    }

    /// From curves that are known to meet.
    pub(crate) fn of(curves: Vec<Curve>, closed: bool) -> Self {
        Self { curves, closed, tracks: None }
    }

    /// The same path, with these widths, tilts and orientations along it.
    pub fn with_tracks(self, tracks: Tracks) -> Self {
        Self { tracks: (!tracks.is_empty()).then(|| Box::new(tracks)), ..self }
    }

    /// Its widths, tilts and orientations.
    pub fn tracks(&self) -> &Tracks {
        self.tracks.as_deref().unwrap_or(Tracks::NONE)
    }

    /// As few contours as hold `curves` in their order: each gap starts a new one.
    pub fn chain(curves: impl IntoIterator<Item = Curve>) -> Vec<Self> {
        let mut contours = Vec::<Self>::new();
        for curve in curves {
            match contours.last_mut() {
                Some(contour)
                    if !contour.closed && !curve.is_closed() && gap(contour.last(), &curve).is_none() =>
                {
                    contour.curves.push(curve);
                }
                _ => contours.push(curve.into()),
            }
        }
        contours
    }

    /// Adds `curve` at the end, after a straight line to its start if there is a gap. The contour
    /// is open afterwards.
    pub fn push(&mut self, curve: Curve) {
        if gap(self.last(), &curve).is_some() {
            self.curves.push(Polyline::through(vec![self.end(), curve.start()], false).into());
        }
        self.curves.push(curve);
        self.closed = false;
    }

    /// [`Contour::push`] for all the curves of `next`, whose tracks come along.
    pub fn append(&mut self, next: Self) {
        if self.tracks.is_some() || next.tracks.is_some() {
            let end = self.spans().count();
            let start = end + usize::from(gap(self.last(), &next.curves[0]).is_some());
            let own = self.tracks.take().unwrap_or_default();
            self.tracks = Some(Box::new(own.followed_by(end, next.tracks(), start)));
        }
        next.curves.into_iter().for_each(|curve| self.push(curve));
    }

    /// The closed contour, with a straight line back to the start if it does not end there. Along that line,
    /// its tracks return to their first values.
    pub fn closed(mut self) -> Self {
        if self.closed {
            return self;
        }
        let tracks = self.tracks.take().map(|tracks| (tracks, self.spans().count()));
        if let [Curve::Polyline(only)] = &mut self.curves[..] {
            only.close();
        } else if !self.ends_meet() {
            self.curves.push(Polyline::through(vec![self.end(), self.start()], false).into());
        }
        let tracks = tracks.map(|(tracks, end)| match self.spans().count() {
            spans if spans > end => Box::new((*tracks).clone().followed_by(end, &tracks.at_start(), spans)),
            _ => tracks,
        });
        Self { closed: true, tracks, ..self }
    }

    /// Whether it ends where it starts, to within rounding, even if it is not closed.
    pub fn ends_meet(&self) -> bool {
        self.closed || gap(self.last(), &self.curves[0]).is_none()
    }

    /// The curves, of which there is at least one.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The curves, without a copy.
    pub fn into_curves(self) -> Vec<Curve> {
        self.curves
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The first point.
    pub fn start(&self) -> Point {
        self.curves[0].start()
    }

    /// The last point.
    pub fn end(&self) -> Point {
        self.last().end()
    }

    /// The Bézier pieces of all its curves, in order.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.curves.iter().flat_map(Curve::spans)
    }

    /// The smallest box that holds it.
    pub fn bounds(&self) -> Bounds {
        self.curves[1..].iter().fold(self.curves[0].bounds(), |bounds, curve| curve.grow(bounds))
    }

    /// The same path, run backwards.
    pub fn reversed(&self) -> Self {
        let tracks = self.tracks.as_ref().map(|tracks| Box::new(tracks.reversed(self.spans().count())));
        Self { curves: self.curves.iter().rev().map(Curve::reversed).collect(), closed: self.closed, tracks }
    }

    /// Its image under `transform`; see [`Curve::transformed`].
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let mut curves = Vec::with_capacity(self.curves.len());
        for curve in &self.curves {
            curves.push(curve.transformed(transform)?);
        }
        let tracks = self.tracks.as_ref().map(|tracks| Box::new(tracks.transformed(transform)));
        Ok(Self { curves, closed: self.closed, tracks })
    }

    /// The whole contour as one clamped B-spline of the highest degree in it, exactly. A lone
    /// B-spline keeps its knots; otherwise they count the spans, and each joint is a full knot.
    pub fn to_b_spline(&self) -> BSpline {
        let spline = match self.curves() {
            [Curve::BSpline(only)] => only.clamped(),
            _ => BSpline::from_spans(self.counted_spans(), self.degree(), false),
        };
        spline.marked_closed(self.closed)
    }

    /// The whole contour, exactly, as a B-spline that is a chain of Béziers: its knots are 0, 1, 2…,
    /// and each stands as often as the degree. Programs that misread uneven knots read these.
    pub fn to_piecewise_b_spline(&self) -> BSpline {
        BSpline::from_spans(self.counted_spans(), self.degree(), self.is_closed())
    }

    /// The whole contour as one chain of Béziers of the highest degree in it, exactly.
    pub fn to_bezier(&self) -> Bezier {
        Bezier::from_spans(self.spans(), self.degree(), self.is_closed())
    }

    pub(crate) fn degree(&self) -> usize {
        self.curves().iter().map(Curve::degree).max().unwrap_or(1)
    }

    /// The spans, with the domains 0 to 1, 1 to 2, and so on.
    pub(crate) fn counted_spans(&self) -> impl Iterator<Item = Span> {
        self.spans().enumerate().map(|(i, span)| Span { domain: [i as f64, (i + 1) as f64], ..span })
    }

    fn last(&self) -> &Curve {
        &self.curves[self.curves.len() - 1]
    }
}

impl<C: Into<Curve>> From<C> for Contour {
    fn from(curve: C) -> Self {
        let curve = curve.into();
        Self { closed: curve.is_closed(), curves: vec![curve], tracks: None }
    }
}

/// The distance from the end of one curve to the start of the next, if it is more than rounding.
fn gap(before: &Curve, after: &Curve) -> Option<f64> {
    let gap = before.end().distance(after.start());
    (gap > 0.0 && gap > 100.0 * before.hull().union(after.hull()).slack()).then_some(gap)
}
