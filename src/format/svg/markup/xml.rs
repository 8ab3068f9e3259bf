//! From text to XML.

use roxmltree::{Document, Error, ParsingOptions};

use super::line_ends::LineEnds;
use super::{entities, repair};
use crate::format::LoadError;
use crate::{Limit, Limits};

pub struct Xml<'t> {
    pub(super) document: Document<'t>,
    pub(super) line_ends: LineEnds,
}

/// Parses a file. `mended` is room for its text if that has to change, which leaves every line where it was.
pub fn read<'t>(text: &'t mut String, mended: &'t mut String, limits: &Limits) -> Result<Xml<'t>, LoadError> {
    repair::blank_declaration(text);
    let length = entities::expanded_length(text);
    Limit::FileBytes
        .check(length, limits.file_bytes, || format!("a file whose XML entities expand to {length} bytes"))?;
    let line_ends = LineEnds::take_from(text);
    let text: &str = text;
    let mut error = match parse(text) {
        Ok(document) => return Ok(Xml { document, line_ends }),
        Err(error) => error,
    };
    // An error gives its place in the file as it was.
    let mut original = text.to_owned();
    line_ends.restore(&mut original);
    if original != text {
        error = parse(&original).err().unwrap_or(error);
    }
    *mended = repair::mend(&original, &error).ok_or_else(|| explain(&error, &original))?;
    let document = parse(mended).map_err(|error| explain(&error, mended))?;
    Ok(Xml { document, line_ends: LineEnds::default() })
}

fn parse(text: &str) -> Result<Document<'_>, Error> {
    // White space between elements makes nodes too.
    let nodes_limit = 4 * Limits::SVG_ELEMENTS;
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, nodes_limit, ..Default::default() })
}

fn explain(error: &Error, text: &str) -> LoadError {
    match error {
        Error::NodesLimitReached => LoadError::Limit(crate::Error::LimitExceeded {
            limit: Limit::SvgElements,
            found: "the file".into(),
            allowed: Limits::SVG_ELEMENTS.into(),
        }),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            LoadError::Svg(format!("the XML is cut short at line {}: {error}", text.lines().count()))
        }
        Error::EntityReferenceLoop(place) => LoadError::Svg(format!(
            "the XML's entities at {place} form a loop, are nested more than 10 deep, or are too many"
        )),
        _ => LoadError::Svg(format!("the XML is malformed: {error}")),
    }
}
