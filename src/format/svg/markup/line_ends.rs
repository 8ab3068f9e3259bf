//! Line ends in path data.
//!
//! XML turns them into spaces, and the parser copies a value byte by byte to do so. For the charts that
//! put each vertex on a line of its own, that takes longer than reading the numbers. So they are turned
//! into spaces beforehand, in place.

use memchr::{memchr, memchr_iter, memchr2, memmem};

/// Where line ends were, in ascending order.
#[derive(Default)]
pub struct LineEnds(Vec<usize>);

impl LineEnds {
    pub fn take_from(text: &mut String) -> Self {
        let places = Self::find(text.as_bytes());
        replace(text, &places, b' ');
        Self(places)
    }

    fn find(text: &[u8]) -> Vec<usize> {
        let (tags, data) = (memmem::Finder::new("<path"), memmem::Finder::new(" d=\""));
        // Only in a CDATA section can text look like a tag.
        let start = memmem::find_iter(text, b"]]>").last().unwrap_or(0);
        let mut places = Vec::new();
        for tag in tags.find_iter(&text[start..]).map(|tag| start + tag) {
            let head = &text[tag + 1..][..memchr2(b'>', b'<', &text[tag + 1..]).unwrap_or(0)];
            let Some(value) = data.find(head).map(|name| name + data.needle().len()) else { continue };
            let length = memchr(b'"', &head[value..]).unwrap_or(0);
            places.extend(memchr_iter(b'\n', &head[value..][..length]).map(|at| tag + 1 + value + at));
        }
        places
    }

    pub fn restore(&self, text: &mut String) {
        replace(text, &self.0, b'\n');
    }

    pub fn before(&self, place: usize) -> u32 {
        self.0.partition_point(|&at| at < place) as u32
    }
}

fn replace(text: &mut String, places: &[usize], ascii: u8) {
    if !places.is_empty() {
        let mut bytes = std::mem::take(text).into_bytes();
        places.iter().for_each(|&at| bytes[at] = ascii);
        *text = String::from_utf8(bytes).expect("one ASCII character has taken the place of another");
    }
}
