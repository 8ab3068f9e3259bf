//! What Servo's parser of selectors needs to know of names and pseudo-classes.

use std::collections::HashMap;
use std::fmt;

use cssparser::{ParseError, Parser, ToCss, Token};
use precomputed_hash::PrecomputedHash;
use selectors::parser::{self, ParseRelative, SelectorParseErrorKind};
use selectors::{SelectorImpl, SelectorList};

use super::value::is_listed;

/// States that nothing in a still picture is in.
const NEVER: &str = "link any-link hover active focus focus-visible focus-within visited target checked disabled enabled indeterminate \
    default required optional valid invalid in-range out-of-range read-write placeholder-shown autofill fullscreen \
    modal open popover-open playing paused user-valid user-invalid";
const PSEUDO_ELEMENTS: &str = "before after first-letter first-line marker selection placeholder backdrop";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Svg;

impl SelectorImpl for Svg {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = Name;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name(pub Box<str>);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        xxhash_rust::xxh3::xxh3_64(self.0.as_bytes()) as u32
    }
}

impl parser::PseudoElement for Name {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PseudoClass {
    Language(Name),
    Direction(Name),
    /// One that holds for every element, or for none.
    Constant(Name, bool),
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        match self {
            Self::Language(tag) => write!(out, ":lang({})", tag.0),
            Self::Direction(way) => write!(out, ":dir({})", way.0),
            Self::Constant(name, _) => write!(out, ":{}", name.0),
        }
    }
}

impl parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

/// A style sheet's `@namespace` rules, by prefix. The default one has an empty prefix.
#[derive(Default)]
pub struct Namespaces(pub HashMap<Box<str>, Name>);

type Outcome<T> = Result<T, ParseError<SelectorParseErrorKind>>;

fn unknown<T>() -> Outcome<T> {
    Err(ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement))
}

impl<'i> parser::Parser<'i> for Namespaces {
    type Impl = Svg;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        true
    }

    fn parse_host(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Outcome<PseudoClass> {
        match &*name.to_ascii_lowercase() {
            name @ ("defined" | "read-only") => Ok(PseudoClass::Constant(name.into(), true)),
            name if is_listed(name, NEVER) => Ok(PseudoClass::Constant(name.into(), false)),
            _ => unknown(),
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        input: &mut Parser<'i>,
        _: bool,
    ) -> Outcome<PseudoClass> {
        let argument = Name::from(&*input.expect_ident_or_string()?.to_ascii_lowercase());
        match &*name.to_ascii_lowercase() {
            "lang" => Ok(PseudoClass::Language(argument)),
            "dir" => Ok(PseudoClass::Direction(argument)),
            _ => unknown(),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Outcome<Name> {
        let name = name.to_ascii_lowercase();
        if is_listed(&name, PSEUDO_ELEMENTS) || name.starts_with("-webkit-") {
            Ok(Name(name.into()))
        } else {
            unknown()
        }
    }

    fn default_namespace(&self) -> Option<Name> {
        self.0.get("").cloned()
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.0.get(&prefix.0).cloned()
    }
}

/// Whether every `selector()` in a condition holds a valid selector.
pub fn all_parse(condition: &str) -> bool {
    fn check(input: &mut Parser<'_>) -> Outcome<()> {
        while let Ok(token) = input.next() {
            match token {
                Token::Function(name) if name.eq_ignore_ascii_case("selector") => {
                    input.parse_nested_block(|input| {
                        SelectorList::parse(&Namespaces::default(), input, ParseRelative::No)
                    })?;
                }
                Token::ParenthesisBlock => input.parse_nested_block(check)?,
                _ => {}
            }
        }
        Ok(())
    }
    check(&mut Parser::new(condition)).is_ok()
}
