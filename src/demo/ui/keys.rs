//! The keyboard's shortcuts.

use egui::{Event, Key, Ui};

use crate::demo::state::{Command, Tab};

/// What the keys pressed since the last frame ask for. A control that has the focus keeps them.
pub fn commands(ui: &Ui) -> Vec<Command> {
    if ui.memory(|memory| memory.focused().is_some()) {
        return Vec::new();
    }
    let pressed = |event: &Event| match event {
        // With Ctrl, these scale the controls.
        Event::Key { key: Key::Plus | Key::Equals | Key::Minus, modifiers, .. } if modifiers.command => None,
        // A held key would fill the folder.
        Event::Key { key: Key::S, repeat: true, .. } => None,
        Event::Key { key, pressed: true, .. } => command(*key),
        _ => None,
    };
    ui.input(|input| input.events.iter().filter_map(pressed).collect())
}

fn command(key: Key) -> Option<Command> {
    Some(match key {
        Key::Num1 => Command::Show(Tab::Viewer),
        Key::Num2 => Command::Show(Tab::Microscope),
        Key::Num3 => Command::Show(Tab::Lab),
        Key::Space => Command::PlayOrPause,
        Key::ArrowLeft => Command::Arrow(-1, 0),
        Key::ArrowRight => Command::Arrow(1, 0),
        Key::ArrowUp => Command::Arrow(0, -1),
        Key::ArrowDown => Command::Arrow(0, 1),
        Key::Home => Command::Start,
        Key::End => Command::End,
        Key::Plus | Key::Equals => Command::Zoom(2.0),
        Key::Minus => Command::Zoom(0.5),
        Key::F => Command::Fit,
        Key::B => Command::NextBackend,
        Key::A => Command::NextAntialias,
        Key::C => Command::NextLayout,
        Key::S => Command::Save,
        Key::Q => Command::Quit,
        _ => return None,
    })
}
