//! Where two renderings of one view disagree.

use isopix::{Color, Pixmap};

const DISAGREEMENT: Color = Color::rgb(255, 40, 70);

pub struct Difference {
    /// The number of pixels in which any byte differs.
    pub count: usize,
    /// Those pixels in red, on a dim grey copy of the first image.
    pub picture: Pixmap,
}

impl Difference {
    /// The images must be of one size.
    pub fn between(first: &Pixmap, second: &Pixmap) -> Self {
        let mut count = 0;
        let picture = Pixmap::from_fn(first.width(), first.height(), |x, y| {
            let pixel @ [r, g, b, _] = first.pixel(x, y);
            if pixel != second.pixel(x, y) {
                count += 1;
                return DISAGREEMENT;
            }
            let grey = 12 + r / 8 + g / 4 + b / 16;
            Color::rgb(grey, grey, grey + 8)
        });
        Self { count, picture }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_level_of_one_channel_counts() {
        let plain = Pixmap::from_fn(4, 3, |_, _| Color::WHITE);
        let marked = Pixmap::from_fn(4, 3, |x, y| Color::rgb(255, 255, 255 - u8::from((x, y) == (2, 1))));
        assert_eq!(Difference::between(&plain, &plain).count, 0);
        let difference = Difference::between(&plain, &marked);
        assert_eq!(difference.count, 1);
        assert_eq!(difference.picture.pixel(2, 1), DISAGREEMENT.premultiplied());
        assert_ne!(difference.picture.pixel(1, 1), DISAGREEMENT.premultiplied());
    }
}
