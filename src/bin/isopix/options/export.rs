//! Options that choose a part of an SVG.

use std::path::Path;

use isopix::RenderOptions;
use isopix::format::{Boxes, Document, ExportArea, Fit, LoadOptions};
use isopix::kurbo::Rect;

use crate::messages::{Failure, printable, say};
use crate::output::print;

#[derive(clap::Args)]
#[command(next_help_heading = "Parts of an SVG")]
pub struct ExportArgs {
    /// Draw only the element with this id, on a canvas of its size
    #[arg(long, value_name = "ID")]
    export_id: Option<String>,

    /// With --export-id, keep the whole page as the canvas
    #[arg(long)]
    export_area_page: bool,

    /// Crop the image to the bounding box of the drawing
    #[arg(long)]
    export_area_drawing: bool,

    /// Write no image, but print id,x,y,width,height for each element that has an id
    #[arg(long)]
    query_all: bool,

    /// Write no image, but print x,y,width,height of the bounding box of the drawing
    #[arg(long, conflicts_with = "query_all")]
    query_bbox: bool,
}

impl ExportArgs {
    pub fn is_query(&self) -> bool {
        self.query_all || self.query_bbox
    }

    pub fn note_idle_flags(&self) {
        if self.export_area_page && self.export_id.is_none() {
            say("note", "--export-area-page does nothing without --export-id");
        }
        if self.export_area_drawing && self.export_id.is_some() {
            say("note", "--export-area-drawing does nothing with --export-id");
        }
    }

    pub fn configure(&self, options: LoadOptions) -> LoadOptions {
        let area = if self.export_area_page { ExportArea::Page } else { ExportArea::Element };
        match &self.export_id {
            Some(id) if !self.is_query() => options.export_id(id, area),
            _ => options.measure(self.is_query() || self.export_area_drawing),
        }
    }

    /// Carries out `--export-area-drawing`. An image in which nothing is drawn stays whole.
    pub fn crop(
        &self,
        input: &Path,
        document: &Document,
        fit: Fit,
        options: RenderOptions,
    ) -> Result<RenderOptions, Failure> {
        if !self.export_area_drawing || self.export_id.is_some() {
            return Ok(options);
        }
        let Some(drawing) = boxes(input, document)?.drawing else { return Ok(options) };
        let (width, height) =
            options.output_size(document.scene()).map_err(|error| Failure::of(input, error))?;
        let [across, down] = fit.scale(document.size());
        Ok(match (span(drawing.x0, drawing.x1, across, width), span(drawing.y0, drawing.y1, down, height)) {
            (Some((x, width)), Some((y, height))) => options.region(x, y, width, height),
            _ => options,
        })
    }

    /// Prints the answer to a query, with `prefix` before each line.
    pub fn answer(&self, input: &Path, document: &Document, prefix: &str) -> Result<(), Failure> {
        let Boxes { drawing, elements, .. } = boxes(input, document)?;
        if self.query_bbox {
            let drawing = drawing.ok_or_else(|| Failure::of(input, "nothing is drawn"))?;
            return print(format!("{prefix}{}\n", numbers(drawing)));
        } else if elements.is_empty() {
            return Err(Failure::of(input, "no element that is drawn has an id"));
        }
        let line = |(id, frame): &(String, Rect)| format!("{prefix}{},{}\n", printable(id), numbers(*frame));
        print(elements.iter().map(line).collect::<String>())
    }
}

fn boxes<'a>(input: &Path, document: &'a Document) -> Result<&'a Boxes, Failure> {
    document
        .boxes()
        .ok_or_else(|| Failure::of(input, "only an SVG can be measured, and this is a scene file"))
}

/// The first pixel and the number of pixels between two edges, inside the canvas. The start is rounded
/// down and the length up, in `f32`, which gives the sizes that resvg gives.
fn span(start: f64, end: f64, scale: f64, side: u32) -> Option<(u32, u32)> {
    let [start, end] = [start, end].map(|edge| edge as f32 * scale as f32);
    let edges = [start.floor(), start.floor() + (end - start).ceil()];
    let [first, last] = edges.map(|edge| (edge as u32).min(side));
    (first < last).then(|| (first, last - first))
}

fn numbers(frame: Rect) -> String {
    let to_thousandths = |number: f64| ((number * 1000.0).round() / 1000.0).to_string();
    [frame.x0, frame.y0, frame.width(), frame.height()].map(to_thousandths).join(",")
}
