//! Reads the numbers, flags and letters of path data and of `points`.
//!
//! Most of a map or a chart is such numbers, so the usual ones are converted on the way.

/// So many digits make a whole number that an `f64` holds exactly.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// It always stands after any white space.
pub struct Scanner<'t> {
    rest: &'t [u8],
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { rest: text.as_bytes().trim_ascii_start() }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn letter(&mut self) -> Option<u8> {
        let (&letter, rest) = self.rest.split_first().filter(|(first, _)| first.is_ascii_alphabetic())?;
        self.rest = rest.trim_ascii_start();
        Some(letter)
    }

    pub fn flag(&mut self) -> Option<bool> {
        let [digit @ (b'0' | b'1'), rest @ ..] = self.rest else { return None };
        self.go_on_from(rest);
        Some(*digit == b'1')
    }

    pub fn number(&mut self) -> Option<f64> {
        let (is_negative, unsigned) = match self.rest {
            [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
            rest => (false, rest),
        };
        let mut whole = 0;
        let after_integer = digits(unsigned, &mut whole);
        let fraction = after_integer.strip_prefix(b".").unwrap_or(after_integer);
        let mut rest = digits(fraction, &mut whole);
        let decimals = fraction.len() - rest.len();
        let count = unsigned.len() - after_integer.len() + decimals;
        let size = if (1..=EXACT_DIGITS).contains(&count) && !matches!(rest, [b'e' | b'E', ..]) {
            // Both are exact, so the quotient is rounded as the decimal itself would be.
            whole as i64 as f64 / POWERS_OF_TEN[decimals]
        } else {
            if let [b'e' | b'E', b'-' | b'+', exponent @ ..] | [b'e' | b'E', exponent @ ..] = rest {
                rest = digits(exponent, &mut 0);
            }
            let text = str::from_utf8(&unsigned[..unsigned.len() - rest.len()]).ok()?;
            text.parse().ok().filter(|size: &f64| size.is_finite())?
        };
        self.go_on_from(rest);
        Some(if is_negative { -size } else { size })
    }

    /// Steps over the separator after an item.
    fn go_on_from(&mut self, rest: &'t [u8]) {
        self.rest = match rest.trim_ascii_start() {
            [b',', rest @ ..] => rest.trim_ascii_start(),
            rest => rest,
        };
    }
}

/// Appends the digits that `text` starts with to `whole`, and gives what follows them.
fn digits<'t>(mut text: &'t [u8], whole: &mut u64) -> &'t [u8] {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        *whole = whole.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        text = rest;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::Scanner;

    fn numbers(text: &str) -> Vec<f64> {
        let mut scanner = Scanner::new(text);
        std::iter::from_fn(|| scanner.number()).collect()
    }

    #[test]
    fn numbers_need_no_separator_where_they_cannot_run_together() {
        assert_eq!(numbers(" 1-2.5.5,+3.\n4e-1 ,5E2"), [1.0, -2.5, 0.5, 3.0, 0.4, 500.0]);
        for broken in [".", "-", "1e", "e1", "1e999", ",1"] {
            assert!(numbers(broken).is_empty(), "{broken}");
        }
    }

    #[test]
    fn every_decimal_is_rounded_as_the_standard_library_rounds_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let mut text: String = (0..random.usize(1..22)).map(|_| random.digit(10)).collect();
            text.insert(random.usize(..=text.len()), '.');
            assert_eq!(numbers(&text), [text.parse::<f64>().unwrap()], "{text}");
        }
    }
}
