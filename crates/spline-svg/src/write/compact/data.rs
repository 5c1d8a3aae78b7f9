//! Path data with every shorthand that SVG has.

use spline_core::{Arc, Contour, Curve, EndpointArc, Point, Result};

use super::digits::{Digits, short};
use super::figure::Ellipse;

/// What the error of each number is multiplied by, from one attempt to the next.
const ATTEMPTS: [f64; 5] = [1.0, 1e-1, 1e-2, 1e-4, 0.0];

#[derive(Default)]
pub(super) struct Data {
    text: String,
    state: State,
}

/// What a reader knows at the end of the text.
#[derive(Clone, Copy, Default)]
struct State {
    here: Point,
    /// The command that bare numbers would go on with.
    implied: Option<char>,
    /// Whether the last number has a point, so that another point starts the next.
    has_point: bool,
    /// The degree of the last command and its last handle, which `S` or `T` mirrors.
    handle: Option<(usize, Point)>,
}

enum Piece<'a> {
    /// The control points after the first.
    Bezier(&'a [Point]),
    Arc(Arc),
}

impl Data {
    pub(super) fn into_text(self) -> String {
        self.text
    }

    /// Adds `contour`, and returns how far it has moved. An arc can move much further than its ends, and
    /// then the contour is written again with more digits.
    pub(super) fn add(&mut self, contour: &Contour, digits: Digits) -> Result<f64> {
        let (length, state, mut moved) = (self.text.len(), self.state, 0.0);
        for factor in ATTEMPTS {
            self.text.truncate(length);
            self.state = state;
            moved = digits.beyond_noise(self.contour(contour, digits.finer(factor))?);
            if moved <= digits.allowed {
                break;
            }
        }
        Ok(moved)
    }

    fn contour(&mut self, contour: &Contour, digits: Digits) -> Result<f64> {
        let start = digits.round_point(contour.start());
        self.command('M', &[], &[start]);
        self.state.handle = None;
        let (home, mut moved) = (self.state.here, flat_distance(start, contour.start()));
        let mut draw = |piece: Piece, is_last: bool| {
            let end = (is_last && contour.is_closed()).then_some(home);
            moved = moved.max(match piece {
                Piece::Bezier(&[_]) if end.is_some() => 0.0,
                Piece::Bezier(points) => self.bezier(points, end, digits),
                Piece::Arc(arc) => self.arc(arc, end, digits),
            });
        };
        for (count, curve) in (1..).zip(contour.curves()) {
            let is_last = count == contour.curves().len();
            match curve {
                // Ends that are one point say nothing of the arc between them.
                Curve::Arc(arc) if arc.sweep_degrees().abs() > 359.999 => {
                    let (start, half) = (arc.start_degrees(), arc.sweep_degrees() / 2.0);
                    draw(Piece::Arc(Arc::new(arc.center(), arc.axes(), start, half)?), false);
                    draw(Piece::Arc(Arc::new(arc.center(), arc.axes(), start + half, half)?), is_last);
                }
                Curve::Arc(arc) => draw(Piece::Arc(*arc), is_last),
                _ => {
                    let mut spans = curve.spans().peekable();
                    while let Some(span) = spans.next() {
                        let points: Vec<_> =
                            span.controls()[1..].iter().map(|control| control.point).collect();
                        draw(Piece::Bezier(&points), is_last && spans.peek().is_none());
                    }
                }
            }
        }
        if contour.is_closed() {
            self.text.push('z');
            self.state = State { here: home, ..State::default() };
        }
        Ok(moved)
    }

    /// `end` is the point at which a loop must end.
    fn bezier(&mut self, points: &[Point], end: Option<Point>, digits: Digits) -> f64 {
        let (degree, here) = (points.len(), self.state.here);
        let mut rounded: Vec<_> = points.iter().map(|&point| digits.round_point(point)).collect();
        rounded[degree - 1] = end.unwrap_or(rounded[degree - 1]);
        let before = self.state.handle.filter(|&(before, _)| before == degree);
        let mirrored = before.map_or(here, |(_, handle)| here + (here - handle));
        let is_smooth = degree > 1 && flat_distance(mirrored, points[0]) <= digits.error.max(digits.noise);
        if is_smooth {
            rounded[0] = mirrored;
        }
        let letter = match (degree, is_smooth) {
            (1, _) if step(here.y, rounded[0].y) == 0.0 => 'H',
            (1, _) if step(here.x, rounded[0].x) == 0.0 => 'V',
            (1, _) => 'L',
            (2, false) => 'Q',
            (2, true) => 'T',
            (_, false) => 'C',
            (_, true) => 'S',
        };
        self.command(letter, &[], &rounded[usize::from(is_smooth)..]);
        self.state.handle = (degree > 1).then(|| (degree, rounded[degree - 2]));
        points.iter().zip(rounded).map(|(&point, rounded)| flat_distance(point, rounded)).fold(0.0, f64::max)
    }

    /// Takes the shortest radii with which a reader finds the arc again.
    fn arc(&mut self, arc: Arc, end: Option<Point>, digits: Digits) -> f64 {
        let (ellipse, sweep) = (Ellipse::of(&arc), arc.sweep_degrees().abs());
        let (from, to) = (self.state.here, end.unwrap_or_else(|| digits.round_point(Curve::from(arc).end())));
        let attempt = |digits: Digits, shrink: f64| {
            let radii = ellipse.radii.map(|radius| digits.uncapped().round(radius - shrink));
            let rotation_degrees = digits.for_angle(ellipse.reach()).round(ellipse.rotation);
            let (large, positive) = (sweep > 180.0 + 1e-9, ellipse.is_positive);
            let ends = EndpointArc { from, to, radii, rotation_degrees, large, positive };
            (ends, distance(&arc, &ends))
        };
        // A radius that is a little too long moves a half circle far. One that is too short grows to fit.
        let shrinks = |digits: Digits| [0.0, 3.0 * digits.error].map(|shrink| attempt(digits, shrink));
        let mut best = attempt(digits, 0.0);
        let mut others = ATTEMPTS.into_iter().flat_map(|factor| shrinks(digits.finer(factor)));
        while digits.beyond_noise(best.1) > digits.allowed
            && let Some(other) = others.next()
        {
            best = if other.1 < 0.99 * best.1 { other } else { best };
        }
        let (EndpointArc { radii: [rx, ry], rotation_degrees, large, positive, .. }, moved) = best;
        self.command(
            'A',
            &[rx, ry, rotation_degrees, u8::from(large).into(), u8::from(positive).into()],
            &[to],
        );
        self.state.handle = None;
        moved
    }

    /// Writes the absolute or the relative form, whichever is shorter.
    fn command(&mut self, letter: char, leading: &[f64], points: &[Point]) {
        let here = self.state.here;
        let relative = |point: Point| Point::xy(step(here.x, point.x), step(here.y, point.y));
        let spell = |letter: char, place: &dyn Fn(Point) -> Point| {
            let coordinates = points.iter().map(|&point| place(point)).flat_map(|point| {
                let x = (!letter.eq_ignore_ascii_case(&'V')).then_some(point.x);
                x.into_iter().chain((!letter.eq_ignore_ascii_case(&'H')).then_some(point.y))
            });
            self.state.spell(letter, leading.iter().copied().chain(coordinates))
        };
        let (absolute, stepped) =
            (spell(letter, &|point| point), spell(letter.to_ascii_lowercase(), &relative));
        let (end, is_absolute) =
            (points[points.len() - 1], absolute.0.len() < stepped.0.len() || self.text.is_empty());
        let (text, state) = if is_absolute { absolute } else { stepped };
        self.text += &text;
        self.state = State { here: if is_absolute { end } else { here + relative(end) }, ..state };
    }
}

impl State {
    fn spell(mut self, letter: char, numbers: impl Iterator<Item = f64>) -> (String, Self) {
        let (mut text, mut follows_a_number) = (String::new(), self.implied == Some(letter));
        text.extend((!follows_a_number).then_some(letter));
        for number in numbers.map(short) {
            let stands_apart = number.starts_with('-') || number.starts_with('.') && self.has_point;
            text.extend([if follows_a_number && !stands_apart { " " } else { "" }, &number]);
            (follows_a_number, self.has_point) = (true, number.contains('.'));
        }
        self.implied = Some(match letter {
            'M' => 'L',
            'm' => 'l',
            other => other,
        });
        (text, self)
    }
}

/// The difference, without the noise that subtracting leaves.
fn step(from: f64, to: f64) -> f64 {
    Digits::within(8.0 * f64::EPSILON * from.abs().max(to.abs()).max(1.0)).round(to - from)
}

fn flat_distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

/// A bound on the distance between `arc` and the one that a reader makes of `ends`.
///
/// Each is cut into four rational quadratics with the weights 1, w, 1. Two such pieces are no further apart than
/// their control points are, and the difference in w adds less than that difference times a leg of the hull.
fn distance(arc: &Arc, ends: &EndpointArc) -> f64 {
    let Ok(Curve::Arc(written)) = ends.to_curve() else {
        let (curve, chord) = (Curve::from(*arc), ends.from.distance(ends.to));
        return flat_distance(curve.start(), ends.from) + curve.bounds().diagonal() + chord;
    };
    let weight = |arc: &Arc| (arc.sweep_degrees() / 8.0).to_radians().cos();
    let control = |arc: &Arc, i: u8| {
        let spoke = arc.point_at_degrees(arc.start_degrees() + arc.sweep_degrees() * f64::from(i) / 8.0)
            - arc.center();
        arc.center() + if i % 2 == 1 { spoke / weight(arc) } else { spoke }
    };
    let apart = (0..=8).map(|i| flat_distance(control(arc, i), control(&written, i))).fold(0.0, f64::max);
    let leg = (0..8).map(|i| control(arc, i).distance(control(arc, i + 1))).fold(0.0, f64::max);
    apart + (weight(arc) - weight(&written)).abs() * leg
}
