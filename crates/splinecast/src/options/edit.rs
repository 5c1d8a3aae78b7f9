use spline_core::{Color, Point};
use spline_io::Length;

use super::declare::declare;
use super::value::*;
use crate::{Axis, Origin, Paint};

declare! {
    /// What to do to a drawing between reading and writing. The edits run in the order of these fields, and by
    /// default none is set.
    pub struct EditOptions {
        /// Keep once what is drawn twice, to within the tolerance, on one layer and in one style.
        dedupe: bool = DEDUPE("dedupe", Editing, All, switch()),
        /// Negate this coordinate; repeat for more.
        mirror: Vec<Axis> = MIRROR("mirror", Editing, All, choice("AXIS", [("x", Axis::X), ("y", Axis::Y), ("z", Axis::Z)])),
        /// Turn anticlockwise about the z axis.
        rotate: Option<f64> = ROTATE("rotate", Editing, All, Parser { placeholder: "DEGREES", ..number() }),
        /// Scale about the origin, by one factor or by one for each axis.
        scale: Option<Point> = SCALE("scale", Editing, All, factors()),
        /// Scale evenly to this extent in x, such as 200mm. Its unit goes to a drawing that has none.
        width: Option<Length> = WIDTH("width", Editing, All, positive_length()),
        /// Scale evenly to this extent in y; with a width too, to fit inside both.
        height: Option<Length> = HEIGHT("height", Editing, All, positive_length()),
        /// Move the lowest corner or the centre of the drawing's box to the origin.
        origin: Option<Origin> =
            ORIGIN("origin", Editing, All, choice("PLACE", [("corner", Origin::Corner), ("center", Origin::Center)])),
        /// Move by these lengths, such as 10mm,-1in.
        offset: Option<[Length; 3]> = MOVE("move", Editing, All, offset()),
        /// Give every shape this stroke: a colour as in CSS, or none.
        stroke: Option<Paint> = STROKE("stroke", Editing, All, paint()),
        /// Give every stroke this width.
        stroke_width: Option<Length> = STROKE_WIDTH("stroke-width", Editing, All, positive_length()),
        /// Give every shape this fill: a colour as in CSS, or none.
        fill: Option<Paint> = FILL("fill", Editing, All, paint()),
        /// Order for cutting: what lies inside an outline before it, and then short travel.
        cut_order: bool = CUT_ORDER("cut-order", Editing, All, switch()),
    }
    and {}
}

fn factors() -> Parser<Point> {
    let parser = Parser::new(Value::Numbers, "F|FX,FY[,FZ]", |text| match number().list(text)?[..] {
        [all] => Ok(Point::new(all, all, all)),
        [x, y] => Ok(Point::new(x, y, 1.0)),
        [x, y, z] => Ok(Point::new(x, y, z)),
        _ => Err("it takes one, two or three numbers, as in 2,1".into()),
    });
    parser
        .such_that(|factors| !factors.to_array().contains(&0.0), "a factor of zero would flatten the drawing")
}

fn offset() -> Parser<[Length; 3]> {
    Parser::new(Value::Numbers, "X,Y[,Z]", |text| match signed_length().list(text)?[..] {
        [x, y] => Ok([x, y, Length::new(0.0, None)]),
        [x, y, z] => Ok([x, y, z]),
        _ => Err("it takes two or three lengths, as in 10mm,-1in".into()),
    })
}

fn paint() -> Parser<Paint> {
    Parser::new(Value::Text, "COLOUR|none", |text| {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Paint::None);
        }
        // A shell takes # for the start of a comment, so it may be left out.
        match text.parse::<svgtypes::Color>().or_else(|_| format!("#{text}").parse()) {
            Ok(color) if color.alpha == u8::MAX => {
                Ok(Paint::Color(Color([color.red, color.green, color.blue])))
            }
            Ok(_) => Err("the colour must be opaque".into()),
            Err(_) => Err("it takes a colour, such as red or #ff0000, or none".into()),
        }
    })
}
