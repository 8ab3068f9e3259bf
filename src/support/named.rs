//! Enums whose values users type by name.

/// The error of parsing a name that is not one of an enum's values.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown name {name:?}; expected one of {}", expected.join(", "))]
pub struct UnknownName {
    name: String,
    expected: &'static [&'static str],
}

/// The index of `name` in `names`, whatever its letter case.
pub(crate) fn position(name: &str, names: &'static [&'static str]) -> Result<usize, UnknownName> {
    let found = names.iter().position(|known| known.eq_ignore_ascii_case(name));
    found.ok_or_else(|| UnknownName { name: name.to_owned(), expected: names })
}

/// Declares an enum with `ALL`, `name`, `Display` and `FromStr`, and its spelling in scene files.
macro_rules! named_enum {
    (
        $(#[$attribute:meta])*
        pub enum $enum:ident { $($(#[$variant_attribute:meta])* $variant:ident = $name:literal,)+ }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "scene-file", derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema))]
        pub enum $enum {
            $($(#[$variant_attribute])* #[cfg_attr(feature = "scene-file", serde(rename = $name))] $variant,)+
        }

        impl $enum {
            /// Every value.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name that scene files and the command line use.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::support::named::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                $crate::support::named::position(name, &[$($name),+]).map(|index| Self::ALL[index])
            }
        }
    };
}

pub(crate) use named_enum;
