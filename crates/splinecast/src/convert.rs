//! One input to its outputs, all of them or none.

use std::io;

use rayon::prelude::*;
use spline_io::Report;

use crate::target::Staged;
use crate::{Failure, Format, Input, Options, Outcome, Prepared, Source, Target, Written};

/// Reads the `sources` as [one drawing](Input::read_merged), and writes that to each target in its format. No file is replaced unless every output is complete.
///
/// ```
/// use splinecast::{Format, Options, Source, Target};
///
/// let folder = tempfile::tempdir()?;
/// let outputs = [(Target::new(folder.path().join("road.svg")), Format::Svg)];
/// let outcome = splinecast::convert(vec![Source::new("road.csv", "0,0\n4,1\n6,5\n")], &outputs, &Options::default());
/// assert_eq!(outcome.outputs[0].report.to_string(), "1 curve, 2 cubics, exact");
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn convert(sources: Vec<Source>, outputs: &[(Target, Format)], options: &Options) -> Outcome {
    let mut outcome = Outcome::new(sources.iter().map(Source::name).collect::<Vec<_>>().join(" + "));
    outcome.failure =
        Input::read_merged(sources, options).and_then(|input| outcome.write(&input, outputs, options)).err();
    outcome
}

impl Input {
    /// Writes it to each target in its format, as [`convert`] does.
    pub fn write(&self, outputs: &[(Target, Format)], options: &Options) -> Outcome {
        let mut outcome = Outcome::new(self.name.clone());
        outcome.failure = outcome.write(self, outputs, options).err();
        outcome
    }
}

impl Outcome {
    fn write(
        &mut self,
        input: &Input,
        outputs: &[(Target, Format)],
        options: &Options,
    ) -> Result<(), Failure> {
        let formats: Vec<Format> = outputs.iter().map(|(_, format)| *format).collect();
        let prepared = self.prepare(input, &formats, options)?;

        // A stream cannot be taken back, so it waits for the files, and they wait for it to be put in place.
        let (streams, files): (Vec<_>, Vec<_>) = outputs.iter().partition(|(target, _)| target.is_stream());
        let staged: Vec<_> = match files[..] {
            [] | [_] => files.iter().map(|file| stage(&prepared, file)).collect(),
            _ => files.par_iter().map(|file| stage(&prepared, file)).collect(),
        };
        let staged = staged.into_iter().collect::<Result<Vec<_>, _>>()?;
        if options.strict {
            let mut warnings = self.warnings.clone();
            staged.iter().for_each(|(report, _)| warnings.merge(&report.warnings));
            for (target, format) in &streams {
                let rehearsal = prepared.write_named(*format, target.path(), io::sink());
                warnings.merge(&rehearsal.map_err(|error| Failure::about(target, error))?.warnings);
            }
            self.object_to(warnings).map_err(|error| Failure::about(&input.name, error))?;
        }
        let mut streamed = Vec::new();
        for stream @ (target, format) in streams {
            match stage(&prepared, stream) {
                Ok((report, _)) => streamed.push(Written::new(target.to_string(), *format, report)),
                Err(failure) if failure.is_closed_pipe() => {}
                Err(failure) => return Err(failure),
            }
        }
        for ((target, format), (report, staged)) in files.into_iter().zip(staged) {
            staged.commit()?;
            self.outputs.push(Written::new(target.to_string(), *format, report));
        }
        self.outputs.extend(streamed);
        Ok(())
    }
}

fn stage<'a>(
    prepared: &Prepared,
    (target, format): &'a (Target, Format),
) -> Result<(Report, Staged<'a>), Failure> {
    target.stage(|writer| prepared.write_named(*format, target.path(), writer))
}
