//! Options that choose the fonts.

use std::path::PathBuf;

use isopix::format::{Fonts, GenericFamily};

use super::{existing, positive};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Fonts")]
pub struct FontArgs {
    /// Use the fonts in this folder; may be repeated
    #[arg(long, value_name = "DIR", value_parser = existing)]
    fonts_dir: Vec<PathBuf>,

    /// Use this font; may be repeated
    #[arg(long, value_name = "FILE", value_parser = existing)]
    font_file: Vec<PathBuf>,

    /// Leave out the system's fonts
    #[arg(long)]
    no_system_fonts: bool,

    /// The size of text that does not set its own
    #[arg(long, value_name = "PIXELS", default_value_t = 12.0, value_parser = positive)]
    pub font_size: f64,

    #[command(flatten)]
    families: FamilyArgs,
}

#[derive(clap::Args, Clone)]
pub struct FamilyArgs {
    /// The family for `serif`, and for text whose family is not found
    #[arg(long, value_name = "NAME")]
    serif_family: Option<String>,

    /// The family for `sans-serif`
    #[arg(long, value_name = "NAME")]
    sans_serif_family: Option<String>,

    /// The family for `cursive`
    #[arg(long, value_name = "NAME")]
    cursive_family: Option<String>,

    /// The family for `fantasy`
    #[arg(long, value_name = "NAME")]
    fantasy_family: Option<String>,

    /// The family for `monospace`
    #[arg(long, value_name = "NAME")]
    monospace_family: Option<String>,
}

impl FontArgs {
    pub fn fonts(&self) -> Fonts {
        let fonts = self.families.fonts().system(!self.no_system_fonts);
        self.font_file.iter().chain(&self.fonts_dir).fold(fonts, Fonts::path)
    }
}

impl FamilyArgs {
    /// The system's fonts, with these families for the generic names.
    pub fn fonts(&self) -> Fonts {
        let families = [
            (GenericFamily::Serif, &self.serif_family),
            (GenericFamily::SansSerif, &self.sans_serif_family),
            (GenericFamily::Cursive, &self.cursive_family),
            (GenericFamily::Fantasy, &self.fantasy_family),
            (GenericFamily::Monospace, &self.monospace_family),
        ];
        families.into_iter().fold(Fonts::new(), |fonts, (generic, name)| match name {
            Some(name) => fonts.family(generic, name),
            None => fonts,
        })
    }
}
