//! Choosing the cases of the built-in set.

use clap::{ValueEnum, value_parser};
use isopix::{Antialias, RenderOptions};

use super::fills::{Case, LARGEST, PaintKind, ShapeKind};
use crate::messages::Failure;
use crate::options::{PictureArgs, one_of};

const USUAL_SIZES: [u32; 4] = [8, 64, 256, LARGEST];
const ALL_SIZES: [u32; 8] = [8, 16, 32, 64, 128, 256, 512, LARGEST];
/// What the short set compares paints and modes on.
const USUAL_SHAPE: ShapeKind = ShapeKind::Decagon;
const USUAL_SIZE: u32 = 64;
/// No back end can skip a translucent shape for being hidden.
const USUAL_PAINT: PaintKind = PaintKind::Translucent;

#[derive(clap::Args)]
#[command(next_help_heading = "Built-in set (lists are separated by commas, and every combination is timed)")]
pub struct MatrixArgs {
    /// Take every value of each list that is not given
    #[arg(long)]
    full: bool,

    /// The shapes [default: all]
    #[arg(long, value_name = "SHAPES", value_delimiter = ',', ignore_case = true)]
    shape: Vec<ShapeKind>,

    /// The side of each shape's box, in pixels [default: 8,64,256,1024]
    #[arg(long, value_name = "SIZES", value_delimiter = ',')]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(LARGEST)))]
    size: Vec<u32>,

    /// The paints [default: translucent]
    #[arg(long, value_name = "PAINTS", value_delimiter = ',', ignore_case = true)]
    paint: Vec<PaintKind>,

    /// The antialiasing modes [default: that of --aa]
    #[arg(long, value_name = "MODES", value_delimiter = ',', ignore_case = true, conflicts_with = "aa")]
    #[arg(value_parser = one_of(Antialias::ALL, Antialias::name))]
    mode: Vec<Antialias>,
}

impl MatrixArgs {
    /// With no flag: every shape at four sizes, and then the other paints and modes on one of those.
    pub fn cases(&self, picture: &PictureArgs) -> Result<Vec<Case>, Failure> {
        if picture.resizes() {
            return Err(Failure::Usage(
                "the built-in set has its own canvas; a size or a region needs an INPUT".into(),
            ));
        }
        let refusal = |mode: Antialias| {
            let options = picture.sampling(RenderOptions::new()).antialias(mode);
            options.output_size(&isopix::Scene::new(1, 1)).err()
        };
        if let Some(error) = self.mode.iter().find_map(|&mode| refusal(mode)) {
            return Err(Failure::Usage(error.to_string()));
        }
        let usual_mode = picture.aa.unwrap_or_default();
        let mut all_modes = Antialias::ALL.to_vec();
        all_modes.retain(|&mode| picture.aa.is_none_or(|chosen| chosen == mode) && refusal(mode).is_none());

        let mut cases = Vec::new();
        for &antialias in self.choose(&self.mode, &all_modes, &[usual_mode]) {
            for &paint in self.choose(&self.paint, PaintKind::value_variants(), &[USUAL_PAINT]) {
                for &shape in
                    self.choose(&self.shape, ShapeKind::value_variants(), ShapeKind::value_variants())
                {
                    let sizes = self.choose(&self.size, &ALL_SIZES, &USUAL_SIZES);
                    cases.extend(sizes.iter().map(|&size| Case { shape, size, paint, antialias }));
                }
            }
        }
        if !self.full && self.shape.len() + self.size.len() + self.paint.len() + self.mode.len() == 0 {
            let usual =
                Case { shape: USUAL_SHAPE, size: USUAL_SIZE, paint: USUAL_PAINT, antialias: usual_mode };
            let paints = PaintKind::value_variants().iter().map(|&paint| Case { paint, ..usual });
            let modes = all_modes.iter().map(|&antialias| Case { antialias, ..usual });
            cases.extend(paints.chain(modes).filter(|case| *case != usual));
        }
        Ok(cases)
    }

    fn choose<'a, T>(&self, given: &'a [T], all: &'a [T], usual: &'a [T]) -> &'a [T] {
        match given {
            [] if self.full => all,
            [] => usual,
            _ => given,
        }
    }
}
