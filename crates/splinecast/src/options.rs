//! Every option, declared once. The command line and each other front end read these declarations.

mod declare;
mod edit;
mod json;
mod read;
mod value;
mod write;

use spline_core::Form;
use spline_io::{Error, Flag, Result, message};

use crate::{Format, Paint};
pub(crate) use declare::Declares;
use declare::declare;
pub use declare::{Section, Setting};
pub use edit::*;
pub use read::*;
pub use value::Value;
use value::{format, switch};
pub use write::*;

declare! {
    /// All that a command is told, beside the names of its files. By default nothing is set.
    ///
    /// ```
    /// let mut options = splinecast::Options::default();
    /// options.set("tolerance", "0.01mm")?;
    /// assert_eq!(options.write.tolerance, Some("0.01mm".parse()?));
    /// # Ok::<(), splinecast::Error>(())
    /// ```
    pub struct Options {
        /// The input's format. Default: by its extension, then its content.
        from: Option<Format> = FROM("from", Reading, All, format()),
        /// The format to write. Default: by each output's extension.
        to: Option<Format> = TO("to", Writing, All, format()),
        /// On any warning, write nothing for that input and fail.
        strict: bool = STRICT("strict", Writing, All, switch()),
    }
    and {
        /// How to read.
        read: ReadOptions,
        /// What to do to the drawing.
        edit: EditOptions,
        /// How to write.
        write: WriteOptions,
    }
}

/// The options that most people need, in the order in which to offer them.
const COMMON: &[Flag] =
    &[TO, TOLERANCE, DXF_PROFILE, STRICT, WIDTH, DEDUPE, CUT_ORDER, UNIT, LAYER, JOIN, CURVE, CLOSED];

impl Options {
    /// The declaration of every option.
    pub fn settings() -> impl Iterator<Item = &'static Setting> {
        <Self as Declares>::settings()
            .chain(ReadOptions::settings())
            .chain(EditOptions::settings())
            .chain(WriteOptions::settings())
    }

    /// Sets the option of this `name` from the `text` of its value, which for a switch is `true` or `false`.
    /// An option that [repeats](Setting::repeats) gains a value.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let setting = Self::settings().find(|setting| setting.flag.0 == name);
        let flag = setting.ok_or_else(|| Error::request(format!("there is no option {name:?}")))?.flag;
        self.set_flag(flag, text).map_err(|cause| {
            Error::request(message![format!("{text:?} is no value for "), flag, ": ", cause])
        })
    }

    /// The error is only the cause.
    pub(crate) fn set_flag(&mut self, flag: Flag, text: &str) -> Result<(), String> {
        self.set_own(flag, text)?;
        self.read.set_own(flag, text)?;
        self.edit.set_own(flag, text)?;
        self.write.set_own(flag, text)?;
        self.write.limits = self.read.limits;
        self.read.animate = self.write.animate;
        Ok(())
    }

    /// Refuses options that contradict each other.
    pub fn check(&self) -> Result<()> {
        let write = &self.write;
        let refusal =
            |message, surplus| Err(Error::request(message).with_help(message!["leave out ", surplus]));
        if write.single && !matches!(write.form, None | Some(Form::CatmullRom | Form::SingleCatmullRom)) {
            return refusal(message![SINGLE, " makes a Catmull-Rom spline"], AS);
        }
        if self.edit.stroke == Some(Paint::None) && self.edit.fill == Some(Paint::None) {
            return refusal(
                message![STROKE.with("none"), " and ", FILL.with("none"), " leave nothing to see"],
                STROKE,
            );
        }
        if self.edit.stroke == Some(Paint::None) && self.edit.stroke_width.is_some() {
            return refusal(message![STROKE.with("none"), " leaves no stroke to give a width"], STROKE_WIDTH);
        }
        if write.fps.is_some() && !write.animate {
            return refusal(message![FPS, " needs ", ANIMATE], FPS);
        }
        let others = [
            (SINGLE, write.single),
            (SIMPLIFY, write.simplify),
            (AS, write.form.is_some_and(|form| form != Form::Polyline)),
            (TOLERANCE, write.tolerance.is_some()),
        ];
        let samplers = [(SPACING, write.spacing.is_some()), (COUNT, write.count.is_some())];
        let mut set = samplers.into_iter().filter(|(_, is_set)| *is_set);
        match (set.next(), set.chain(others).find(|(_, is_set)| *is_set)) {
            (Some((sampler, _)), Some((other, _))) => {
                refusal(message![sampler, " makes a polyline, with the points that it chooses"], other)
            }
            _ => Ok(()),
        }
    }
}
