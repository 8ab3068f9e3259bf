//! A CSS value as a tree of tokens, without white space, so that a grammar is a slice pattern.

use std::fmt;
use std::rc::Rc;

use cssparser::{ParseError, Parser, Token};

/// Why a value has no effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A browser rejects it too.
    Invalid,
    /// A browser carries it out.
    Unsupported,
}

pub type Parsed<T> = Result<T, Fault>;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Ident(Rc<str>),
    Number(f64),
    /// 100 is the whole.
    Percent(f64),
    /// The unit is in lower case.
    Dimension(f64, Rc<str>),
    Quoted(Rc<str>),
    Url(Rc<str>),
    Hash(Rc<str>),
    /// Also a comma, a colon or a semicolon.
    Delim(char),
    /// The name is in lower case. It is empty for parentheses, and `[` or `{` for other blocks.
    Function(Rc<str>, Rc<[Value]>),
}

pub const COMMA: Value = Value::Delim(',');
pub const SLASH: Value = Value::Delim('/');

impl Value {
    pub fn parse_list(text: &str) -> Parsed<Vec<Self>> {
        match text.strip_prefix('#') {
            // The commonest value that differs from each element to the next.
            Some(digits) if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit()) => {
                Ok(vec![Self::Hash(digits.into())])
            }
            _ => read(&mut Parser::new(text)).map_err(|_| Fault::Invalid),
        }
    }

    pub fn ident(name: &str) -> Self {
        Self::Ident(name.into())
    }

    pub fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Ident(name) if name.eq_ignore_ascii_case(keyword))
    }

    /// Which of some keywords, separated by spaces, this is.
    pub fn among(&self, keywords: &'static str) -> Option<&'static str> {
        let Self::Ident(name) = self else { return None };
        keywords.split_ascii_whitespace().find(|keyword| name.eq_ignore_ascii_case(keyword))
    }

    pub fn has_variables(&self) -> bool {
        self.calls(&|name| name == "var")
    }

    /// The tokens in some values, at any depth.
    pub fn count(values: &[Self]) -> usize {
        values
            .iter()
            .map(|value| 1 + if let Self::Function(_, inside) = value { Self::count(inside) } else { 0 })
            .sum()
    }

    /// Whether it is or holds a function whose name passes a test.
    pub fn calls(&self, test: &impl Fn(&str) -> bool) -> bool {
        matches!(self, Self::Function(name, inside) if test(name) || inside.iter().any(|value| value.calls(test)))
    }
}

/// The only value of a declaration.
pub fn one(values: &[Value]) -> Parsed<&Value> {
    if let [value] = values { Ok(value) } else { Err(Fault::Invalid) }
}

/// Whether a word is in a list that is separated by spaces.
pub fn is_listed(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}

pub fn comma_separated(values: &[Value]) -> impl Iterator<Item = &[Value]> {
    values.split(|value| *value == COMMA)
}

/// Reads to the end of the input. `cssparser` bounds the depth.
pub fn read(input: &mut Parser<'_>) -> Result<Vec<Value>, ParseError<()>> {
    let mut values = Vec::new();
    loop {
        input.skip_whitespace();
        let start = input.position();
        let Ok(token) = input.next().cloned() else { return Ok(values) };
        // The token's own number is only an `f32`, and its exponent went through the platform's `pow`.
        let number = || leading_number(input.slice_from(start));
        values.push(match token {
            Token::Ident(name) => Value::ident(&name),
            Token::Number { .. } => Value::Number(number()),
            Token::Percentage { .. } => Value::Percent(number()),
            Token::Dimension { unit, .. } => Value::Dimension(number(), unit.to_ascii_lowercase().into()),
            Token::QuotedString(text) => Value::Quoted((*text).into()),
            Token::UnquotedUrl(url) => Value::Url((*url).into()),
            Token::Hash(name) | Token::IDHash(name) => Value::Hash((*name).into()),
            Token::Delim(mark) => Value::Delim(mark),
            Token::Comma => COMMA,
            Token::Colon => Value::Delim(':'),
            Token::Semicolon => Value::Delim(';'),
            Token::Function(name) => block(&name.to_ascii_lowercase(), input)?,
            Token::ParenthesisBlock => block("", input)?,
            Token::SquareBracketBlock => block("[", input)?,
            Token::CurlyBracketBlock => block("{", input)?,
            _ => return Err(ParseError::custom(())),
        });
    }
}

/// The number that a numeric token starts with.
fn leading_number(token: &str) -> f64 {
    let end =
        token.find(|c: char| !matches!(c, '0'..='9' | '.' | '+' | '-' | 'e' | 'E')).unwrap_or(token.len());
    // A unit may start with `e` or `-`.
    (1..=end).rev().take(8).find_map(|end| token[..end].parse().ok()).unwrap_or(0.0)
}

fn block(name: &str, input: &mut Parser<'_>) -> Result<Value, ParseError<()>> {
    let inside = input.parse_nested_block(read)?;
    Ok(match (name, &inside[..]) {
        ("url", [Value::Quoted(url)]) => Value::Url(url.trim().into()),
        _ => Value::Function(name.into(), inside.into()),
    })
}

/// Prints values as CSS, for messages.
pub struct Written<'a>(pub &'a [Value]);

impl fmt::Display for Written<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, value) in self.0.iter().enumerate() {
            if index > 0 && *value != COMMA {
                out.write_str(" ")?;
            }
            match value {
                Value::Ident(name) => out.write_str(name),
                Value::Number(number) => write!(out, "{number}"),
                Value::Percent(number) => write!(out, "{number}%"),
                Value::Dimension(number, unit) => write!(out, "{number}{unit}"),
                Value::Quoted(text) => write!(out, "\"{text}\""),
                Value::Url(url) => write!(out, "url({url:.80})"),
                Value::Hash(name) => write!(out, "#{name}"),
                Value::Delim(mark) => write!(out, "{mark}"),
                Value::Function(name, inside) => match &**name {
                    "[" => write!(out, "[{}]", Written(inside)),
                    "{" => write!(out, "{{{}}}", Written(inside)),
                    _ => write!(out, "{name}({})", Written(inside)),
                },
            }?;
        }
        Ok(())
    }
}
