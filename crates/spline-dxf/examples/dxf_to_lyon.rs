//! Fills the closed outlines of a DXF with triangles, as a GPU takes them.
//!
//! `cargo run -p spline-dxf --example dxf_to_lyon -- DRAWING.dxf`

use std::error::Error;
use std::{env, fs};

use lyon_tessellation::geometry_builder::simple_builder;
use lyon_tessellation::{FillOptions, FillTessellator, VertexBuffers};
use spline_core::{Shape, Tolerance};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("name a DXF file")?;
    let reading = spline_dxf::read(&fs::read(path)?, &Default::default())?;
    reading.warnings.iter().for_each(|warning| eprintln!("{warning}"));

    // In one shape, an outline inside another is a hole.
    let drawing = reading.document.joined(0.001)?.value;
    let outlines = Shape::new(drawing.contours().filter(|contour| contour.is_closed()).cloned().collect());
    let path = outlines.to_lyon(Tolerance::absolute(0.01)?)?.value;

    let mut mesh = VertexBuffers::new();
    let options = FillOptions::even_odd().with_tolerance(0.01);
    FillTessellator::new().tessellate_path(&path, &options, &mut simple_builder(&mut mesh))?;
    println!("{} outlines became {} triangles", outlines.contours.len(), mesh.indices.len() / 3);
    Ok(())
}
