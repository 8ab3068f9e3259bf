use super::figure::{INKS, Kind};
use super::*;
use crate::classic::{
    Anchor, CircleAlgorithm, ConicAlgorithm, Connectivity, Direction, Edges, EllipseAlgorithm, FillAlgorithm,
    LineAlgorithm, LineCap, LineFilter, LineJoin, LineStyle, Opening, Pen, PushOrder, RegionAlgorithm,
    SmoothAlgorithm, SpanEnd, Ties,
};
use crate::format::{Document, LoadOptions};
use crate::{Color, FillRule};

/// A figure whose every setting is chosen by `variant`.
fn figure(kind: Kind, variant: usize) -> Figure {
    fn pick<T: Copy>(all: &[T], variant: usize) -> T {
        all[variant % all.len()]
    }
    let pen = Pen::default().style(pick(&[LineStyle::SOLID, LineStyle::DASH_DOT], variant / 2));
    let pen = pen.cap(pick(LineCap::ALL, variant)).join(pick(LineJoin::ALL, variant + 1));
    let brush = pick(&["line", "square", "010 / 111 / 010"], variant / 3).parse().unwrap();
    let mut figure = Figure {
        color: pick(&INKS, variant),
        line_algorithm: pick(LineAlgorithm::ALL, variant),
        circle_algorithm: pick(CircleAlgorithm::ALL, variant),
        ellipse_algorithm: pick(EllipseAlgorithm::ALL, variant),
        fill_algorithm: pick(FillAlgorithm::ALL, variant),
        region_algorithm: pick(RegionAlgorithm::ALL, variant),
        conic_algorithm: pick(ConicAlgorithm::ALL, variant),
        smooth_algorithm: pick(SmoothAlgorithm::ALL, variant),
        filter: pick(LineFilter::ALL, variant / 3),
        smooth_width: 0.5 + variant as f64 / 3.0,
        order: PushOrder::new([pick(Direction::ALL, variant)]).unwrap(),
        span_end: pick(SpanEnd::ALL, variant / 3),
        ties: pick(Ties::ALL, variant),
        closed: variant % 3 == 1,
        filled: variant % 3 == 2,
        rule: pick(FillRule::ALL, variant / 2),
        edges: pick(Edges::ALL, variant / 2),
        connectivity: pick(&[Connectivity::Four, Connectivity::Eight], variant / 4),
        pen: pen.brush(brush).width(1 + variant as u16 % 4).slope_correction(variant > 5),
        pattern: pick(&[None, Some("110 / 011")], variant / 2),
        pattern_is_opaque: variant > 5,
        anchor: pick(Anchor::ALL, variant),
        ..Figure::default()
    };
    figure.set_kind(kind);
    Figure { opening: pick(Opening::ALL, variant), ..figure }
}

fn lab_with(figure: Figure) -> Lab {
    let mut lab = Lab::new().unwrap();
    lab.set_figure(figure).unwrap();
    lab
}

fn rendered_scene_file(lab: &Lab) -> RgbaImage {
    let document = Document::from_bytes(lab.scene_file().unwrap().as_bytes(), &LoadOptions::new());
    document.unwrap().scene().render().unwrap().to_image()
}

#[test]
fn every_figure_is_saved_as_it_is_shown() {
    for (kind, variant) in Kind::ALL.into_iter().flat_map(|kind| (0..12).map(move |variant| (kind, variant)))
    {
        let lab = lab_with(figure(kind, variant));
        assert!(lab.run.after != lab.run.before, "{kind:?} {variant}");
        assert!(rendered_scene_file(&lab) == lab.run.after, "{}", lab.scene_file().unwrap());
    }
}

#[test]
fn the_steps_of_every_figure_add_up_to_its_pixels_and_can_be_read() {
    for (kind, variant) in Kind::ALL.into_iter().flat_map(|kind| (0..6).map(move |variant| (kind, variant))) {
        let lab = lab_with(Figure { pattern: None, color: INKS[0], ..figure(kind, variant) });
        let inked = lab.run.after.enumerate_pixels().filter(|(.., pixel)| {
            if kind == Kind::SmoothLine { **pixel != rgba(PAPER) } else { **pixel == rgba(INKS[0]) }
        });
        assert_eq!(
            lab.run.covered,
            inked.map(|(x, y, _)| [x as i32, y as i32]).collect(),
            "{kind:?} {variant}"
        );
        for done in 0..=lab.run.steps.len().min(40) {
            for table in readout::tables(&lab.figure, &lab.run.steps[..done]) {
                assert!(table.rows.iter().all(|row| row.cells.len() == table.columns.len()), "{table:?}");
            }
        }
    }
}

#[test]
fn figures_whose_handles_coincide_can_be_drawn_and_saved() {
    for kind in Kind::ALL {
        let mut figure = figure(kind, 0);
        figure.handles.fill([0, 27]);
        let lab = lab_with(figure);
        lab.scene(0.05).render().unwrap();
        assert!(rendered_scene_file(&lab) == lab.run.after, "{kind:?}");
    }
}

#[test]
fn a_seed_fill_fills_a_kept_figure() {
    let mut lab = lab_with(figure(Kind::Circle, 0));
    lab.keep().unwrap();
    let mut fill = Figure { color: INKS[2], ..lab.figure().clone() };
    fill.set_kind(Kind::FloodFill);
    lab.set_figure(fill).unwrap();
    let saved = rendered_scene_file(&lab);
    assert_eq!([15, 26, 28].map(|x| saved[(x, 13)]), [INKS[2], INKS[0], Color::WHITE].map(rgba));
    assert!(saved == lab.run.after);

    lab.take_back().unwrap();
    assert_eq!((lab.figure().kind, lab.kept_count()), (Kind::Circle, 0));
}

#[test]
fn the_readout_has_the_textbook_edge_table_and_active_list() {
    let handles = vec![[7, 8], [3, 12], [1, 7], [3, 1], [6, 5], [8, 1], [12, 9]];
    let mut lab = lab_with(Figure { kind: Kind::Polygon, handles, ..Figure::default() });
    lab.playback.seek(3);
    let tables = readout::tables(lab.figure(), lab.steps_taken());
    let text = |index: usize| tables[index].rows.iter().map(|row| row.cells.join(" ")).collect::<Vec<_>>();
    assert_eq!(text(0), ["8/3 7 -1/3", "15/4 5 3/4", "15/2 5 -1/2", "17/2 9 1/2"]);
    assert_eq!(text(1)[3..], ["1 8 9 1/2", "7 1 12 2/5", "8 7 12 -1", "8 7 9 5"]);
    assert_eq!(readout::headline(lab.figure(), lab.steps_taken()), "Scanline 2: fill 2 pixels.");
}

#[test]
fn handles_stay_on_the_grid_and_a_centre_takes_its_curve_along() {
    let mut circle = figure(Kind::Circle, 0);
    circle.move_handle(0, [99, 4]);
    assert_eq!((&circle.handles[..], circle.radius()), (&[[31, 4], [20, 4]][..], 11));
}

#[test]
fn vertices_are_added_on_the_nearest_side_and_never_run_out() {
    let mut polyline = figure(Kind::Polyline, 0);
    polyline.add_vertex([15, 13]);
    polyline.add_vertex([31, 4]);
    assert_eq!(polyline.handles, [[3, 21], [10, 5], [15, 13], [19, 22], [28, 9], [31, 4]]);
    (0..9).for_each(|_| polyline.remove_vertex(0));
    assert_eq!(polyline.handles, [[28, 9], [31, 4]]);
}
