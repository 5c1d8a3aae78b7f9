//! Drives a camera along the path in a file, at constant speed.

use spline_core::ContourMeasure;

/// In the file's unit, for each second.
const SPEED: f64 = 1.5;
const FRAMES_PER_SECOND: f64 = 4.0;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("give a file of points, such as fixtures/points/camera.csv")?;
    let document = spline_points::read(&std::fs::read(file)?, &Default::default())?.document;
    let path = ContourMeasure::new(document.contours().next().ok_or("the file holds no path")?);

    let times = (0..).map(|frame| f64::from(frame) / FRAMES_PER_SECOND);
    for time in times.take_while(|time| time * SPEED <= path.length()) {
        let camera = path.frame_at(path.parameter_at_distance(time * SPEED));
        let [eye, forward, up] =
            [camera.point, camera.tangent, camera.normal].map(|vector| vector.to_array());
        println!("{time:5.2} s  at {eye:5.2?}  looking along {forward:5.2?}  with {up:5.2?} up");
    }
    Ok(())
}
