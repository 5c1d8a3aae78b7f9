//! The `with_…` methods of the option structs of every crate.

/// Declares a struct of options, and gives each of its fields a `with_…` method.
///
/// The method of an `Option` takes a value or another `Option`, and that of a list takes any items that convert.
#[doc(hidden)]
#[macro_export]
macro_rules! with_setters {
    ($(#[$meta:meta])* pub struct $name:ident { $($fields:tt)* }) => {
        $(#[$meta])*
        pub struct $name { $($fields)* }

        impl $name {
            $crate::with_setters!(@fields $($fields)*);
        }
    };

    (@fields) => {};
    (@fields $(#[$meta:meta])* pub $field:ident: $($rest:tt)*) => {
        $crate::with_setters!(@field $field: $($rest)*);
    };

    (@field $field:ident: Vec<$item:ty>, $($rest:tt)*) => {
        $crate::with_setters!(@method $field: impl IntoIterator<Item = impl Into<$item>> =
            $field.into_iter().map(Into::into).collect(); $($rest)*);
    };
    (@field $field:ident: Option<Vec<$item:ty>>, $($rest:tt)*) => {
        $crate::with_setters!(@method $field: impl IntoIterator<Item = impl Into<$item>> =
            Some($field.into_iter().map(Into::into).collect()); $($rest)*);
    };
    (@field $field:ident: Option<[$item:ty; $count:literal]>, $($rest:tt)*) => {
        $crate::with_setters!(@method $field: [impl Into<$item>; $count] = Some($field.map(Into::into)); $($rest)*);
    };
    (@field $field:ident: Option<$type:ty>, $($rest:tt)*) => {
        $crate::with_setters!(@method $field: impl Into<Option<$type>> = $field.into(); $($rest)*);
    };
    (@field $field:ident: $type:ty, $($rest:tt)*) => {
        $crate::with_setters!(@method $field: $type = $field; $($rest)*);
    };

    (@method $field:ident: $argument:ty = $value:expr; $($rest:tt)*) => {
        $crate::paste! {
            #[doc = concat!("The same options, with [`", stringify!($field), "`](Self::", stringify!($field), ") set.")]
            #[must_use]
            pub fn [<with_ $field>](mut self, $field: $argument) -> Self {
                self.$field = $value;
                self
            }
        }
        $crate::with_setters!(@fields $($rest)*);
    };
}
