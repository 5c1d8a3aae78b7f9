//! The steps of a conversion that need no file system.

use spline_io::{Attribute, Error, Message, Warnings, message};

use crate::options::{ANIMATE, STRICT};
use crate::{Failure, Format, Input, Options, Outcome, Prepared, Written};

impl Input {
    /// Converts it in memory. There are no bytes if the outcome is a failure.
    ///
    /// ```
    /// use splinecast::{Format, Input, Options, Source};
    ///
    /// let options = Options::default();
    /// let (outcome, svg) = Input::read(Source::new("road.csv", "0,0\n4,1\n6,5\n"), &options)?.to_bytes(Format::Svg, &options);
    /// assert_eq!(outcome.outputs[0].report.to_string(), "1 curve, 2 cubics, exact");
    /// assert!(svg.ends_with(b"</svg>\n"));
    /// # Ok::<(), splinecast::Failure>(())
    /// ```
    pub fn to_bytes(&self, format: Format, options: &Options) -> (Outcome, Vec<u8>) {
        let mut outcome = Outcome::new(self.name.clone());
        match outcome.write_to_memory(self, format, options) {
            Ok(bytes) => (outcome, bytes),
            Err(failure) => (Outcome { failure: Some(failure), ..outcome }, Vec::new()),
        }
    }
}

impl Outcome {
    fn write_to_memory(
        &mut self,
        input: &Input,
        format: Format,
        options: &Options,
    ) -> Result<Vec<u8>, Failure> {
        let (mut bytes, about_input) = (Vec::new(), |error| Failure::about(&input.name, error));
        let report =
            self.prepare(input, &[format], options)?.write(format, &mut bytes).map_err(about_input)?;
        if options.strict {
            let mut warnings = self.warnings.clone();
            warnings.merge(&report.warnings);
            self.object_to(warnings).map_err(about_input)?;
        }
        self.outputs.push(Written::new(format.to_string(), format, report));
        Ok(bytes)
    }

    /// Readies `input` for these formats, and records the warnings that all of them share.
    pub(crate) fn prepare<'a>(
        &mut self,
        input: &'a Input,
        formats: &[Format],
        options: &Options,
    ) -> Result<Prepared<'a>, Failure> {
        self.format = Some(input.format);
        input.require_curves()?;
        self.warnings.merge(&input.reading.warnings);

        let prepared = Prepared::new(&input.reading.document, formats, &options.write);
        let prepared = prepared.map_err(|error| Failure::about(&input.name, error))?;
        // An option that both sides take is of use if either has one for it.
        let read_motion =
            input.format.takes(ANIMATE) && Attribute::Orientation.is_in(&input.reading.document);
        self.warnings.merge(
            &prepared.warnings().filtered(|own| !(read_motion && own.unused_option() == Some(ANIMATE))),
        );
        Ok(prepared)
    }

    pub(crate) fn object_to(&mut self, warnings: Warnings) -> Result<(), Error> {
        if !warnings.has_loss() {
            return Ok(());
        }
        let help = Message::joined(crate::input::losses(&warnings), "; ");
        (self.warnings, self.is_objection) = (warnings, true);
        Err(Error::request(message!["nothing was written, because ", STRICT, " allows no warning"])
            .with_help(help))
    }
}
