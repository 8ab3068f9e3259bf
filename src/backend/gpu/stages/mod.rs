//! The dispatches of a batch. Each stage's shader has its module's name, in `shaders/`.

mod area;
mod backdrop;
mod bin;
mod composite;
mod effects;
mod fill;
mod finish;
mod link;
mod recount;
mod resolve;

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::layout::{self, Binding};
use super::plan::{BatchPlan, PassPlan};

/// In the order in which they run.
pub(super) const STAGES: [Stage; 10] = [
    bin::STAGE,
    backdrop::STAGE,
    fill::STAGE,
    area::STAGE,
    link::STAGE,
    recount::STAGE,
    composite::STAGE,
    resolve::STAGE,
    effects::STAGE,
    finish::STAGE,
];

/// The places in [`STAGES`] of those that a batch uses.
pub(super) fn stages_of(batch: &BatchPlan) -> impl Iterator<Item = usize> {
    (0..STAGES.len()).filter(|&stage| !STAGES[stage].dispatches(batch).is_empty())
}

macro_rules! shader_files {
    ($($name:literal),+) => {
        &[$(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders/", $name, ".wgsl"))),+]
    };
}
use shader_files;

pub(super) struct Stage {
    pub name: &'static str,
    pub files: &'static [&'static str],
    pub bindings: &'static [Binding],
    dispatch: Dispatches,
}

enum Dispatches {
    /// `None` if the batch has no use for the stage.
    One(fn(&BatchPlan) -> Option<Dispatch>),
    ForEachPass(fn(&PassPlan) -> Dispatch),
}

pub(super) struct Dispatch {
    pub workgroups: Workgroups,
    pub overrides: Overrides,
}

pub(super) enum Workgroups {
    Known([u32; 2]),
    /// An earlier stage leaves the size in the buffer of workgroups, from this word on.
    FoundAt(u32),
}

/// Values for a shader's `override` constants. Each set is compiled when it is first used, so that
/// a scene does not pay for what it lacks.
type Overrides = Vec<(&'static str, u32)>;

impl Dispatch {
    fn of_invocations(count: u32) -> Option<Self> {
        let workgroups = Workgroups::Known([count.div_ceil(layout::WORKGROUP), 1]);
        (count > 0).then_some(Self { workgroups, overrides: Vec::new() })
    }

    fn of_jobs(batch: &BatchPlan) -> Option<Self> {
        let is_part = batch.has(layout::BATCH_PART);
        let overrides = vec![("IN_PARTS", is_part.into()), ("LONG_EDGES", batch.has_long_edges.into())];
        let workgroups = Workgroups::FoundAt(layout::JOB_WORKGROUPS);
        (is_part || batch.header.run_count > 0).then_some(Self { workgroups, overrides })
    }

    fn with(mut self, name: &'static str, is_on: bool) -> Self {
        self.overrides.push((name, is_on.into()));
        self
    }
}

impl Stage {
    pub fn dispatches(&self, batch: &BatchPlan) -> Vec<Dispatch> {
        match self.dispatch {
            Dispatches::One(of_batch) => of_batch(batch).into_iter().collect(),
            Dispatches::ForEachPass(of_pass) => batch.passes.iter().map(of_pass).collect(),
        }
    }

    fn source(&self) -> String {
        let structs: &[&str] = shader_files!("shared/layout");
        layout::declarations() + &structs.concat() + &self.files.concat()
    }
}

#[derive(Debug, Default)]
pub(super) struct Pipelines(Mutex<HashMap<(&'static str, Overrides), Pipeline>>);

#[derive(Clone, Debug)]
pub(super) struct Pipeline {
    pub pipeline: wgpu::ComputePipeline,
    pub layout: wgpu::BindGroupLayout,
}

impl Pipelines {
    pub fn get(&self, device: &wgpu::Device, stage: &Stage, overrides: Overrides) -> Pipeline {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = known.entry((stage.name, overrides));
        entry.or_insert_with_key(|(_, overrides)| compile(device, stage, overrides)).clone()
    }

    pub fn forget(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }
}

fn compile(device: &wgpu::Device, stage: &Stage, overrides: &Overrides) -> Pipeline {
    let label = Some(stage.name);
    let source = wgpu::ShaderSource::Wgsl(stage.source().into());
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });
    let constants: Vec<(&str, f64)> = overrides.iter().map(|&(name, value)| (name, value.into())).collect();
    let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label,
        layout: None,
        module: &module,
        entry_point: None,
        compilation_options: wgpu::PipelineCompilationOptions {
            constants: &constants,
            zero_initialize_workgroup_memory: false,
        },
        cache: None,
    });
    Pipeline { layout: pipeline.get_bind_group_layout(0), pipeline }
}

#[cfg(test)]
mod tests {
    use wgpu::naga::{self, TypeInner};

    use super::*;

    fn parse(stage: &Stage) -> naga::Module {
        let source = stage.source();
        naga::front::wgsl::parse_str(&source)
            .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)))
    }

    #[test]
    fn host_structs_are_laid_out_as_the_shaders_have_them() {
        let modules = STAGES.each_ref().map(parse);
        for &(name, size, fields) in layout::STRUCTS {
            // The same struct, with atomic fields.
            let names = [name.to_owned(), format!("Shared{name}")];
            let types = modules.iter().flat_map(|module| module.types.iter());
            let found: Vec<_> =
                types.filter(|(_, own)| names.iter().any(|n| own.name.as_ref() == Some(n))).collect();
            assert!(!found.is_empty(), "no shader has {name}");
            for (_, own) in found {
                let TypeInner::Struct { members, span } = &own.inner else { panic!("{name} is no struct") };
                let members: Vec<_> =
                    members.iter().map(|m| (m.name.as_deref().unwrap(), m.offset as usize)).collect();
                assert_eq!((*span as usize, &members[..]), (size, fields), "{name}");
            }
        }
    }

    #[test]
    fn stages_are_valid_plain_webgpu_and_bind_what_their_hosts_list() {
        for stage in &STAGES {
            let module = parse(stage);
            naga::valid::Validator::new(
                naga::valid::ValidationFlags::all(),
                naga::valid::Capabilities::empty(),
            )
            .validate(&module)
            .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&stage.source())));
            let globals = module.global_variables.iter();
            let mut declared: Vec<u32> =
                globals.filter_map(|(_, global)| Some(global.binding?.binding)).collect();
            declared.sort_unstable();
            assert_eq!(
                declared,
                stage.bindings.iter().map(|&b| b as u32).collect::<Vec<_>>(),
                "{}",
                stage.name
            );
            let storage_buffers = declared.len() as u32 - 1;
            assert!(storage_buffers <= wgpu::Limits::defaults().max_storage_buffers_per_shader_stage);
        }
    }
}
