//! In the font Blocks at a size of 10, each letter is 10 units wide, and its cell reaches from 8 above to 2 below.

use std::rc::Rc;

use super::*;
use crate::Limits;
use crate::format::svg::css::{Lines, TextAnchor};
use crate::format::svg::fonts::{Settings, Typeface};
use crate::format::svg::tree::{Outline, PathBuilder};
use crate::text::Face;

fn piece(text: &str, positions: &[Position]) -> Piece {
    let bytes = include_bytes!("../../../../../tests/svg/fonts/blocks.ttf");
    let face = Typeface::new(Face::new(bytes.to_vec().into(), 0).unwrap());
    let font = Font::new(&face, None, &Settings::default(), 10.0).unwrap();
    Piece { positions: positions.into(), ..Piece::new(text.into(), font) }
}

fn at(x: f64, y: f64) -> Position {
    Position { start: [Some(x), Some(y)], ..Position::default() }
}

fn by(x: f64, y: f64) -> Position {
    Position { shift: [x, y], ..Position::default() }
}

fn laid_out(pieces: &[Piece], is_vertical: bool) -> Layout<'_> {
    lay_out(pieces, is_vertical, &Budget::new(&Limits::default())).unwrap()
}

/// Those of the glyphs, to the nearest unit.
fn origins(pieces: &[Piece], is_vertical: bool) -> Vec<[i32; 2]> {
    let glyphs = laid_out(pieces, is_vertical).runs.into_iter().flat_map(|run| run.glyphs);
    glyphs.map(|(_, place)| [place.tx, place.ty].map(|length| length.round() as i32)).collect()
}

#[test]
fn a_shift_moves_what_follows_and_a_start_begins_anew() {
    let pieces = [piece("AB", &[at(5.0, 20.0), by(1.0, 2.0)]), piece("CD", &[by(0.0, 0.0), at(0.0, 50.0)])];
    assert_eq!(origins(&pieces, false), [[5, 20], [16, 22], [26, 22], [0, 50]]);
}

#[test]
fn a_chunk_is_anchored_as_a_whole_without_its_last_spacing() {
    let mut pieces = [Piece { anchor: TextAnchor::End, ..piece("A", &[at(100.0, 0.0)]) }, piece("B", &[])];
    pieces.iter_mut().for_each(|piece| piece.font.letter_spacing = 4.0);
    assert_eq!(origins(&pieces, false), [[76, 0], [90, 0]]);
}

#[test]
fn hebrew_goes_from_right_to_left_across_pieces() {
    assert_eq!(origins(&[piece("Aא", &[]), piece("בB", &[])], false), [[0, 0], [20, 0], [10, 0], [30, 0]]);
}

#[test]
fn a_length_is_reached_by_gaps_or_by_stretching() {
    let fitted =
        |stretches_glyphs| [Piece { fit: Some(Fit { length: 60.0, stretches_glyphs }), ..piece("ABC", &[]) }];
    assert_eq!(origins(&fitted(false), false), [[0, 0], [25, 0], [50, 0]]);
    assert_eq!(origins(&fitted(true), false), [[0, 0], [20, 0], [40, 0]]);
}

#[test]
fn vertical_text_goes_down_with_its_middle_on_the_line() {
    assert_eq!(origins(&[piece("AB", &[at(50.0, 10.0)])], true), [[47, 10], [47, 20]]);
}

#[test]
fn glyphs_follow_a_path_and_are_left_out_past_its_end_with_their_underline() {
    let mut path = PathBuilder::new();
    path.move_to(100.0, 100.0);
    [(120.0, 100.0), (120.0, 110.0)].into_iter().for_each(|(x, y)| path.line_to(x, y));
    let track = Track::new(&Outline::new(path.finish().unwrap()), 0.0, Transform::from_scale(100.0, 100.0));
    let pieces = [Piece {
        track: Some(Rc::new(track)),
        lines: Lines { under: true, ..Lines::NONE },
        ..piece("ABCDE", &[])
    }];
    assert_eq!(origins(&pieces, false), [[100, 100], [110, 100], [120, 100]]);
    assert_eq!(laid_out(&pieces, false).cells.unwrap().left().round(), 100.0);
}

#[test]
fn the_box_is_that_of_the_cells_and_a_decoration_breaks_where_letters_are_shifted() {
    let lines = Lines { through: true, ..Lines::NONE };
    let pieces = [Piece { lines, ..piece("ABC", &[at(0.0, 10.0), by(0.0, 0.0), by(0.0, 5.0)]) }];
    let layout = laid_out(&pieces, false);
    assert_eq!(layout.cells, Rect::from_ltrb(0.0, 2.0, 30.0, 17.0));
    assert_eq!(layout.runs[0].decorations.get(Decoration::Through).unwrap().path.points().len(), 8);
}
