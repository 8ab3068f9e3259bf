//! Hashes the cases of `scripts/check-platforms`. Every platform runs this same code.

use std::io;
use std::path::Path;
use std::sync::Arc;

use isopix::format::{Document, Fonts, LoadOptions};
use isopix::{Antialias, Filter, RenderOptions, Renderer};
use test_scenes::{Features, random_scene};

type Reader = Arc<dyn Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync>;
type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub struct Hasher {
    read: Reader,
    renderer: Renderer,
    /// The fonts of the last file, and the options that hold them.
    loaded: Option<(String, LoadOptions)>,
}

impl Hasher {
    pub fn new(read: Reader) -> Self {
        Self { read, renderer: Renderer::cpu(), loaded: None }
    }

    /// Takes a line of the plan, which `plan.mjs` describes, and gives a line of results.
    pub fn run(&mut self, case: &str) -> String {
        let (name, outcome) = match case.splitn(4, '\t').collect::<Vec<_>>()[..] {
            ["scene", seed] => (format!("random scene {seed}"), self.scene(seed)),
            ["file", path, side, fonts] => (path.to_owned(), self.file(path, side, fonts)),
            _ => panic!("{case:?} is not a line of the plan"),
        };
        format!("{name}\t{}", outcome.unwrap_or_else(|error| format!("refused: {:?}", error.to_string())))
    }

    fn scene(&mut self, seed: &str) -> Outcome<String> {
        use Features::*;
        let seed: u64 = seed.parse()?;
        let mut rng = fastrand::Rng::with_seed(!seed);
        let mut index = |count: usize| rng.u32(..count as u32) as usize;
        let scene = random_scene(seed, [SolidColors, OpaqueClips, Everything, Effects, Effects][index(5)]);
        let mode = Antialias::ALL[index(Antialias::ALL.len())];
        let options = RenderOptions::new().antialias(mode);
        let filtered =
            options.clone().filter(Filter::ALL[index(Filter::ALL.len())]).linear_light(index(2) == 0);
        // Not every mode takes every filter.
        let options = if index(3) == 0 && filtered.output_size(&scene).is_ok() { filtered } else { options };
        let tuned = self.renderer.render(&scene, &options)?.pixel_hash();
        Ok(format!("{tuned} {}", Renderer::reference().render(&scene, &options)?.pixel_hash()))
    }

    /// In `area` mode, almost any move of a vertex changes a pixel.
    fn file(&mut self, path: &str, side: &str, fonts: &str) -> Outcome<String> {
        let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
        let options = self.options(fonts)?.base_dir(folder);
        let document = Document::from_bytes(&(self.read)(path.as_ref())?, &options)?;
        let scale = side.parse::<f64>()? / document.size().max_side();
        let mut hash = |mode| {
            let options = document.scaled(scale, scale).antialias(mode);
            self.renderer.render(document.scene(), &options).map(|pixmap| pixmap.pixel_hash())
        };
        let hashes = [hash(Antialias::default())?, hash(Antialias::Area)?];
        Ok(format!("{} {} with {} warnings", hashes[0], hashes[1], document.warnings().len()))
    }

    fn options(&mut self, paths: &str) -> io::Result<LoadOptions> {
        if let Some((_, options)) = self.loaded.as_ref().filter(|(known, _)| known == paths) {
            return Ok(options.clone());
        }
        let mut fonts = Fonts::new().system(false);
        for path in paths.split_terminator('\t') {
            fonts = fonts.bytes((self.read)(path.as_ref())?);
        }
        let read = Arc::clone(&self.read);
        let options = LoadOptions::new().fonts(fonts.bytes(epaint_default_fonts::UBUNTU_LIGHT));
        Ok(self.loaded.insert((paths.to_owned(), options.file_reader(move |path| read(path)))).1.clone())
    }
}
