//! Points, curves and contours.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::{
    Arc, BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Contour, Curve, Ends,
    Error, Hermite, HermiteOptions, KochanekBartels, KochanekBartelsOptions, Natural, NaturalOptions, Point,
    Polyline, Preset, Quaternion, Result, Track, Tracks, validate,
};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPolyline<'a> {
    points: Cow<'a, [Point]>,
    #[serde(default)]
    closed: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredArc {
    center: Point,
    axes: [Point; 2],
    start_degrees: f64,
    sweep_degrees: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredSpline<'a, Options: Default> {
    points: Cow<'a, [Point]>,
    #[serde(default)]
    options: Options,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredHermite<'a> {
    points: Cow<'a, [Point]>,
    tangents: Cow<'a, [Point]>,
    #[serde(default)]
    options: HermiteOptions,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredContour<'a> {
    curves: Cow<'a, [Curve]>,
    closed: Option<bool>,
    width: Option<Track<f64>>,
    tilt: Option<Track<f64>>,
    orientation: Option<Track<Quaternion>>,
}

stored_as! {
    Point => [f64; 3] { |point| point.to_array(), |coordinates| Ok(coordinates.into()) }
    Quaternion => [f64; 4] { |turn| turn.0, |parts| Ok(Self(parts)) }
    Ends => Cow<str> { |ends| ends.name().into(), |name| name.parse() }
    Preset => Cow<str> { |preset| preset.name().into(), |name| name.parse() }
    Track<f64> => Cow<[(f64, f64)]> {
        |track| track.keys().into(),
        |keys| keys.iter().try_for_each(|key| validate::numbers("value", &[key.1])).and(Self::new(keys.into())),
    }
    Track<Quaternion> => Cow<[(f64, Quaternion)]> {
        |track| track.keys().into(),
        |keys| keys.iter().try_for_each(|key| validate::numbers("value", &key.1.0)).and(Self::new(keys.into())),
    }
    Polyline => StoredPolyline {
        |line| StoredPolyline { points: line.points().into(), closed: line.is_closed() },
        |stored| Self::new(stored.points.into_owned()).map(|line| if stored.closed { line.closed() } else { line }),
    }
    Arc => StoredArc {
        |arc| StoredArc {
            center: arc.center(),
            axes: arc.axes(),
            start_degrees: arc.start_degrees(),
            sweep_degrees: arc.sweep_degrees(),
        },
        |stored| Self::new(stored.center, stored.axes, stored.start_degrees, stored.sweep_degrees),
    }
    Hermite => StoredHermite {
        |own| StoredHermite { points: own.points().into(), tangents: own.tangents().into(), options: own.options() },
        |stored| Self::new(stored.points.into_owned(), stored.tangents.into_owned(), stored.options),
    }
    Contour => StoredContour { |contour| StoredContour::of(contour), |stored| stored.make() }
}

macro_rules! splines {
    ($($form:ty: $options:ty),+) => {
        stored_as! {$(
            $form => StoredSpline<$options> {
                |own| StoredSpline { points: own.points().into(), options: own.options().to_owned() },
                |stored| Self::new(stored.points.into_owned(), stored.options),
            }
        )+}
    };
}

splines!(
    Bezier: BezierOptions,
    BSpline: BSplineOptions,
    CatmullRom: CatmullRomOptions,
    KochanekBartels: KochanekBartelsOptions,
    Natural: NaturalOptions
);

impl<'a> StoredContour<'a> {
    fn of(contour: &'a Contour) -> Self {
        let Tracks { width, tilt, orientation } = contour.tracks().clone();
        Self { curves: contour.curves().into(), closed: Some(contour.is_closed()), width, tilt, orientation }
    }

    fn make(self) -> Result<Contour> {
        let Self { curves, closed, width, tilt, orientation } = self;
        let mut contour = Contour::new(curves.into_owned())?;
        if closed == Some(true) && !contour.ends_meet() {
            return Err(Error::NotClosed { gap: contour.start().distance(contour.end()) });
        }
        contour.closed = closed.unwrap_or(contour.closed);
        Ok(contour.with_tracks(Tracks { width, tilt, orientation }))
    }
}
