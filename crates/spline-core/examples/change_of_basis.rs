//! One span in several bases, and then a whole path as the B-spline with the fewest knots.

use spline_core::{Basis, CatmullRom, Contour, Form, Point, Result, Tolerance};

fn main() -> Result<()> {
    let points = [[0.0, 0.0], [6.0, 12.0], [18.0, 12.0], [24.0, 0.0]].map(Point::from);
    let catmull_rom = Basis::catmull_rom(1.0)?;
    for (name, basis) in
        [("Bézier", Basis::bezier()), ("Hermite", Basis::hermite()), ("B-spline", Basis::b_spline())]
    {
        println!("{name:>10}: {}", listed(&catmull_rom.convert(points, &basis)));
    }

    let path = Contour::from(CatmullRom::uniform(points)?).rewritten(Form::BSpline, Tolerance::default())?;
    println!("whole path: {}", listed(path.value.curves()[0].points()));
    Ok(())
}

fn listed(points: &[Point]) -> String {
    points.iter().map(|point| format!("({:.1}, {:.1}) ", point.x, point.y)).collect()
}
