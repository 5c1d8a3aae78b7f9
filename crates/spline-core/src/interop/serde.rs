//! Each type is stored as what its constructor takes, and is read through the same checks, so it is always valid.

/// Stores a type as another, from which it is made again with checks.
macro_rules! stored_as {
    ($($type:ty => $stored:ty { |$own:ident| $store:expr, |$read:pat_param| $make:expr $(,)? })+) => {$(
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $own = self;
                let stored: $stored = $store;
                stored.serialize(serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $read = <$stored>::deserialize(deserializer)?;
                let made: crate::Result<Self> = $make;
                made.map_err(serde::de::Error::custom)
            }
        }
    )+};
}

mod curves;
mod document;
