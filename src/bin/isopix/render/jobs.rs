//! Deciding where each input's image goes, before any is rendered.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf, is_separator};

use isopix::format::OutputFormat;

use crate::messages::{Failure, name_of};
use crate::output::{follow_links, write_failure};

pub struct Job {
    pub input: PathBuf,
    pub output: PathBuf,
    pub format: OutputFormat,
}

/// Without a `format`, the output's name decides it.
pub fn plan(
    inputs: &[PathBuf],
    output: Option<&Path>,
    format: Option<OutputFormat>,
) -> Result<Vec<Job>, Failure> {
    if let ([input, image], None) = (inputs, output)
        && is_meant_as_output(image)
    {
        let (input, image) = (input.display(), image.display());
        return Err(Failure::Usage(format!(
            "{image} would be read as a second input; to write it, use `isopix render {input} -o {image}`"
        )));
    }
    let extension = format.unwrap_or_default().extension();
    let is_many = inputs.len() > 1;
    let folder =
        output.filter(|out| is_many || out.is_dir() || out.to_string_lossy().ends_with(is_separator));
    if let Some(folder) = folder.filter(|out| *out == "-" || (!out.is_dir() && looks_like_a_file(out))) {
        let problem = format!("{} is not a folder, and can hold only one image", folder.display());
        return Err(Failure::Usage(format!("{problem}; give -o a folder, such as out/")));
    }
    let output_of = |input: &Path| match (folder, output) {
        (Some(folder), _) if input == "-" => folder.join("stdin").with_extension(extension),
        (Some(folder), _) => {
            folder.join(renamed(Path::new(input.file_name().unwrap_or_default()), extension))
        }
        (None, Some(file)) => file.to_owned(),
        (None, None) if input == "-" => input.to_owned(),
        (None, None) => renamed(input, extension),
    };
    let job = |input: &PathBuf| Job {
        input: input.clone(),
        output: output_of(input),
        format: format.unwrap_or_default(),
    };
    let mut jobs: Vec<Job> = inputs.iter().map(job).collect();
    // Overlapping wildcards name a file twice.
    let mut seen = HashSet::new();
    jobs.retain(|job| seen.insert((identity(&job.input), identity(&job.output))));
    refuse_overwriting(&jobs)?;
    for job in jobs.iter_mut().filter(|_| format.is_none()) {
        let refuse = |error| Failure::Usage(format!("{}: {error}", job.output.display()));
        job.format = OutputFormat::of_path(&job.output).map_err(refuse)?.unwrap_or_default();
    }
    if jobs.iter().any(|job| job.output == Path::new("-")) && std::io::stdout().is_terminal() {
        return Err(Failure::Usage(
            "an image would garble the terminal; redirect it, or give -o a file".into(),
        ));
    }
    if let Some(folder) = folder {
        std::fs::create_dir_all(folder).map_err(|error| write_failure(folder, &error))?;
    }
    Ok(jobs)
}

fn looks_like_a_file(path: &Path) -> bool {
    path.exists() || has_an_image_name(path) && !path.to_string_lossy().ends_with(is_separator)
}

fn has_an_image_name(path: &Path) -> bool {
    matches!(OutputFormat::of_path(path), Ok(Some(_)))
}

/// An input may have any name, so one that is there counts only if it is empty or holds an image.
fn is_meant_as_output(path: &Path) -> bool {
    let holds_an_image = || {
        let mut start = Vec::new();
        let read = File::open(path).and_then(|file| file.take(32).read_to_end(&mut start));
        read.is_ok_and(|length| length == 0 || image::guess_format(&start).is_ok())
    };
    has_an_image_name(path) && (!path.exists() || path.is_file() && holds_an_image())
}

/// `a.svg` and `a.svg.gz` both give `a.png`.
fn renamed(input: &Path, extension: &str) -> PathBuf {
    let is_gzip = input.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    if is_gzip { input.with_extension("").with_extension(extension) } else { input.with_extension(extension) }
}

fn refuse_overwriting(jobs: &[Job]) -> Result<(), Failure> {
    let inputs: HashSet<PathBuf> = jobs.iter().map(|job| identity(&job.input)).collect();
    let mut writers: HashMap<PathBuf, &Path> = HashMap::new();
    for Job { input, output, .. } in jobs.iter().filter(|job| job.output != Path::new("-")) {
        let (file, shown) = (identity(output), output.display());
        if inputs.contains(&file) && output.is_file() {
            return Err(Failure::Usage(format!(
                "{shown} is an input and would be overwritten; give -o another name"
            )));
        }
        if let Some(first) = writers.insert(file, input) {
            let both = format!("{} and {}", name_of(first), name_of(input));
            return Err(Failure::Usage(format!(
                "{both} would both be written to {shown}; render them apart"
            )));
        }
    }
    Ok(())
}

/// The same path for every spelling of a file's name, whether or not the file exists.
fn identity(path: &Path) -> PathBuf {
    let path = follow_links(path);
    let folder = std::path::absolute(&path).ok().and_then(|path| path.parent()?.canonicalize().ok());
    let path = folder.zip(path.file_name()).map(|(folder, name)| folder.join(name)).unwrap_or(path);
    let ignores_case = cfg!(any(windows, target_os = "macos"));
    if ignores_case { path.to_string_lossy().to_lowercase().into() } else { path }
}
