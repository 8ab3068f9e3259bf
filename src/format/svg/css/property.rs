//! What is said of each property beside its value, and the macro that turns the table of them into types.

use super::relevance::Reach;
use crate::format::svg::markup::Tag;

#[derive(Clone, Copy)]
pub struct Traits {
    pub is_inherited: bool,
    /// Whether an attribute of its name sets it.
    pub is_attribute: bool,
    /// Whether a bare number is a length even in a style sheet, as it is for those that came from SVG.
    pub takes_numbers: bool,
    /// Where a value that is not carried out is worth a warning.
    pub reach: Reach,
    /// Keywords that browsers carry out and isopix does not, separated by spaces.
    pub unsupported: &'static str,
    /// The elements that its `url()` may name.
    pub targets: &'static [Tag],
}

/// For any element of SVG.
pub const SVG: Traits = Traits {
    is_inherited: false,
    is_attribute: true,
    takes_numbers: false,
    reach: Reach::Everything,
    unsupported: "",
    targets: &[],
};
/// For `<text>` and labels.
pub const TEXT: Traits = Traits { reach: Reach::Text, ..SVG };
/// Its attribute is not cascaded, since the same name means other things on other elements.
pub const GEOMETRY: Traits = Traits { reach: Reach::Geometry, ..SVG.css_only() };
/// For the elements of a label.
pub const HTML: Traits = Traits { reach: Reach::Html, ..SVG.css_only() };
/// For those, and for the root.
pub const BOX: Traits = Traits { reach: Reach::Boxes, ..HTML };

impl Traits {
    pub const fn inherited(self) -> Self {
        Self { is_inherited: true, ..self }
    }

    pub const fn css_only(self) -> Self {
        Self { is_attribute: false, ..self }
    }

    pub const fn unitless(self) -> Self {
        Self { takes_numbers: true, ..self }
    }

    pub const fn but_not(self, unsupported: &'static str) -> Self {
        Self { unsupported, ..self }
    }

    pub const fn naming(self, targets: &'static [Tag]) -> Self {
        Self { targets, ..self }
    }
}

/// Makes three types of a table with a line for each property:
///
/// ```text
/// Variant "css-name" field: Type = initial value, reader, traits;
/// ```
macro_rules! properties {
    ($($(#[$doc:meta])* $variant:ident $name:literal $field:ident: $type:ty = $initial:expr, $read:expr, $traits:expr;)+) => {
        /// In the order in which they are computed.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Property {
            $($variant,)+
        }

        /// A property with a value.
        #[derive(Clone)]
        pub(super) enum Computed {
            $($variant($type),)+
        }

        /// The computed style of one element, or of many that are alike.
        pub struct Style {
            $($(#[$doc])* pub $field: $type,)+
            /// The size of its font, stated or not.
            pub em: Length,
            /// The lines of `text-decoration` that it and its ancestors ask for.
            pub decorations: Lines,
            pub(super) lineage: Lineage,
        }

        impl Property {
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)+
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }

            pub(super) fn traits(self) -> &'static Traits {
                static ALL: &[Traits] = &[$($traits),+];
                &ALL[self as usize]
            }

            pub(super) fn initial(self) -> Computed {
                match self {
                    $(Self::$variant => Computed::$variant($initial),)+
                }
            }

            pub(super) fn read(self, values: &[Value], context: &Context<'_>) -> Parsed<Computed> {
                match self {
                    $(Self::$variant => $read(values, context).map(Computed::$variant),)+
                }
            }
        }

        impl Style {
            /// What the root inherits. `em` is the size of text that states none.
            pub fn initial(em: Length) -> Self {
                Self { $($field: $initial,)+ em, decorations: Lines::NONE, lineage: Lineage::default() }
            }

            /// That of a child which declares nothing.
            pub(super) fn inherited(&self, lineage: Lineage) -> Self {
                Self {
                    $($field: if const { $traits.is_inherited } { Clone::clone(&self.$field) } else { $initial },)+
                    em: self.em,
                    decorations: self.decorations,
                    lineage,
                }
            }

            pub(super) fn get(&self, property: Property) -> Computed {
                match property {
                    $(Property::$variant => Computed::$variant(Clone::clone(&self.$field)),)+
                }
            }

            pub(super) fn set(&mut self, value: Computed) {
                match value {
                    $(Computed::$variant(value) => self.$field = value,)+
                }
            }
        }
    };
}

pub(super) use properties;
