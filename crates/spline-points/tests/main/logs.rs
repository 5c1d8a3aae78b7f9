//! Times, pauses, places on the earth, and the rows that make up each curve.

use spline_core::{Curve, Kind, Point, Unit};

use crate::{fixture, flat, names, parse, parse_with, points, warnings};

fn curve(text: &str) -> Curve {
    parse(text).unwrap().document.curves().next().unwrap().clone()
}

/// The times that a curve gets from a column with this title and these cells.
fn times(title: &str, cells: &[&str]) -> Option<Vec<f64>> {
    let rows: String = cells.iter().zip(0..).map(|(cell, x)| format!("{cell};{x};{}\n", x * x)).collect();
    curve(&format!("{title};x;y\n{rows}")).times().map(<[f64]>::to_vec)
}

#[test]
fn every_spelling_of_a_time_is_seconds() {
    let cases: [(&str, [&str; 3]); _] = [
        ("t [ms]", ["0", "1500", "90000"]),
        ("time_min", ["0", "0,025", "1,5"]),
        ("timestamp", ["1700000000000", "1700000001500", "1700000090000"]),
        ("Time (UTC)", ["2024-12-31T23:59:00Z", "2024-12-31T23:59:01.5Z", "2025-01-01T01:00:30+01:00"]),
        ("datetime", ["2024/02/29 23:59", "2024-02-29 18:59:01,5 -0500", "20240301T000030Z"]),
        ("time", ["23:59:00", "23:59:01.5", "00:00:30"]),
        ("time", ["11:59:00 PM", "11:59:01.5 PM", "12:00:30 AM"]),
        ("time", ["31.01.2025 23:59", "31.01.2025, 23:59:01,5", "1.2.2025 00:00:30"]),
        ("time", ["31 Jan 2025 23:59", "31-JAN-2025 23:59:01.5", "February 1, 2025 12:00:30 AM"]),
        ("time", ["31/01/2025 23:59", "31/01/2025 23:59:01.5", "01/02/2025 00:00:30"]),
        ("time", ["1/31/2025 11:59 PM", "1/31/2025 11:59:01.5 PM", "2/1/2025 12:00:30 AM"]),
    ];
    for (title, cells) in cases {
        let found = times(title, &cells).expect(title);
        assert_eq!([found[1] - found[0], found[2] - found[0]], [1.5, 90.0], "{title}");
    }
    assert_eq!(times("T (K)", &["290", "291", "295"]), None);
    assert_eq!(times("time", &["01/02/2024", "02/02/2024", "03/02/2024"]), None);
}

#[test]
fn a_date_that_reads_two_ways_is_not_guessed_at() {
    assert_eq!(times("time", &["11/04/2024", "12/04/2024", "13/04/2024", "14/04/2024", "15/04/2024"]), None);
    assert_eq!(times("time", &["24.03.01", "24.03.02", "24.03.03"]), None);
    let reading = parse("time,x,y\n03/04/2024 10:00,0,0\n04/04/2024 10:00,1,1\n").unwrap();
    assert!(warnings(&reading).contains("the day or the month first"));
}

#[test]
fn a_bad_timestamp_costs_neither_its_point_nor_the_others() {
    assert_eq!(
        times("timestamp", &["0", "", "4", "9999", "8", "10"]).unwrap(),
        [0.0, 2.0, 4.0, 6.0, 8.0, 10.0]
    );
    assert_eq!(times("timestamp", &["5", "5", "6", "6", "7", "7"]).unwrap(), [5.0, 5.5, 6.0, 6.5, 7.0, 7.5]);
    assert_eq!(times("timestamp", &["5", "4", "3", "2"]), None);
    assert!(parse("t,x,y\n0,0,0\n1,1,1\nMean,2,2\n").unwrap().warnings.has_loss());
}

#[test]
fn a_pause_shortens_only_the_handles_that_it_swings_out() {
    let log = "t,x,y\n0,0,0\n1,3,0\n2,6,0\n302,6,3\n303,3,3\n304,0,3\n";
    let spans: Vec<_> = curve(log).spans().map(|span| span.as_cubic().unwrap().0).collect();
    assert_eq!(curve(log).times().unwrap(), [0.0, 1.0, 2.0, 302.0, 303.0, 304.0]);
    assert!(spans[0][1].distance(Point::xy(1.0, 0.0)) < 1e-12);
    assert!(
        spans[2][1].distance(Point::xy(7.0, 0.0)) < 1e-4 && spans[2][2].distance(Point::xy(7.0, 3.0)) < 1e-4
    );
    assert_eq!(curve("t,x,y\n0,0,0\n0.033,50,0\n0.067,50,0\n0.1,0,9\n").kind(), Kind::CatmullRom);
}

#[test]
fn degrees_become_metres_on_the_ellipsoid() {
    // At the equator a degree is a·π/180 eastwards, and the first one northwards is 110,574.389 m.
    let reading = parse("lat,lon,alt (ft)\n0,179.5,1000\n0,-179.5,\n1°0′N,179°30′E,2000\n").unwrap();
    let due = [(0.0, 0.0, 304.8), (111_319.491, 0.0, 457.2), (0.0, 110_574.389, 609.6)];
    for (found, (x, y, z)) in points(&reading)[0].iter().zip(due) {
        assert!(found.distance(Point::new(x, y, z)) < 1e-3, "{found:?}");
    }
    assert_eq!((reading.document.unit, reading.warnings.has_loss()), (Some(Unit::Meter), false));
}

#[test]
fn the_first_family_of_axes_gives_the_place() {
    for header in ["lat,y,x,tx,ty", "n,northing,easting,lat,lon", "E,ty,tx,N,alt"] {
        let reading = parse(&format!("{header}\n1,2,3,4,5\n6,7,8,9,10\n")).unwrap();
        assert_eq!(points(&reading), [flat([(3.0, 2.0), (8.0, 7.0)])], "{header}");
    }
    let negated = parse_with("1,2\n3,4\n", |options| options.columns = "x,-y".parse().ok()).unwrap();
    assert_eq!(points(&negated), [flat([(1.0, -2.0), (3.0, -4.0)])]);
}

#[test]
fn tracks_segments_and_repeated_ids_group_rows() {
    let sizes = |header: &str, labels: &[&str]| {
        let rows: String = labels.iter().zip(0..).map(|(label, x)| format!("{label},{x},0\n")).collect();
        points(&parse(&format!("{header},x,y\n{rows}")).unwrap()).iter().map(Vec::len).collect::<Vec<_>>()
    };
    assert_eq!(sizes("id", &["4", "5", "4", "5", "4", "6"]), [3, 2]);
    assert_eq!(sizes("id", &["1", "2", "3", "1"]), [4]);
    assert_eq!(sizes("track_id,segment", &["1,0", "1,0", "2,0", "2,0", "1,1", "1,1"]), [2, 2, 2]);
    assert_eq!(sizes("name,track_id", &["a,1", "b,1", "c,2", "d,2"]), [2, 2]);
    assert_eq!(sizes("name", &["Zo\u{EB}", "Zoe\u{308}", "Zo\u{EB}"]), [3]);
    assert_eq!(points(&parse("lat,lon,name\n1,1,Start\n1,2,\n2,2,End\n").unwrap())[0].len(), 3);
    assert_eq!(points(&parse(&fixture("buoys.csv")).unwrap()).len(), 2);
}

#[test]
fn gpx_gives_named_and_timed_curves() {
    let reading = parse(&fixture("hill-walk.gpx")).unwrap();
    let walk = reading.document.curves().next().unwrap();
    assert_eq!((names(&reading), walk.start()), (vec![Some("Ridge & tarn")], Point::new(0.0, 0.0, 310.0)));
    assert_eq!((walk.times().unwrap()[4], reading.warnings.has_loss()), (1380.0, false));
    assert!(walk.bounds().max.y < 190.0, "the pause swings it out");

    let prefixed = "<g:gpx xmlns:g='u'><g:wpt lat='9' lon='9'/><g:rte><g:name>A & <![CDATA[<B>]]></g:name>\
        <g:rtept lat='0' lon='0'><g:name>Start</g:name></g:rtept><g:rtept lon='0' lat='1e-3'/></g:rte>\
        <g:trk><g:trkseg><g:trkpt lat='5' lon='5'/></g:trkseg></g:trk></g:gpx>";
    let reading = parse(prefixed).unwrap();
    assert_eq!((names(&reading), points(&reading)[0].len()), (vec![Some("A & <B>")], 2));
    assert!(warnings(&reading).contains("waypoint") && warnings(&reading).contains("only one point"));
}
