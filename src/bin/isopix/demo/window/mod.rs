//! The event loop. It draws a frame only when something has changed.

mod screen;
mod textures;
mod view;

use std::time::{Duration, Instant};

use isopix::demo::state::Demo;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::WindowId;

use super::Args;
use crate::messages::Failure;
use view::View;

/// How often the open file is checked for changes.
const WATCH_INTERVAL: Duration = Duration::from_millis(200);

struct App<'a> {
    args: &'a Args,
    demo: Demo,
    view: Option<View>,
    next_file_check: Instant,
    outcome: Result<(), Failure>,
}

pub fn run(args: &Args, demo: Demo) -> Result<(), Failure> {
    let event_loop = EventLoop::new().map_err(|_| no_display())?;
    let mut app = App { args, demo, view: None, next_file_check: Instant::now(), outcome: Ok(()) };
    event_loop.run_app(&mut app).map_err(|error| Failure::Failed(format!("the display failed: {error}")))?;
    app.outcome
}

fn no_display() -> Failure {
    Failure::Failed(
        "cannot open a window: there is no display, or its libraries are missing. Run this in a desktop \
         session, with DISPLAY or WAYLAND_DISPLAY set, or under xvfb-run. `isopix render` needs no display"
            .into(),
    )
}

impl App<'_> {
    fn stop_on_failure(&mut self, event_loop: &ActiveEventLoop, outcome: Result<(), Failure>) {
        if outcome.is_err() {
            self.outcome = outcome;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.view.is_none() {
            let opened = View::open(event_loop, self.args).map(|view| self.view = Some(view));
            self.stop_on_failure(event_loop, opened);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(view) = self.view.as_mut().filter(|_| !event_loop.exiting()) else { return };
        match &event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.demo.is_quitting = true,
            WindowEvent::RedrawRequested => {
                let drawn = view.draw(&mut self.demo);
                self.stop_on_failure(event_loop, drawn);
            }
            _ => view.handle(&event),
        }
        if self.demo.is_quitting {
            event_loop.exit();
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(view) = &mut self.view else { return };
        let now = Instant::now();
        if now >= self.next_file_check {
            self.next_file_check = now + WATCH_INTERVAL;
            if self.demo.viewer.reload_if_changed() {
                view.next_frame = Some(now);
            }
        }
        view.request_frame_if_due(now);
        let file_check = self.demo.viewer.content.file.as_ref().map(|_| self.next_file_check);
        let wake = view.next_frame.into_iter().chain(file_check).min();
        event_loop.set_control_flow(wake.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while the display is still connected.
        self.view = None;
    }
}
