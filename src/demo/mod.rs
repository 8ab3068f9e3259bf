//! The demo: a viewer, a pixel microscope and a lab for the classic algorithms. It is no part of the API.
//!
//! [`state`] and the modules under it hold the state and know nothing of drawing; [`ui`] lays out the
//! controls; [`easel`] renders the pictures.
//!
//! The command and the site each give it a window, textures and [`files`]. A page cannot block, so
//! nothing here waits for the GPU.

pub mod easel;
pub mod files;
pub mod lab;
pub mod log;
pub mod scenes;
pub mod state;
pub mod ui;
pub mod viewer;
mod words;
