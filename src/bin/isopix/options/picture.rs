//! Options that decide the pixels.

use clap::value_parser;
use isopix::format::{Document, Fit};
use isopix::{Antialias, Color, Filter, Limits, RenderOptions, Scene};

use super::load::text_of;
use super::{one_of, positive};
use crate::messages::Failure;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Picture")]
pub struct PictureArgs {
    /// The output's width; alone, it keeps the aspect ratio
    #[arg(short, long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..))]
    width: Option<u32>,

    /// The output's height; alone, it keeps the aspect ratio
    #[arg(long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..))]
    height: Option<u32>,

    /// Fit inside --width and --height rather than stretch to them
    #[arg(short = 'a', long)]
    keep_aspect_ratio: bool,

    /// Scale the picture by this factor
    #[arg(short, long, value_name = "FACTOR", value_parser = positive, conflicts_with_all = ["width", "height"])]
    zoom: Option<f64>,

    /// Only this part of the output, equal to a crop of the whole
    #[arg(long, value_name = "X,Y,W,H", value_parser = region)]
    pub region: Option<[u32; 4]>,

    /// Any CSS colour [default: transparent]
    #[arg(short, long, value_name = "COLOR")]
    background: Option<Color>,

    /// The antialiasing mode [default: ssaa4]
    #[arg(long, value_name = "MODE", ignore_case = true)]
    #[arg(value_parser = one_of(Antialias::ALL, Antialias::name))]
    pub aa: Option<Antialias>,

    /// How samples are weighted to make a pixel
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(Filter::ALL, Filter::name))]
    pub filter: Filter,

    /// A filter of your own: a text file with a square of whole numbers, one for each sample
    #[arg(long, value_name = "FILE", value_parser = weights, conflicts_with = "filter")]
    filter_weights: Option<Box<[u16]>>,

    /// Average samples in linear light
    #[arg(long)]
    pub linear_light: bool,
}

impl PictureArgs {
    /// Finds the options that contradict each other, whatever the input.
    pub fn check(&self) -> Result<(), Failure> {
        let size = self.sampling(RenderOptions::new()).output_size(&Scene::new(1, 1));
        size.map(drop).map_err(|error| Failure::Usage(error.to_string()))
    }

    pub fn fit(&self) -> Fit {
        Fit::from_options(self.width, self.height, self.zoom, self.keep_aspect_ratio)
            .expect("the parser lets only valid sizes through")
    }

    pub fn options(&self, document: &Document, limits: Limits) -> RenderOptions {
        let options = self.sampling(document.fitted(self.fit())).limits(limits);
        match self.region {
            Some([x, y, width, height]) => options.region(x, y, width, height),
            None => options,
        }
    }

    /// Whether any option asks for another size, or for a part.
    pub fn resizes(&self) -> bool {
        self.width.is_some() || self.height.is_some() || self.zoom.is_some() || self.region.is_some()
    }

    /// Adds the options that do not depend on the input's size.
    pub fn sampling(&self, options: RenderOptions) -> RenderOptions {
        let options = options
            .antialias(self.aa.unwrap_or_default())
            .filter(self.filter)
            .linear_light(self.linear_light)
            .background(self.background.unwrap_or_default());
        self.filter_weights.iter().cloned().fold(options, RenderOptions::filter_weights)
    }
}

fn region(text: &str) -> Result<[u32; 4], String> {
    let numbers: Option<Vec<u32>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[x, y, width, height]) if width > 0 && height > 0 => Ok([x, y, width, height]),
        _ => Err("expected four whole numbers, such as 0,0,256,256, with a width and height over 0".into()),
    }
}

/// Reads numbers that are separated by spaces, commas, semicolons or brackets. `#` starts a comment.
fn weights(path: &str) -> Result<Box<[u16]>, String> {
    let text = text_of(path).map_err(|error| error.to_string())?;
    let is_separator = |c: char| c.is_whitespace() || ",;[]".contains(c);
    let words = (1..).zip(text.lines()).flat_map(|(line, content)| {
        let numbers = content.split('#').next().unwrap_or_default();
        numbers.split(is_separator).filter(|word| !word.is_empty()).map(move |word| (line, word))
    });
    words
        .map(|(line, word)| {
            word.parse().map_err(|_| format!("line {line}: {word:?} is not a whole number up to 4095"))
        })
        .collect()
}
