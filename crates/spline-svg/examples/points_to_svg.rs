//! A smooth loop through five points, as SVG on standard output.

use spline_core::{CatmullRom, Document};

fn main() -> spline_svg::Result<()> {
    let road = CatmullRom::centripetal([[0.0, 0.0], [40.0, 10.0], [60.0, 50.0], [25.0, 35.0], [-5.0, 45.0]])?
        .closed();
    let report = spline_svg::write(&Document::from(road), std::io::stdout(), &Default::default())?;
    eprintln!("{report}");
    Ok(())
}
