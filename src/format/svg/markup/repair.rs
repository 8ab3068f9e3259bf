//! Mending SVG that was copied out of a page, where HTML's parser had been reading it.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Write;

use roxmltree::Error;

use super::names::XLINK_NAMESPACE;

/// Elements that HTML never closes.
const VOID_ELEMENTS: [&str; 5] = ["br", "hr", "img", "wbr", "input"];
/// Where `&` and `<` are plain text.
const LITERALS: [(&str, &str); 2] = [("<!--", "-->"), ("<![CDATA[", "]]>")];

/// XML allows nothing before the declaration, but templates leave blank lines there. It has served
/// its purpose, and spaces in its place keep the lines and columns of errors true.
pub(super) fn blank_declaration(text: &mut String) {
    let rest = text.trim_start();
    let is_declaration = rest.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(char::is_whitespace));
    if is_declaration && let Some(end) = text.find("?>") {
        let blank: String =
            text[..end + 2].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        text.replace_range(..end + 2, &blank);
    }
}

/// Replaces HTML's entities, closes its void elements and declares missing prefixes, if `error` could be one of those.
pub(super) fn mend(text: &str, error: &Error) -> Option<String> {
    if !matches!(
        error,
        Error::UnknownEntityReference(..) | Error::UnknownNamespace(..) | Error::UnexpectedCloseTag(..)
    ) {
        return None;
    }
    let declared: HashSet<&str> =
        text.split("<!ENTITY").skip(1).filter_map(|rest| rest.split_whitespace().next()).collect();
    let (mut mended, mut rest) = (String::with_capacity(text.len()), text);
    // Where the root's name ends, and the prefixes that are used and that it declares.
    let (mut root, mut used, mut bound) = (None, BTreeSet::new(), vec!["xml", "xmlns"]);
    while let Some(start) = rest.find(['&', '<']) {
        mended += &rest[..start];
        rest = &rest[start..];
        let length = match LITERALS.iter().find(|(open, _)| rest.starts_with(open)) {
            Some((_, close)) => rest.find(close).unwrap_or(rest.len()),
            None if rest.starts_with('<') && rest[1..].starts_with(char::is_alphabetic) => tag_length(rest),
            None if rest.starts_with('&') => rest[1..].find(['&', '<']).map_or(rest.len(), |next| next + 1),
            None => 1,
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        if piece.starts_with("<!") || piece == "<" {
            mended += piece;
            continue;
        }
        let mut outside_quotes = piece.strip_prefix('<').unwrap_or_default().split(['"', '\'']).step_by(2);
        let names: Vec<&str> = outside_quotes
            .by_ref()
            .flat_map(|part| part.split([' ', '\t', '\r', '\n', '=', '/', '>']))
            .collect();
        used.extend(names.iter().filter_map(|name| Some(name.split_once(':')?.0)));
        if root.is_none() && names[0] == "svg" {
            root = Some(mended.len() + "<svg".len());
            bound.extend(names.iter().filter_map(|name| name.strip_prefix("xmlns:")));
        }
        replace_entities(piece, &declared, &mut mended);
        let is_closed = piece.ends_with("/>")
            || rest.trim_start().strip_prefix("</").is_some_and(|rest| rest.starts_with(names[0]));
        if VOID_ELEMENTS.contains(&names[0]) && !is_closed {
            mended.insert(mended.floor_char_boundary(mended.len() - 1), '/');
        }
    }
    mended += rest;
    let is_name =
        |prefix: &&str| prefix.starts_with(char::is_alphabetic) && prefix.chars().all(char::is_alphanumeric);
    let missing = used.into_iter().filter(is_name).filter(|prefix| !bound.contains(prefix));
    let declarations: String = missing
        .map(|prefix| match prefix {
            "xlink" => format!(r#" xmlns:xlink="{XLINK_NAMESPACE}""#),
            _ => format!(r#" xmlns:{prefix}="urn:undeclared:{prefix}""#),
        })
        .collect();
    mended.insert_str(root?, &declarations);
    Some(mended)
}

/// Up to the `>` that is in no attribute's value.
fn tag_length(text: &str) -> usize {
    let mut quote = None;
    let end = text.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    });
    end.map_or(text.len(), |end| end + 1)
}

fn replace_entities(text: &str, declared: &HashSet<&str>, out: &mut String) {
    let mut pieces = text.split('&');
    *out += pieces.next().unwrap_or_default();
    for piece in pieces {
        let named = piece.split_once(';').filter(|(name, _)| !declared.contains(name));
        let known = named
            .and_then(|(name, rest)| Some((htmlize::ENTITIES.get(format!("&{name};").as_bytes())?, rest)));
        match known {
            Some((characters, rest)) => {
                String::from_utf8_lossy(characters)
                    .chars()
                    .for_each(|c| _ = write!(out, "&#{};", u32::from(c)));
                *out += rest;
            }
            None => _ = write!(out, "&{piece}"),
        }
    }
}
