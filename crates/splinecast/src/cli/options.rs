//! The declared options as arguments.

use std::ffi::OsStr;
use std::marker::PhantomData;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::options::{AS, COUNT, SIMPLIFY, SINGLE, SPACING, TOLERANCE};
use crate::{Failure, Options, Section, Setting, Value};

/// Which of the options a command takes.
pub(super) trait Takes: Clone {
    fn takes(setting: &Setting) -> bool;
}

#[derive(Clone)]
pub(super) struct Declared<C>(pub(super) Options, PhantomData<C>);

/// A command that writes no curves.
pub(super) fn is_for_reading(setting: &Setting) -> bool {
    setting.section != Section::Writing
}

/// A command that shows one drawing, as a conversion would shape it.
pub(super) fn is_for_looking(setting: &Setting) -> bool {
    is_for_reading(setting) || [TOLERANCE, AS, SINGLE, SIMPLIFY, SPACING, COUNT].contains(&setting.flag)
}

impl<C: Takes> Declared<C> {
    fn settings() -> Vec<&'static Setting> {
        let mut settings: Vec<_> = Options::settings().filter(|setting| C::takes(setting)).collect();
        settings.sort_by_key(|setting| setting.section);
        settings
    }
}

impl<C: Takes> clap::Args for Declared<C> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::settings().into_iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<C: Takes> clap::FromArgMatches for Declared<C> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Self(Options::default(), PhantomData);
        options.update_from_arg_matches(matches).map(|()| options)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for Setting { flag, .. } in Self::settings() {
            for text in matches.get_raw(flag.0).into_iter().flatten() {
                let set = self.0.set_flag(*flag, &text.to_string_lossy());
                set.map_err(|cause| clap::Error::raw(clap::error::ErrorKind::ValueValidation, cause))?;
            }
        }
        Ok(())
    }
}

impl<C> Declared<C> {
    /// The options, unless they contradict each other.
    pub(super) fn checked(&self) -> Result<&Options, Failure> {
        self.0.check()?;
        Ok(&self.0)
    }
}

/// Checks a value as its declaration does, so that clap reports a bad one, and lists any choices for completions.
#[derive(Clone)]
struct Checked(&'static Setting);

impl TypedValueParser for Checked {
    type Value = ();

    fn parse_ref(&self, command: &Command, argument: Option<&Arg>, text: &OsStr) -> Result<(), clap::Error> {
        let flag = self.0.flag;
        (move |text: &str| Options::default().set_flag(flag, text)).parse_ref(command, argument, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let Value::Choice(names) = &self.0.value else { return None };
        Some(Box::new(names.iter().map(PossibleValue::new)))
    }
}

fn argument(setting: &'static Setting) -> Arg {
    let (flag, help) = (setting.flag, setting.help.strip_suffix('.').unwrap_or(&setting.help));
    let argument = Arg::new(flag.0).long(flag.0).help_heading(setting.section.heading());
    let (summary, _) = help.split_once(". ").unwrap_or((help, ""));
    let argument = argument.hide_short_help(!setting.is_common()).help(summary).long_help(help);
    let with_value = |argument: Arg| {
        let action = if setting.repeats { ArgAction::Append } else { ArgAction::Set };
        argument.value_name(setting.placeholder).action(action)
    };
    match &setting.value {
        Value::Switch => argument.action(ArgAction::SetTrue),
        // Only the long help lists the choices, so that the short one fits on a screen.
        Value::Choice(names) => with_value(argument)
            .value_parser(Checked(setting))
            .hide_possible_values(true)
            .long_help(format!("{help}. Choices: {}", names.join(", "))),
        value => with_value(argument)
            .allow_hyphen_values(!matches!(value, Value::Text | Value::Unit))
            .value_parser(Checked(setting)),
    }
}
