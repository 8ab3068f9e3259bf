//! The HTML elements that are understood, and the styles that a browser gives them.

use crate::format::svg::css::is_listed;
use crate::format::svg::markup::Element;

const HEADINGS: [(&str, f64, f64); 6] = [
    ("h1", 2.0, 0.67),
    ("h2", 1.5, 0.83),
    ("h3", 1.17, 1.0),
    ("h4", 1.0, 1.33),
    ("h5", 0.83, 1.67),
    ("h6", 0.67, 2.33),
];
/// Of `<font size>`, from 1.
const FONT_SIZES: [&str; 7] = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];

fn defaults(element: &str) -> Option<&'static str> {
    Some(match element {
        "span" | "font" | "a" | "br" | "wbr" | "label" | "abbr" | "time" | "bdi" => "",
        "div" | "html" | "section" | "article" | "header" | "footer" | "main" | "nav" | "aside" => {
            "display: block"
        }
        "body" => "display: block; margin: 8px",
        "p" => "display: block; margin: 1em 0",
        "blockquote" => "display: block; margin: 1em 40px",
        "center" => "display: block; text-align: -webkit-center",
        "pre" => "display: block; margin: 1em 0; white-space: pre; font-family: monospace",
        "hr" => "display: block; margin: 0.5em auto; border: 1px solid #9a9a9a; border-bottom-color: #eee",
        "ul" => "display: block; margin: 1em 0; padding-left: 40px; list-style-type: disc",
        "ol" => "display: block; margin: 1em 0; padding-left: 40px; list-style-type: decimal",
        "li" => "display: list-item",
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => "display: block; font-weight: bold",
        "b" | "strong" => "font-weight: bolder",
        "i" | "em" | "cite" | "var" => "font-style: italic",
        "u" | "ins" => "text-decoration: underline",
        "s" | "strike" | "del" => "text-decoration: line-through",
        "code" | "tt" | "kbd" | "samp" => "font-family: monospace",
        "small" => "font-size: smaller",
        "big" => "font-size: larger",
        "sub" => "vertical-align: sub; font-size: smaller",
        "sup" => "vertical-align: super; font-size: smaller",
        "mark" => "background-color: yellow; color: black",
        "nobr" => "white-space: nowrap",
        "head" | "title" | "meta" | "style" | "script" | "link" | "template" => "display: none",
        _ => return None,
    })
}

/// The CSS that an element starts with: a browser's, and what its attributes stand for.
pub fn hints(element: Element<'_>) -> String {
    let name = element.name();
    // The text of a table is at least kept in rows.
    let mut css = defaults(name)
        .unwrap_or(if is_listed(name, "table tr dl dt dd") { "display: block" } else { "" })
        .to_owned();
    let mut add = |declaration: String| css.extend([";", &declaration]);
    if let Some((_, size, margin)) = HEADINGS.iter().find(|(heading, ..)| *heading == name) {
        add(format!("font-size: {size}em; margin: {margin}em 0"));
    }
    let lists = element.lineage().skip(1).filter(|outer| matches!(outer.name(), "ul" | "ol"));
    match (name, if matches!(name, "ul" | "ol") { lists.count() } else { 0 }) {
        (_, 0) => {}
        ("ul", depth) => {
            add(format!("margin: 0; list-style-type: {}", if depth == 1 { "circle" } else { "square" }))
        }
        _ => add("margin: 0".into()),
    }
    for attribute in element.attributes().filter(|attribute| attribute.namespace.is_none()) {
        match (name, attribute.name, attribute.value) {
            ("font", "color", color) => add(format!("color: #{color}; color: {color}")),
            ("font", "face", families) => add(format!("font-family: {families}")),
            ("font", "size", size) => {
                let level = size
                    .parse::<i32>()
                    .map(|level| if size.starts_with(['+', '-']) { level.saturating_add(3) } else { level });
                level.into_iter().for_each(|level| {
                    add(format!("font-size: {}", FONT_SIZES[level.clamp(1, 7) as usize - 1]))
                });
            }
            ("hr", "size", "1") => add("border-bottom-style: none".into()),
            ("div", "align", "center") => add("text-align: -webkit-center".into()),
            (_, "align", side) => add(format!("text-align: {side}")),
            (_, "dir", "auto") => add("unicode-bidi: plaintext".into()),
            (_, "dir", way) => add(format!("direction: {way}; unicode-bidi: isolate")),
            (_, "hidden", _) => add("display: none".into()),
            _ => {}
        }
    }
    css
}

/// An attribute that numbers a list's items.
pub fn integer(element: Element<'_>, name: &str) -> Option<i64> {
    let attribute =
        element.attributes().find(|attribute| attribute.namespace.is_none() && attribute.name == name)?;
    attribute.value.trim().parse::<i32>().ok().map(i64::from)
}

/// The outermost elements of a label that are not understood.
pub fn unsupported_parts(label: Element<'_>) -> Vec<Element<'_>> {
    let (mut found, mut pending) = (Vec::new(), vec![label]);
    while let Some(element) = pending.pop() {
        for child in element.children() {
            // Editors put their own data there, which a browser does not draw either.
            let is_data = !child.is_html()
                && !child.namespace().is_none_or(|uri| uri.starts_with("http://www.w3.org/"));
            match defaults(child.name()).filter(|_| child.is_html()) {
                Some(_) => pending.push(child),
                None if is_data => {}
                None => found.push(child),
            }
        }
    }
    found
}
