//! How large a file's XML entities make it. The XML parser bounds their nesting, but not the
//! product of a long entity and many references.

use std::collections::HashMap;

/// The parser refuses entities that are nested deeper.
const DEEPEST: usize = 10;

/// At least the length of the text once its entities are expanded, found without expanding them.
pub(super) fn expanded_length(text: &str) -> u64 {
    if memchr::memmem::find(text.as_bytes(), b"<!ENTITY").is_none() {
        return text.len() as u64;
    }
    let declarations: Vec<(&str, &str)> = text.split("<!ENTITY").skip(1).filter_map(declaration).collect();
    let mut lengths: HashMap<&str, u64> = HashMap::new();
    for _ in 0..DEEPEST {
        for &(name, value) in &declarations {
            let length = length_with(value, &lengths);
            // Of two declarations with one name, either could be in a comment.
            lengths.entry(name).and_modify(|known| *known = length.max(*known)).or_insert(length);
        }
    }
    length_with(text, &lengths)
}

/// The name and the value that follow `<!ENTITY`.
fn declaration(rest: &str) -> Option<(&str, &str)> {
    let (head, tail) = rest.split_at(rest.find(['"', '\''])?);
    let name = head.split_whitespace().find(|word| *word != "%")?;
    Some((name, tail[1..].split(&tail[..1]).next()?))
}

fn length_with(text: &str, lengths: &HashMap<&str, u64>) -> u64 {
    let references = text.split('&').skip(1).filter_map(|rest| lengths.get(rest.split_once(';')?.0));
    references.fold(text.len() as u64, |total, &length| total.saturating_add(length))
}
