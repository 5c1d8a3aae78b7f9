//! The macro that makes a struct of options and its table from one list, and the rows of that table.

use spline_io::Flag;

use super::value::{Parser, Value};
use crate::Format;

/// The declaration of one option.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// Its name.
    pub flag: Flag,
    /// What it does, and its default.
    pub help: String,
    /// Where it is listed.
    pub section: Section,
    /// What it takes.
    pub value: Value,
    /// What stands for its value in a synopsis, such as `LENGTH`.
    pub placeholder: &'static str,
    /// Whether it may be given several times.
    pub repeats: bool,
    pub(crate) scope: Scope,
}

impl Setting {
    /// Whether a front end should offer it before the others.
    pub fn is_common(&self) -> bool {
        super::COMMON.contains(&self.flag)
    }

    /// The formats that have a use for it.
    pub fn formats(&self) -> Vec<Format> {
        Format::ALL
            .iter()
            .copied()
            .filter(|format| self.scope == Scope::All || format.takes(self.flag))
            .collect()
    }
}

/// A group of options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Section {
    /// For the output.
    Writing,
    /// For the drawing, between reading and writing.
    Editing,
    /// For any input.
    Reading,
    /// For an input of points.
    PointLists,
    /// How large inputs and outputs may be.
    Limits,
}

impl Section {
    /// Its title.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Writing => "Writing",
            Self::Editing => "Editing, in this order",
            Self::Reading => "Reading",
            Self::PointLists => "Reading point lists",
            Self::Limits => "Limits",
        }
    }
}

/// Which formats an option is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    All,
    /// Those that say that they take it. For any other it is a warning.
    Takers,
}

/// A field that an option fills.
pub(super) trait Slot<T> {
    const REPEATS: bool = false;

    fn fill(&mut self, value: T);
}

impl<T> Slot<T> for Option<T> {
    fn fill(&mut self, value: T) {
        *self = Some(value);
    }
}

impl<T> Slot<T> for Vec<T> {
    const REPEATS: bool = true;

    fn fill(&mut self, value: T) {
        self.push(value);
    }
}

impl<T> Slot<T> for T {
    fn fill(&mut self, value: T) {
        *self = value;
    }
}

type Setter<O> = Box<dyn Fn(&mut O, &str) -> Result<(), String> + Send + Sync>;

/// A setting, tied to a field of `O`.
pub(crate) struct Row<O> {
    setting: Setting,
    set: Setter<O>,
    is_set: fn(&O) -> bool,
}

impl<O: 'static> Row<O> {
    pub(super) fn new<T: 'static, S: Slot<T> + 'static>(
        (flag, section, scope, help): (Flag, Section, Scope, &str),
        Parser { value, placeholder, parse }: Parser<T>,
        field: fn(&mut O) -> &mut S,
        is_set: fn(&O) -> bool,
    ) -> Self {
        let (help, repeats) = (help.trim().to_owned(), S::REPEATS);
        let set =
            Box::new(move |options: &mut O, text: &str| parse(text).map(|value| field(options).fill(value)));
        Self { setting: Setting { flag, help, section, value, placeholder, repeats, scope }, set, is_set }
    }
}

/// A struct that [`declare!`] made.
pub(crate) trait Declares: Sized + 'static {
    fn rows() -> &'static [Row<Self>];

    fn settings() -> impl Iterator<Item = &'static Setting> {
        Self::rows().iter().map(|row| &row.setting)
    }

    /// Does nothing if the option is another struct's.
    fn set_own(&mut self, flag: Flag, text: &str) -> Result<(), String> {
        Self::rows().iter().find(|row| row.setting.flag == flag).map_or(Ok(()), |row| (row.set)(self, text))
    }

    /// The options that are set, of those that only some formats take.
    fn set_for_takers(&self) -> impl Iterator<Item = Flag> {
        let rows = Self::rows().iter().filter(|row| row.setting.scope == Scope::Takers && (row.is_set)(self));
        rows.map(|row| row.setting.flag)
    }
}

/// A row is `field: Type = CONSTANT("name", Section, Scope, parser)`, under a comment that is also its help.
/// `and` lists fields that are no options themselves, and `within` the options that lie inside those.
macro_rules! declare {
    (
        $(#[$meta:meta])* pub struct $name:ident {
            $($(#[doc = $help:literal])+ $field:ident: $type:ident $(<$item:ty>)? = $flag:ident $row:tt,)*
        }
        and { $($(#[$other_meta:meta])* $other:ident: $other_type:ty,)* }
        $(within { $($(#[doc = $inner_help:literal])+ $outer:ident.$inner:ident = $inner_flag:ident $inner_row:tt,)* })?
    ) => {
        spline_core::with_setters! {
            $(#[$meta])*
            #[derive(Clone, Debug, Default)]
            #[non_exhaustive]
            pub struct $name {
                $($(#[doc = $help])+ pub $field: $type $(<$item>)?,)*
                $($(#[$other_meta])* pub $other: $other_type,)*
            }
        }

        $(declare!(@flag $flag $row);)*
        $($(declare!(@flag $inner_flag $inner_row);)*)?

        impl $crate::options::Declares for $name {
            fn rows() -> &'static [$crate::options::declare::Row<Self>] {
                static ROWS: std::sync::LazyLock<Vec<$crate::options::declare::Row<$name>>> = std::sync::LazyLock::new(|| {
                    vec![
                        $(declare!(@row $name, concat!($($help),+), $field, $flag $row),)*
                        $($(declare!(@row $name, concat!($($inner_help),+), $outer.$inner, $inner_flag $inner_row),)*)?
                    ]
                });
                &ROWS
            }
        }
    };
    (@flag $flag:ident($text:literal, $($rest:tt)+)) => {
        pub(crate) const $flag: spline_io::Flag = spline_io::Flag($text);
    };
    (@row $name:ident, $help:expr, $($path:ident).+, $flag:ident($text:literal, $section:ident, $scope:ident, $parser:expr)) => {
        $crate::options::declare::Row::new(
            ($flag, $crate::options::Section::$section, $crate::options::declare::Scope::$scope, $help),
            $parser,
            |options: &mut $name| &mut options.$($path).+,
            |options| options.$($path).+ != <$name>::default().$($path).+,
        )
    };
}

pub(super) use declare;
