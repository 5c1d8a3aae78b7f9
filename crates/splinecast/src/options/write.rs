use spline_blender::Objects;
use spline_core::{Form, Unit};
use spline_dxf::Profile;
use spline_io::{Length, Limits, Plane, Up};
use spline_points::Layout;

use super::declare::declare;
use super::value::*;

const FORMS: [(&str, Form); 5] = [
    ("bezier", Form::Bezier),
    ("hermite", Form::Hermite),
    ("catmull-rom", Form::CatmullRom),
    ("b-spline", Form::BSpline),
    ("polyline", Form::Polyline),
];

declare! {
    /// How to write any format. Each field is the option of a like name, and by default none is set.
    pub struct WriteOptions {
        /// The largest distance from the true curve: 0.01mm, 1e-3in, or a number in the input's unit.
        /// Default: 1e-5 of each curve's size.
        tolerance: Option<Length> = TOLERANCE("tolerance", Writing, All, positive_length()),
        /// The most decimals in a coordinate. Default: as many as it takes to be exact.
        precision: Option<u8> =
            PRECISION("precision", Writing, All, integer::<u8>().such_that(|&decimals| decimals <= 22, "it is at most 22")),
        /// The unit to write.
        unit: Option<Unit> = TO_UNIT("to-unit", Writing, Takers, unit()),
        /// The up axis to write.
        up: Option<Up> = TO_UP("to-up", Writing, All, up_axis()),
        /// Rewrite every curve in this form.
        form: Option<Form> = AS("as", Writing, All, choice("KIND", FORMS)),
        /// Rewrite every path as one centripetal Catmull-Rom spline, as game engines take.
        single: bool = SINGLE("single", Writing, All, switch()),
        /// Refit every path with as few pieces as the tolerance allows, as a traced or sampled one needs.
        /// Corners stay.
        simplify: bool = SIMPLIFY("simplify", Writing, All, switch()),
        /// The view that a flat format gets. Default: xy.
        plane: Option<Plane> = PLANE("plane", Writing, Takers, named("PLANE", Plane::ALL, Plane::name)),

        /// SVG: write x and y as they are, with no flip, shift or scale, as d3 and canvas use them.
        keep_coordinates: bool = KEEP_COORDINATES("keep-coordinates", Writing, Takers, switch()),
        /// SVG: cubics, which every program reads alike (the default), or compact, with true arcs in few bytes.
        svg_profile: Option<spline_svg::Profile> =
            SVG_PROFILE("svg-profile", Writing, Takers, named("PROFILE", spline_svg::Profile::ALL, spline_svg::Profile::name)),

        /// DXF: exact for CAD (the default), compatible for LibreCAD and Inkscape, arcs for FreeCAD,
        /// OpenSCAD and CNC, polylines for laser cutters, lines for KiCad and almost anything.
        dxf_profile: Option<Profile> =
            DXF_PROFILE("dxf-profile", Writing, Takers, named("PROFILE", Profile::ALL, Profile::name)),

        /// Point lists: points at this arc length from each other, in place of as few as the tolerance allows.
        spacing: Option<Length> = SPACING("spacing", Writing, Takers, positive_length()),
        /// Point lists: this many points of each curve, at equal arc lengths.
        count: Option<usize> =
            COUNT("count", Writing, Takers, integer::<usize>().such_that(|&count| count >= 2, "it is at least 2")),

        /// Blender: one object for each shape, or for each layer and style. Default: shape, and layer past 2,000
        /// shapes.
        objects: Option<Objects> =
            OBJECTS("objects", Writing, Takers, choice("EACH", [("shape", Objects::Shape), ("layer", Objects::Layer)])),

        /// Keep motion. Read from USD, a prim that moves is a path with times; written to Blender or USD, such a path
        /// also moves an object.
        animate: bool = ANIMATE("animate", Reading, Takers, switch()),
        /// The frames in a second of a motion that is written. Default: in Blender the scene's, and in USD 24.
        fps: Option<f64> = FPS("fps", Writing, Takers, positive()),
    }
    and {
        /// What stands between the numbers of a point list, unless the output's name says.
        layout: Layout,
        /// How many points the output may have.
        limits: Limits,
    }
}
