//! An empty folder to run the command in.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use image::RgbaImage;

pub const ISOPIX: &str = env!("CARGO_BIN_EXE_isopix");
pub const HARBOUR: &str = include_str!("../../examples/harbour.svg");
pub const RED: [u8; 4] = [255, 0, 0, 255];
/// Leaves wgpu with no adapter to choose.
pub const NO_GPU: (&str, &str) = ("WGPU_ADAPTER_NAME", "no such adapter");

/// An SVG of 20×10 pixels.
pub fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">{content}</svg>"#)
}

pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    /// It holds `a.svg`, whose left half is red, and `harbour.svg`.
    pub fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        sandbox.write("a.svg", svg(r#"<rect width="10" height="10" fill="red"/>"#));
        sandbox.write("harbour.svg", HARBOUR);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn image(&self, name: &str) -> RgbaImage {
        image::load_from_memory(&self.read(name)).unwrap().into_rgba8()
    }

    /// The names of all that is not an SVG, in order.
    pub fn outputs(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
        let mut names: Vec<String> = entries.map(|name| name.to_string_lossy().into_owned()).collect();
        names.retain(|name| !name.ends_with(".svg"));
        names.sort();
        names
    }

    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(ISOPIX);
        command.args(words.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, words: &str) -> Ran {
        Ran::of(&mut self.command(words))
    }

    /// Runs a line of shell in which `$0` is the command.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Ran {
        Ran::of(Command::new("sh").args(["-c", line, ISOPIX]).current_dir(self.0.path()))
    }

    /// Renders to standard output.
    #[track_caller]
    pub fn render(&self, words: &str) -> RgbaImage {
        self.run(&format!("render {words} -o -")).succeeds().image()
    }
}

pub struct Ran(Output);

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        Self(command.output().unwrap())
    }

    pub fn printed(&self) -> String {
        String::from_utf8_lossy(&self.0.stdout).into_owned()
    }

    pub fn said(&self) -> String {
        String::from_utf8_lossy(&self.0.stderr).into_owned()
    }

    pub fn image(&self) -> RgbaImage {
        image::load_from_memory(&self.0.stdout).unwrap().into_rgba8()
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0, &[])
    }

    /// Checks the status, and that standard error has each of the phrases.
    #[track_caller]
    pub fn exits(self, status: i32, phrases: &[&str]) -> Self {
        let said = self.said();
        assert_eq!(self.0.status.code(), Some(status), "{said}");
        for phrase in phrases {
            assert!(said.contains(phrase), "{phrase:?} is not in {said:?}");
        }
        self
    }
}
