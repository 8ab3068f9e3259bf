//! Chunks: the stretches of text that are shaped and anchored as a whole.

use std::ops::Range;

use super::{Piece, Position};

/// It has at least one letter.
#[derive(Default)]
pub struct Chunk<'p> {
    pub text: String,
    pub letters: Vec<Letter>,
    /// Those that have letters in it.
    pub pieces: Vec<&'p Piece>,
}

pub struct Letter {
    pub character: char,
    /// In the chunk's text.
    pub bytes: Range<usize>,
    /// Among the chunk's pieces.
    pub piece: usize,
    pub position: Position,
}

impl Chunk<'_> {
    /// The index of the letter that starts at a byte.
    pub fn letter_at(&self, byte: usize) -> usize {
        self.letters.partition_point(|letter| letter.bytes.start < byte)
    }
}

/// One starts at each stated position, and at the ends of a path.
pub fn chunks(pieces: &[Piece]) -> Vec<Chunk<'_>> {
    let (mut chunks, mut chunk) = (Vec::new(), Chunk::default());
    for piece in pieces {
        for (index, character) in piece.text.chars().enumerate() {
            let position = piece.positions.get(index).copied().unwrap_or_default();
            if chunk
                .pieces
                .first()
                .is_some_and(|first| first.track != piece.track || position.start != [None; 2])
            {
                chunks.push(std::mem::take(&mut chunk));
            }
            if index == 0 || chunk.pieces.is_empty() {
                chunk.pieces.push(piece);
            }
            let bytes = chunk.text.len()..chunk.text.len() + character.len_utf8();
            chunk.letters.push(Letter { character, bytes, piece: chunk.pieces.len() - 1, position });
            chunk.text.push(character);
        }
    }
    chunks.extend((!chunk.pieces.is_empty()).then_some(chunk));
    chunks
}
