//! A display of the test's own, and the demo running in it.

use std::fmt::Debug;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use image::{GenericImageView, RgbImage};
use serde_json::Value;
use tempfile::TempDir;

/// Only a failing test waits this long, however loaded the machine is.
const PATIENCE: Duration = Duration::from_secs(120);

/// Tries until an attempt succeeds, and fails with what the last one saw.
#[track_caller]
pub fn wait_for<T, E: Debug>(what: &str, mut attempt: impl FnMut() -> Result<T, E>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        match attempt() {
            Ok(found) => return found,
            Err(seen) => assert!(Instant::now() < deadline, "waited in vain for {what}; last saw {seen:?}"),
        }
        thread::sleep(Duration::from_millis(25));
    }
}

/// A process that does not outlive its test.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

pub struct Desktop {
    _server: Process,
    display: String,
    pub folder: TempDir,
}

impl Desktop {
    pub fn start() -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-noreset"]);
        let mut server = Process(xvfb.stdout(Stdio::piped()).spawn().expect("Xvfb must be installed"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        assert!(!number.is_empty(), "Xvfb did not start");
        Self { _server: server, display: format!(":{}", number.trim()), folder: TempDir::new().unwrap() }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command.env("XDG_RUNTIME_DIR", self.folder.path()).current_dir(self.folder.path());
        command
    }

    /// `isopix demo` with these words, not yet started.
    pub fn demo(&self, words: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_isopix"));
        command.arg("demo").args(words.split_whitespace()).env("WINIT_X11_SCALE_FACTOR", "1");
        command
    }

    fn run(&self, program: &str, words: &str) -> Vec<u8> {
        let output = self.command(program).args(words.split_whitespace()).output();
        let output = output.unwrap_or_else(|error| panic!("{program} must be installed: {error}"));
        assert!(output.status.success(), "{program} {words}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }

    /// Starts the demo, and waits until its window has been drawn and has the keyboard.
    pub fn open(&self, mut demo: Command) -> Window<'_> {
        let mut process = Process(demo.arg("--log-frames").stdout(Stdio::piped()).spawn().unwrap());
        let (output, frames) =
            (BufReader::new(process.0.stdout.take().unwrap()), Arc::new(Mutex::new(Vec::new())));
        let log = Arc::clone(&frames);
        thread::spawn(move || {
            for line in output.lines() {
                log.lock().unwrap().push(serde_json::from_str(&line.unwrap()).unwrap());
            }
        });
        let mut window = Window { desktop: self, process, frames, id: String::new() };
        window.until("the first frame", |_| true);
        window.id = String::from_utf8(self.run("xdotool", "search --name ^isopix$")).unwrap().trim().into();
        window.xdotool("windowfocus --sync WINDOW");
        window
    }
}

pub struct Window<'a> {
    desktop: &'a Desktop,
    process: Process,
    /// What `--log-frames` has printed.
    frames: Arc<Mutex<Vec<Value>>>,
    id: String,
}

impl Window<'_> {
    /// Runs xdotool, with the window's id in place of `WINDOW`.
    pub fn xdotool(&self, words: &str) {
        self.desktop.run("xdotool", &words.replace("WINDOW", &self.id));
    }

    pub fn frame_count(&self) -> usize {
        self.frames.lock().unwrap().len()
    }

    /// Waits until the latest frame passes a test.
    #[track_caller]
    pub fn until(&mut self, what: &str, test: impl Fn(&Value) -> bool) -> Value {
        wait_for(what, || {
            assert_eq!(self.process.0.try_wait().unwrap(), None, "the demo ended before {what}");
            let latest = self.frames.lock().unwrap().last().cloned();
            latest.clone().filter(&test).ok_or(latest.map(|frame| frame.to_string()))
        })
    }

    /// Waits until the window rests on a frame that passes a test.
    #[track_caller]
    pub fn at_rest(&mut self, what: &str, test: impl Fn(&Value) -> bool) -> Value {
        self.until(what, |frame| frame["resting"] == true && test(frame))
    }

    /// A screenshot of a frame's canvas.
    pub fn canvas(&self, frame: &Value) -> RgbImage {
        let screen =
            RgbImage::from_raw(1600, 1000, self.desktop.run("import", "-silent -window root -depth 8 rgb:-"));
        let ([x, y], size) = (pair(&frame["origin"]), pair(&frame["size"]));
        let [width, height] = size.map(|side| side * frame["pixel_size"].as_u64().unwrap() as u32);
        screen.unwrap().view(x, y, width, height).to_image()
    }

    pub fn quit(mut self) {
        self.xdotool("key q");
        let status = wait_for("the demo to end", || self.process.0.try_wait().unwrap().ok_or("it runs"));
        assert!(status.success(), "{status}");
    }
}

pub fn pair(value: &Value) -> [u32; 2] {
    serde_json::from_value(value.clone()).unwrap()
}
