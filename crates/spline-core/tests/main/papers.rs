//! The worked examples of the sources in `docs/mathematics.md`, with the corrections that it lists.

use num_bigint::BigInt;
use proptest::prelude::*;
use spline_core::{
    BSpline, BSplineOptions, Basis, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Curve, Ends, Error,
    FarEnds, Point, Preset, SmoothJoin, UniformMatrix,
};

use crate::random;
use crate::reference::{assert_near, points, with};

fn catmull_rom() -> Basis {
    Basis::catmull_rom(1.0).unwrap()
}

#[test]
fn section_5_1_converts_a_line_both_ways() {
    let diagonal = |values: [f64; 4]| values.map(|value| Point::new(value, value, value));
    let converted = Basis::bezier().convert(diagonal([1.0, 2.0, 3.0, 4.0]), &catmull_rom());
    assert_near(&converted, &diagonal([-2.0, 1.0, 4.0, 7.0]), 1e-13);
    assert!((catmull_rom().point_at(converted, 0.2).x - 1.6).abs() < 1e-13);

    let converted = catmull_rom().convert(diagonal([1.0, 2.0, 3.0, 4.0]), &Basis::bezier());
    assert_near(&converted, &diagonal([2.0, 7.0 / 3.0, 8.0 / 3.0, 3.0]), 1e-13);
    assert!((Basis::bezier().point_at(converted, 0.45).x - 2.45).abs() < 1e-13);
}

#[test]
fn section_5_2_converts_its_drawings() {
    let bezier = points([[70.650, 40.045], [65.354, 15.054], [60.253, 100.754], [100.234, 95.287]]);
    let printed = points([[132.010, 245.233], [70.650, 40.045], [100.234, 95.287], [310.536, 7.243]]);
    assert_near(&Basis::bezier().convert(bezier, &catmull_rom()), &printed, 1e-10);

    let given = points([[72.022, 219.863], [0.257, 40.527], [85.204, 1.025], [307.331, 15.189]]);
    let printed = points([[0.257, 40.527], [2.454, 4.054], [34.025, 5.248], [85.204, 1.025]]);
    assert_near(&catmull_rom().convert(given, &Basis::bezier()), &printed, 1e-3);
}

#[test]
fn tau_divides_the_handles_in_the_basis_and_in_the_preset() {
    let given = points([[0.0, 0.0], [6.0, 0.0], [12.0, 12.0], [30.0, 12.0]]);
    let expected = points([[6.0, 0.0], [7.0, 1.0], [10.0, 11.0], [12.0, 12.0]]);
    assert_near(&Basis::catmull_rom(2.0).unwrap().convert(given, &Basis::bezier()), &expected, 1e-13);
    let spline =
        CatmullRom::new(given, with!(CatmullRomOptions, preset: Some(Preset::Pomax), tension: Some(2.0)))
            .unwrap();
    assert_near(Curve::from(spline).to_bezier().points(), &expected, 1e-13);
}

#[test]
fn tangents_are_three_times_the_handles() {
    let bezier = points([[0.0, 0.0], [1.0, 2.0], [3.0, 3.0], [4.0, 3.0]]);
    let [start, leaving, end, arriving] = points([[0.0, 0.0], [3.0, 6.0], [4.0, 3.0], [3.0, 0.0]]);
    assert_near(&Basis::bezier().convert(bezier, &Basis::hermite()), &[start, leaving, end, arriving], 1e-13);
    assert_near(
        &Basis::bezier().convert(bezier, &Basis::point_tangent()),
        &[start, end, leaving, arriving],
        1e-13,
    );
    assert_near(
        &Basis::point_tangent().convert([start, end, leaving, arriving], &Basis::bezier()),
        &bezier,
        1e-13,
    );
}

#[test]
fn b_spline_and_catmull_rom_convert_by_sixths() {
    let there = [[6, 1, -2, 1], [1, 4, 1, 0], [0, 1, 4, 1], [1, -2, 1, 6]];
    let back = [[7, -4, 5, -2], [-2, 11, -4, 1], [1, -4, 11, -2], [-2, 5, -4, 7]];
    for (matrix, sixths) in [
        (Basis::b_spline().matrix_to(&catmull_rom()), there),
        (catmull_rom().matrix_to(&Basis::b_spline()), back),
    ] {
        let mut pairs = matrix.as_flattened().iter().zip(sixths.as_flattened());
        assert!(pairs.all(|(found, &sixths)| (found * 6.0 - f64::from(sixths)).abs() < 1e-12), "{matrix:?}");
    }
}

#[test]
fn a_singular_basis_is_refused() {
    let dependent = [[1.0, 2.0, 3.0, 4.0], [0.1, 0.2, 0.3, 0.4], [0.0, 0.0, 1.0, 0.0], [0.0, 1.0, 0.0, 1.0]];
    assert_eq!(Basis::new(dependent), Err(Error::SingularBasis));
    assert_eq!(Basis::new([[0.0; 4]; 4]), Err(Error::SingularBasis));
    assert!(Basis::catmull_rom(0.0).is_err());
}

#[test]
fn s_and_r_are_as_printed() {
    let s = |degree| {
        UniformMatrix::b_spline_to_bezier(degree).map(|s| (s.numerators().to_vec(), s.denominator())).unwrap()
    };
    let r = |degree| UniformMatrix::bezier_to_b_spline(degree).unwrap().numerators().to_vec();
    assert_eq!(s(2), (vec![vec![1, 1, 0], vec![0, 2, 0], vec![0, 1, 1]], 2));
    assert_eq!(s(3), (vec![vec![1, 4, 1, 0], vec![0, 4, 2, 0], vec![0, 2, 4, 0], vec![0, 1, 4, 1]], 6));
    assert_eq!(
        s(4).0,
        [[1, 11, 11, 1, 0], [0, 8, 14, 2, 0], [0, 4, 16, 4, 0], [0, 2, 14, 8, 0], [0, 1, 11, 11, 1]]
    );
    assert_eq!(r(2), [[2, -1, 0], [0, 1, 0], [0, -1, 2]]);
    assert_eq!(r(3), [[6, -7, 2, 0], [0, 2, -1, 0], [0, -1, 2, 0], [0, 2, -7, 6]]);
    assert_eq!(
        r(4),
        [[24, -46, 29, -6, 0], [0, 6, -7, 2, 0], [0, -2, 5, -2, 0], [0, 2, -7, 6, 0], [0, -6, 29, -46, 24]]
    );
}

#[test]
fn s_times_r_is_exactly_the_identity() {
    for n in 0..=29 {
        let (s, r) =
            (UniformMatrix::b_spline_to_bezier(n).unwrap(), UniformMatrix::bezier_to_b_spline(n).unwrap());
        for (i, j) in (0..=n).flat_map(|i| (0..=n).map(move |j| (i, j))) {
            let sum: BigInt =
                (0..=n).map(|k| BigInt::from(s.numerators()[i][k]) * r.numerators()[k][j]).sum();
            assert_eq!(
                sum,
                BigInt::from(if i == j { s.denominator() } else { 0 }),
                "degree {n}, entry {i}, {j}"
            );
        }
    }
}

#[test]
fn degrees_that_integers_or_floats_cannot_carry_are_refused() {
    assert!(UniformMatrix::b_spline_to_bezier(33).unwrap().apply(&[Point::X; 34]).is_ok());
    assert_eq!(UniformMatrix::b_spline_to_bezier(34), Err(Error::Overflow { degree: 34 }));
    assert_eq!(UniformMatrix::bezier_to_b_spline(30), Err(Error::Overflow { degree: 30 }));
    assert_eq!(UniformMatrix::bezier_to_b_spline(usize::MAX), Err(Error::Overflow { degree: usize::MAX }));
    let r = |degree| UniformMatrix::bezier_to_b_spline(degree).unwrap();
    assert_eq!(r(7).magnification(), 135_135.0);
    assert!(r(9).apply(&[Point::X; 10]).is_ok());
    assert!(matches!(r(10).apply(&[Point::X; 11]), Err(Error::IllConditioned { degree: 10, .. })));
}

#[test]
fn two_cubics_join_as_worked_by_hand() {
    let a = points([[0.0, 0.0], [1.0, 2.0], [3.0, 3.0], [4.0, 3.0]]);
    let b = points([[4.0, 3.0], [6.0, 2.0], [7.0, 0.0], [9.0, 0.0]]);
    let join = SmoothJoin::new(&a, &b, FarEnds::Free).unwrap();
    assert_near(&join.first, &points([[-1.0, 1.0], [0.0, 3.0], [2.5, 3.5], [4.0, 3.0]]), 1e-13);
    assert_near(&join.second, &points([[4.0, 3.0], [5.5, 2.5], [6.0, 1.0], [8.0, 1.0]]), 1e-13);
    assert!((join.moved - 2_f64.sqrt()).abs() < 1e-12);
}

fn bezier(points: &[Point]) -> Curve {
    Bezier::new(points.to_vec(), with!(BezierOptions, degree: points.len() - 1)).unwrap().into()
}

proptest! {
    #![proptest_config(random::cases(100))]

    #[test]
    fn every_basis_draws_the_same_span(given in proptest::array::uniform4(random::point()), tau in 0.1..4.0, t in 0.0..1.0) {
        let own = Basis::new([[1.0, 2.0, 0.0, 0.0], [0.0, 1.0, 3.0, 0.0], [0.0, 0.0, 1.0, tau], [0.5, 0.0, 0.0, 1.0]]).unwrap();
        let named = [Basis::hermite(), Basis::point_tangent(), Basis::b_spline(), Basis::power(), Basis::catmull_rom(tau).unwrap()];
        for basis in named.into_iter().chain([own]) {
            let converted = Basis::bezier().convert(given, &basis);
            assert_near(&[basis.point_at(converted, t)], &[bezier(&given).point_at(t).unwrap()], 1e-9);
        }
    }

    #[test]
    fn s_agrees_with_knot_insertion_and_r_undoes_it(window in random::points()) {
        let degree = window.len() - 1;
        let spline = BSpline::new(window.clone(), with!(BSplineOptions, degree: degree, ends: Some(Ends::Drop))).unwrap();
        let (s, r) = (UniformMatrix::b_spline_to_bezier(degree).unwrap(), UniformMatrix::bezier_to_b_spline(degree).unwrap());
        let there = s.apply(&window).unwrap();
        assert_near(&there.value, Curve::from(spline).to_bezier().points(), 1e-13);
        let back = r.apply(&there.value).unwrap();
        assert_near(&back.value, &window, back.bound + there.bound * r.magnification());
    }

    #[test]
    fn a_join_has_all_but_its_last_derivative(a in random::points(), b in random::points(), degree in 1..=5_usize, hold: bool) {
        let (a, b) = (&a[..=degree], &b[..=degree]);
        let join = SmoothJoin::new(a, b, if hold { FarEnds::Held } else { FarEnds::Free }).unwrap();
        let (first, second) = (bezier(&join.first), bezier(&join.second));
        for order in 0..degree {
            assert_near(&[first.derivative_at(1.0, order).unwrap()], &[second.derivative_at(0.0, order).unwrap()], 1e-8);
        }
        assert!(!hold || [first.start(), second.end()] == [a[0], b[degree]]);
        let shift = |new: &Curve, old: &[Point], i: i32| {
            new.point_at(f64::from(i) / 200.0).unwrap().distance(bezier(old).point_at(f64::from(i) / 200.0).unwrap())
        };
        let measured = (0..=200).map(|i| shift(&first, a, i).max(shift(&second, b, i))).fold(0.0, f64::max);
        assert!(measured <= join.moved + 1e-9 && join.moved <= 1.02 * measured, "{measured}, {}", join.moved);
    }
}
