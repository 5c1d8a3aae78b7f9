//! The options of one call, and how its messages spell them.

use std::collections::HashMap;

use serde::Deserialize;
use splinecast::{Error, Failure, Flag, Format, Input, Mention, Options};

use crate::answer::{self, Answer};

/// A request as JavaScript sends it.
#[derive(Deserialize)]
struct Sent {
    /// Each flag with the text of its value.
    options: Vec<(String, String)>,
    spelling: Spelling,
}

#[derive(Deserialize)]
struct Spelling {
    /// What the front end calls each flag.
    names: HashMap<String, String>,
    /// A pattern with `{name}`.
    alone: String,
    /// A pattern with `{name}` and `{value}`.
    valued: String,
}

pub(crate) struct Request {
    pub(crate) options: Options,
    spelling: Spelling,
}

impl Request {
    /// Does `work` for the request in `json`. An error is JSON too.
    pub(crate) fn answer(
        json: &str,
        work: impl FnOnce(&Self) -> Result<Answer, Failure>,
    ) -> Result<Answer, String> {
        let sent: Sent =
            serde_json::from_str(json).map_err(|cause| answer::error(&Error::request(cause.to_string())))?;
        let mut request = Self { options: Options::default(), spelling: sent.spelling };
        let set = sent.options.iter().try_for_each(|(flag, text)| request.options.set(flag, text));
        let done =
            set.and_then(|()| request.options.check()).map_err(Failure::from).and_then(|()| work(&request));
        done.map_err(|failure| answer::error(&failure.error.respelled(request.spelling())))
    }

    /// The format to write.
    pub(crate) fn target(&self) -> Result<Format, Failure> {
        let help = spline_io::message!["name one, as in ", Flag("to").with("svg")];
        self.options.to.ok_or_else(|| Failure::usage("there is no format to write", help))
    }

    pub(crate) fn spelling(&self) -> impl Fn(&Mention) -> String {
        let Spelling { names, alone, valued } = &self.spelling;
        move |Mention { flag, value, .. }| {
            let name = names.get(flag.0).map_or(flag.0, String::as_str);
            match value {
                Some(value) => valued.replace("{name}", name).replace("{value}", value),
                None => alone.replace("{name}", name),
            }
        }
    }

    pub(crate) fn respell(&self, mut input: Input) -> Input {
        input.reading.warnings = input.reading.warnings.respelled(self.spelling());
        input
    }
}
