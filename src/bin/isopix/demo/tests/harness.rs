//! The whole interface, driven by made-up input, with its pictures kept in memory.

use std::collections::HashMap;
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use clap::Parser;
use egui::{
    Context, Event, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, Shape, TextureId, Vec2, vec2,
};
use isopix::demo::easel::{Easel, Job, Rendering, Slot, Textures, at_once};
use isopix::demo::state::Demo;
use isopix::demo::ui::{self, PixelGrid};
use isopix::{Color, Pixmap, Renderer};
use tempfile::TempDir;

use crate::demo::Args;
use crate::demo::disk::Folder;

/// Stands in for the graphics device. Its "GPU" is the CPU path with the top left pixel spoilt.
#[derive(Default)]
pub struct Memory {
    pub pictures: HashMap<Slot, Pixmap>,
    pub uploads: usize,
    pub read_backs: usize,
    /// If set, pictures are always read back, and wait here until they are delivered, as in a browser.
    pub late: Option<Vec<(Delivery, Pixmap)>>,
}

type Delivery = Sender<(isopix::Result<Pixmap>, Duration)>;

impl Memory {
    pub fn deliver(&mut self) {
        for (sender, picture) in self.late.iter_mut().flat_map(|late| late.drain(..)) {
            _ = sender.send((Ok(picture), Duration::ZERO));
        }
    }
}

impl Textures for Memory {
    fn upload(&mut self, slot: Slot, pixmap: &Pixmap) -> TextureId {
        self.uploads += 1;
        self.pictures.insert(slot, pixmap.clone());
        TextureId::User(slot as u64)
    }

    fn render_on_gpu(&mut self, slot: Slot, job: &Job) -> Option<isopix::Result<TextureId>> {
        self.late.is_none().then(|| {
            self.pictures.insert(slot, spoilt(job)?);
            Ok(TextureId::User(slot as u64))
        })
    }

    fn read_from_gpu(&mut self, job: &Job) -> Rendering {
        self.read_backs += 1;
        let Some(late) = &mut self.late else { return at_once(|| spoilt(job)) };
        let (sender, rendering) = mpsc::channel();
        late.push((sender, spoilt(job).unwrap()));
        rendering
    }

    fn adapter(&self) -> &str {
        "memory"
    }
}

fn spoilt(job: &Job) -> isopix::Result<Pixmap> {
    let right = Renderer::cpu().render(job.scene, &job.options)?;
    Ok(Pixmap::from_fn(right.width(), right.height(), |x, y| match (x, y) {
        (0, 0) => Color::rgb(1, 2, 3),
        _ => Color::from_premultiplied(right.pixel(x, y)),
    }))
}

pub fn arguments(words: &[&str]) -> Args {
    #[derive(Parser)]
    struct Line {
        #[command(flatten)]
        args: Args,
    }
    Line::parse_from([&["demo", "--no-system-fonts"], words].concat()).args
}

pub struct Harness {
    pub demo: Demo,
    pub easel: Easel<Memory>,
    /// Where the demo saves.
    pub folder: TempDir,
    pub input: RawInput,
    pub screen: Vec2,
    context: Context,
    canvas: Option<PixelGrid>,
    /// The texts of the last frame, and their places.
    texts: Vec<(String, Rect)>,
    /// Those of them that are cut off at the left or the right.
    pub cut_off: Vec<String>,
}

impl Harness {
    pub fn new(words: &[&str]) -> Self {
        let (mut demo, folder) = (arguments(words).demo().unwrap(), TempDir::new().unwrap());
        demo.saver = Box::new(Folder(folder.path().into()));
        let easel = Easel::new(Renderer::cpu(), Renderer::reference(), Memory::default());
        let (input, context) = Default::default();
        ui::theme::install(&context);
        let mut harness = Self {
            demo,
            easel,
            folder,
            input,
            screen: vec2(960.0, 800.0),
            context,
            canvas: None,
            texts: Vec::new(),
            cut_off: Vec::new(),
        };
        harness.settle();
        harness
    }

    pub fn frame(&mut self, events: impl IntoIterator<Item = Event>) {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, self.screen));
        let input = RawInput { events: events.into_iter().collect(), screen_rect, ..self.input.take() };
        let mut output = self
            .context
            .run_ui(input, |ui| self.canvas = Some(ui::show(ui, &mut self.demo, &mut self.easel)));
        output.textures_delta.clear();
        (self.texts, self.cut_off) = Default::default();
        for clipped in &output.shapes {
            let Shape::Text(shape) = &clipped.shape else { continue };
            let (text, place) = (shape.galley.text().to_owned(), shape.visual_bounding_rect());
            if place.left() < clipped.clip_rect.left() || place.right() > clipped.clip_rect.right() {
                self.cut_off.push(text.clone());
            }
            self.texts.push((text, place));
        }
    }

    pub fn settle(&mut self) {
        (0..2).for_each(|_| self.frame([]));
    }

    pub fn canvas(&self) -> PixelGrid {
        self.canvas.unwrap()
    }

    /// The centre of one of the canvas's pixels.
    pub fn at(&self, pixel: [u32; 2]) -> Pos2 {
        self.canvas().to_points(pixel) + Vec2::splat(self.canvas().points_per_pixel() / 2.0)
    }

    pub fn picture(&self, slot: Slot) -> &Pixmap {
        &self.easel.textures.pictures[&slot]
    }

    pub fn shows(&self, wanted: &str) -> bool {
        self.texts.iter().any(|(text, _)| text.contains(wanted))
    }

    pub fn press(&mut self, key: Key) {
        let event = |pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers: Modifiers::NONE,
        };
        self.frame([event(true), event(false)]);
        self.settle();
    }

    /// Clicks the control that has this label.
    pub fn click(&mut self, label: &str) {
        let found = self.texts.iter().find(|(text, _)| text == label);
        let place = found.unwrap_or_else(|| panic!("no {label:?} on the screen")).1.center();
        self.drag(place, place);
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.drag_with(PointerButton::Primary, from, to);
    }

    pub fn drag_with(&mut self, button: PointerButton, from: Pos2, to: Pos2) {
        let press = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        let move_to = |share| Event::PointerMoved(from.lerp(to, share));
        for event in [
            move_to(0.0),
            press(from, true),
            move_to(1.0 / 32.0),
            move_to(0.5),
            move_to(1.0),
            press(to, false),
        ] {
            self.frame([event]);
        }
        self.settle();
    }
}
