//! The state of an import. The other modules here add methods for what they import.

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::Affine;

use crate::format::LoadError;
use crate::format::load::Images;
use crate::format::svg::warnings::Warnings;
use crate::{Limit, Scene};

pub type Imported<T = ()> = Result<T, LoadError>;

pub struct Importer {
    pub scene: Scene,
    /// By the address of their content.
    pub patterns: HashMap<usize, Arc<Scene>>,
    /// From the coordinates of the open effect to the file's.
    pub effect_space: Affine,
    pub images: Images,
    pub warnings: Warnings,
    pub segments: u64,
    pub allowed_segments: u64,
}

impl Importer {
    /// A tree shares its clips and masks, and a scene holds a copy for each use.
    pub fn count(&mut self, segments: usize) -> Imported {
        self.segments += segments as u64;
        let found = || format!("a file of {} segments or more", self.segments);
        Ok(Limit::Segments.check(self.segments, self.allowed_segments, found)?)
    }
}
