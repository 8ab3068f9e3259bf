//! Faults that no software driver can be made to show, for tests.

use super::layout::largest_constant;
use super::plan::BatchPlan;
use super::stages::{Dispatch, STAGES, Stage};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Injected {
    OutOfMemory,
    /// The stage of this name is left out.
    Abandoned(&'static str),
    /// After so many submissions, one does nothing and seems to succeed.
    AbandonedAfter(usize),
    /// wgpu panics, as it does when the device is lost during a wait.
    Panic,
    /// This shader runs and writes nothing.
    Idle(Shader),
    /// One byte is off by one in each frame that uses this shader.
    WrongByte(Shader),
}

/// A stage, or only those of its pipelines in which a constant has one value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shader {
    pub stage: &'static str,
    setting: Option<(&'static str, u32)>,
}

impl Shader {
    /// Each stage, with each value of each `override` constant in its source.
    pub fn all() -> Vec<Self> {
        let mut shaders = Vec::new();
        for stage in &STAGES {
            shaders.push(Self { stage: stage.name, setting: None });
            let declarations = stage.files.iter().flat_map(|file| file.lines());
            for (name, kind) in
                declarations.filter_map(|line| line.strip_prefix("override ")?.split_once(':'))
            {
                let last = match name {
                    "NEEDS" => largest_constant("NEEDS_"),
                    "OPERATION" => largest_constant("OPERATION_"),
                    _ if kind.starts_with(" bool") => 1,
                    _ => panic!("list the values of {name} here"),
                };
                shaders
                    .extend((0..=last).map(|value| Self { stage: stage.name, setting: Some((name, value)) }));
            }
        }
        shaders
    }

    pub(super) fn is(self, stage: &Stage, dispatch: &Dispatch) -> bool {
        self.stage == stage.name && self.setting.is_none_or(|setting| dispatch.overrides.contains(&setting))
    }

    pub(super) fn is_used_by(self, batch: &BatchPlan) -> bool {
        STAGES.iter().any(|stage| stage.dispatches(batch).iter().any(|dispatch| self.is(stage, dispatch)))
    }
}
