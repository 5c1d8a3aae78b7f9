//! The rows of one curve, and the curve that they describe.

use spline_core::{
    BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Contour, Curve, Hermite,
    HermiteOptions, Kind, KochanekBartels, KochanekBartelsOptions, Natural, NaturalOptions, Point, Polyline,
    Preset, Quaternion, Timing, Track, Tracks,
};
use spline_io::{Error, Flag, Message, Result, WarningKind, Warnings, message};

use crate::columns::Role;
use crate::{CurveOptions, pauses};

/// Each list has an item for every point, or is empty.
#[derive(Clone, Default)]
pub(crate) struct Samples {
    pub(crate) points: Vec<Point>,
    pub(crate) times: Vec<f64>,
    pub(crate) weights: Vec<f64>,
    pub(crate) leaving: Vec<Point>,
    pub(crate) arriving: Vec<Point>,
    pub(crate) widths: Vec<f64>,
    pub(crate) tilts: Vec<f64>,
    pub(crate) orientations: Vec<Quaternion>,
}

/// The items at these `rows`, of a list that has one for every row or is empty.
pub(crate) fn picked<T: Copy>(list: &[T], rows: &[usize]) -> Vec<T> {
    rows.iter().map_while(|&row| list.get(row)).copied().collect()
}

impl Samples {
    pub(crate) fn picked(&self, rows: &[usize]) -> Self {
        Self {
            points: picked(&self.points, rows),
            times: picked(&self.times, rows),
            weights: picked(&self.weights, rows),
            leaving: picked(&self.leaving, rows),
            arriving: picked(&self.arriving, rows),
            widths: picked(&self.widths, rows),
            tilts: picked(&self.tilts, rows),
            orientations: picked(&self.orientations, rows),
        }
    }

    /// The curve with its tracks, and with shorter handles at any pauses.
    pub(crate) fn into_contour(mut self, options: &CurveOptions, warnings: &mut Warnings) -> Result<Contour> {
        let mut tracks = Tracks::default();
        tracks.width = Track::at_joints(self.widths.drain(..)).ok();
        tracks.tilt = Track::at_joints(self.tilts.drain(..)).ok();
        tracks.orientation = Track::at_joints(self.orientations.drain(..)).ok();
        let contour = Contour::with_tracks_at_points(self.into_curve(options, warnings)?, &tracks);
        let Some((curve, handles)) = pauses::shortened(&contour.curves()[0])? else { return Ok(contour) };
        let message =
            "a handle is shortened, where a pause or an uneven step in time would swing the curve out";
        warnings.add_count(WarningKind::Assumed, message, handles);
        Ok(Contour::from(curve).with_tracks(contour.tracks().clone()))
    }

    pub(crate) fn into_curve(mut self, options: &CurveOptions, warnings: &mut Warnings) -> Result<Curve> {
        let returns = self.points.len() > 2 && self.points.first() == self.points.last();
        let is_smooth = !matches!(options.kind(), Kind::Polyline | Kind::Bezier | Kind::Hermite);
        match (options.closed, returns) {
            (true, true) if self.weights.first() == self.weights.last() => self.drop_return(),
            (true, _) if self.times.len() > 1 => {
                let (first, last) = (self.times[0], self.times[self.times.len() - 1]);
                self.times.push(last + (last - first) / (self.times.len() - 1) as f64);
                let message =
                    "the return to the first point takes the mean time step; repeat that point to time it";
                warnings.add(WarningKind::Assumed, message);
            }
            (false, true) if is_smooth => {
                let message = message![
                    "the last point is the first, and the curve has a corner there; ",
                    Flag("closed"),
                    " makes a smooth loop"
                ];
                warnings.add(WarningKind::Advice, message);
            }
            _ => {}
        }
        let (degree, kind) = (options.degree.unwrap_or(3), options.kind());
        let lacks_points = WEIGHTED.contains(&kind) && (2..=degree).contains(&self.points.len());
        self.build(options).map_err(|error| match lacks_points {
            true => {
                error.with_help(message![format!("a degree of {degree} is too high; lower "), Flag("degree")])
            }
            false => error,
        })
    }

    /// A loop leaves out its return to the first point, but keeps the time and the velocity of it.
    fn drop_return(&mut self) {
        if self.arriving.is_empty() && self.leaving.first() != self.leaving.last() {
            self.arriving.clone_from(&self.leaving);
        }
        if let Some(arriving) = self.arriving.pop() {
            self.arriving[0] = arriving;
        }
        self.points.pop();
        self.weights.pop();
        self.leaving.pop();
    }

    fn build(self, options: &CurveOptions) -> Result<Curve> {
        let CurveOptions { alpha, tension, ends, preset, degree, closed, tcb, .. } = *options;
        let (points, times, weights) = (self.points, filled(self.times), filled(self.weights));
        let timing = |times: Option<Vec<f64>>| times.map(Timing::Times).or(alpha.map(Timing::Alpha));
        let ends = ends.filter(|_| !closed);
        Ok(match options.kind() {
            Kind::Polyline if closed => Polyline::new(points)?.closed().into(),
            Kind::Polyline => Polyline::new(points)?.into(),
            Kind::Bezier => {
                let mut own = BezierOptions::default();
                (own.degree, own.weights, own.closed) = (degree.unwrap_or(own.degree), weights, closed);
                Bezier::new(points, own)?.into()
            }
            Kind::BSpline => {
                let mut own = BSplineOptions::default();
                (own.degree, own.weights, own.ends, own.closed) =
                    (degree.unwrap_or(own.degree), weights, ends, closed);
                BSpline::new(points, own)?.into()
            }
            Kind::CatmullRom => {
                let own = CatmullRomOptions::default()
                    .with_preset(preset)
                    .with_timing(timing(times))
                    .with_tension(tension)
                    .with_ends(ends)
                    .with_closed(closed);
                CatmullRom::new(points, own)?.into()
            }
            Kind::KochanekBartels => {
                let mut own = KochanekBartelsOptions::default();
                (own.tcb, own.timing) = (vec![tcb.unwrap_or_default()], timing(times).unwrap_or(own.timing));
                (own.ends, own.closed) = (ends.unwrap_or(own.ends), closed);
                KochanekBartels::new(points, own)?.into()
            }
            Kind::Hermite => {
                let mut own = HermiteOptions::default();
                (own.tangents_in, own.times, own.closed) = (filled(self.arriving), times, closed);
                Hermite::new(points, self.leaving, own)?.into()
            }
            Kind::Natural => {
                let mut own = NaturalOptions::default();
                (own.timing, own.closed) = (timing(times).unwrap_or(own.timing), closed);
                Natural::new(points, own)?.into()
            }
            kind => {
                return Err(Error::request(format!("a list of points cannot describe the kind \"{kind}\"")));
            }
        })
    }
}

fn filled<T>(list: Vec<T>) -> Option<Vec<T>> {
    (!list.is_empty()).then_some(list)
}

const TIMED: &[Kind] = &[Kind::CatmullRom, Kind::KochanekBartels, Kind::Natural];
const WEIGHTED: &[Kind] = &[Kind::BSpline, Kind::Bezier];

impl CurveOptions {
    pub(crate) fn kind(&self) -> Kind {
        self.kind.unwrap_or(Kind::CatmullRom)
    }

    /// Warns of each setting that has no effect.
    pub(crate) fn check(&self, warnings: &mut Warnings) {
        let kind = self.kind();
        let settings: [(_, _, &[Kind]); _] = [
            (Flag("alpha"), self.alpha.is_some(), TIMED),
            (Flag("tension"), self.tension.is_some(), &[Kind::CatmullRom]),
            (Flag("preset"), self.preset.is_some(), &[Kind::CatmullRom]),
            (Flag("ends"), self.ends.is_some(), &[Kind::CatmullRom, Kind::KochanekBartels, Kind::BSpline]),
            (Flag("degree"), self.degree.is_some(), WEIGHTED),
            (Flag("tcb"), self.tcb.is_some(), &[Kind::KochanekBartels]),
        ];
        let mut unused = |message: Message| warnings.add(WarningKind::UnusedOption, message);
        for (flag, _, users) in settings.into_iter().filter(|(_, given, _)| *given) {
            if !users.contains(&kind) {
                let users = users.iter().map(|kind| kind.name()).collect::<Vec<_>>().join("|");
                unused(message![
                    flag,
                    format!(" has no effect on a {kind} curve; it is for "),
                    Flag("curve").with(users)
                ]);
            } else if flag == Flag("ends") && self.closed {
                unused(message![flag, " has no effect on a closed curve"]);
            } else if flag == Flag("tension") && self.preset == Some(Preset::Three) && self.alpha != Some(0.0)
            {
                unused(message!["three.js uses ", flag, " only with ", Flag("alpha").with(0)]);
            }
        }
    }

    /// Why a column in this `role` is of no use, if it is not.
    pub(crate) fn objection_to(&self, role: Role) -> Option<Message> {
        let kind = self.kind();
        match role {
            Role::Time if TIMED.contains(&kind) => {
                self.alpha.map(|_| message![Flag("alpha"), " sets the times"])
            }
            Role::Time if kind != Kind::Hermite => Some(format!("a {kind} curve has no times").into()),
            Role::Weight if !WEIGHTED.contains(&kind) => {
                Some(message!["weights are for ", Flag("curve").with("b-spline|bezier")])
            }
            _ if (Role::Dx..=Role::DzIn).contains(&role) && kind != Kind::Hermite => {
                Some(message!["tangents are for ", Flag("curve").with(Kind::Hermite)])
            }
            _ => None,
        }
    }

    /// A Hermite spline needs a part of its tangents for each axis that it has.
    pub(crate) fn require_tangents(&self, roles: &[Role]) -> Result<()> {
        let has = |group: [Role; 3]| group.map(|role| roles.contains(&role));
        let is_whole = |group| has(group).iter().zip(has(Role::AXES)).all(|(&part, axis)| part || !axis);
        if self.kind() != Kind::Hermite
            || (is_whole(Role::LEAVING) && (is_whole(Role::ARRIVING) || has(Role::ARRIVING) == [false; 3]))
        {
            return Ok(());
        }
        Err(Error::invalid("a Hermite spline needs a tangent column for each axis").with_help(message![
            "name them dx, dy and dz in the header, or as in ",
            Flag("columns").with("x,y,dx,dy")
        ]))
    }
}
