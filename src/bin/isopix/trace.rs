//! `isopix trace`: the steps of a scene file's algorithms, as a textbook tabulates them.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use isopix::classic::Span;
use isopix::classic::trace::{State, Step, Totals};
use isopix::format::scene_file::{Operation, SceneFile};
use isopix::format::{LoadError, LoadOptions, read_text};
use isopix::{Antialias, Limits};

use crate::messages::{Failure, warn};
use crate::options::{LimitArgs, one_of};
use crate::output::write_failure;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  isopix trace examples/textbook.json\n  isopix trace examples/face.json --op 7 --json"
)]
pub struct Args {
    /// A scene file, or - for standard input
    scene: PathBuf,

    /// Print a line of JSON for each operation
    #[arg(long)]
    json: bool,

    /// Trace only the operation at this place in the draw list, from 0; may be repeated
    #[arg(long, value_name = "INDEX")]
    op: Vec<usize>,

    /// The antialiasing mode of the picture that region fills search
    #[arg(long, value_name = "MODE", default_value_t, ignore_case = true)]
    #[arg(value_parser = one_of(Antialias::ALL, Antialias::name))]
    aa: Antialias,

    /// Read no file that the scene refers to
    #[arg(long)]
    no_referenced_files: bool,

    #[command(flatten)]
    limits: LimitArgs,
}

enum Stop {
    Input(LoadError),
    Output(io::Error),
}

impl From<LoadError> for Stop {
    fn from(error: LoadError) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let failed = |cause: LoadError| Failure::of(&args.scene, cause);
    let limits = args.limits.limits();
    let text = read(&args.scene, limits).map_err(failed)?;
    if text.trim_start().starts_with('<') {
        return Err(Failure::of(
            &args.scene,
            "trace takes a JSON scene file; an SVG has no pixel primitives",
        ));
    }
    let file = SceneFile::parse(&text).map_err(|error| failed(error.into()))?;
    let folder = args.scene.parent().unwrap_or(Path::new(""));
    let options =
        LoadOptions::new().limits(limits).referenced_files(!args.no_referenced_files).base_dir(folder);

    // A first pass finds any mistake in the file before something is printed.
    let mut traceable = Vec::new();
    let list = |operation: &Operation| {
        traceable.push(operation.index());
        Ok(())
    };
    file.trace(&options, args.aa, list).map_err(failed)?;
    if let Some(index) = args.op.iter().find(|index| !traceable.contains(index)) {
        return Err(Failure::of(&args.scene, format!("there is no pixel primitive at draw[{index}]")));
    }
    if traceable.is_empty() {
        warn(&args.scene, "there are no pixel primitives to trace");
    }

    let mut out = BufWriter::new(io::stdout().lock());
    let print = |operation: &Operation| match args.json {
        _ if !args.op.is_empty() && !args.op.contains(&operation.index()) => Ok(()),
        true => print_json(operation, &mut out),
        false => print_table(operation, &mut out),
    };
    file.trace(&options, args.aa, print).and_then(|()| Ok(out.flush()?)).map_err(|stop| match stop {
        Stop::Input(error) => failed(error),
        Stop::Output(error) => write_failure(Path::new("-"), &error),
    })
}

fn read(path: &Path, limits: Limits) -> Result<String, LoadError> {
    if path == "-" { read_text(io::stdin().lock(), &limits) } else { read_text(File::open(path)?, &limits) }
}

/// Prints each step as it comes, with its number, so that a long trace is never held in memory.
fn each_step(
    operation: &Operation,
    mut print: impl FnMut(u64, &Step) -> io::Result<()>,
) -> Result<Totals, Stop> {
    let (mut totals, mut printed) = (Totals::default(), Ok(()));
    let traced = operation.trace(|step| {
        if printed.is_ok() {
            printed = print(totals.steps, &step);
        }
        totals.add(&step);
    });
    traced.map_err(LoadError::from)?;
    printed?;
    Ok(totals)
}

fn print_json(operation: &Operation, out: &mut impl Write) -> Result<(), Stop> {
    let (index, line, name, algorithm) =
        (operation.index(), operation.line(), operation.name(), operation.algorithm());
    write!(out, r#"{{"index":{index},"line":{line},"op":"{name}","algorithm":"{algorithm}","steps":["#)?;
    let totals = each_step(operation, |number, step| {
        out.write_all(if number == 0 { b"" } else { b"," })?;
        Ok(serde_json::to_writer(&mut *out, step)?)
    })?;
    Ok(writeln!(out, r#"],"totals":{}}}"#, serde_json::json!(totals))?)
}

fn print_table(operation: &Operation, out: &mut impl Write) -> Result<(), Stop> {
    writeln!(
        out,
        "draw[{}] on line {}: {}, {}",
        operation.index(),
        operation.line(),
        operation.name(),
        operation.algorithm()
    )?;
    operation
        .recurrence()
        .lines()
        .chain(operation.choices())
        .try_for_each(|line| writeln!(out, "  {line}"))?;
    let mut last_heading = String::new();
    let totals = each_step(operation, |number, step| {
        let (heading, row) = tabulate(step);
        if heading != last_heading {
            writeln!(out, "\n  step  {heading}")?;
            last_heading = heading;
        }
        writeln!(out, "{number:>6}  {}", row.trim_end())
    })?;
    let Totals { steps, pixels_visited, greatest_depth, .. } = totals;
    let depth =
        if greatest_depth == 0 { String::new() } else { format!(" Greatest depth: {greatest_depth}.") };
    Ok(writeln!(out, "\n  Steps: {steps}. Pixels visited: {pixels_visited}.{depth}\n")?)
}

/// The heading of the table that a step belongs in, and its row.
fn tabulate(step: &Step) -> (String, String) {
    let painted = spans(&step.painted);
    let columns: Vec<(&str, usize, String)> = match &step.state {
        State::Plot { pixel, variables, .. } => {
            let variables = variables.iter().map(|variable| (variable.name, 9, variable.value.to_string()));
            [("pixel", 11, pair(pixel))]
                .into_iter()
                .chain(variables)
                .chain([("painted", 0, painted)])
                .collect()
        }
        State::Weigh { pixel, distance, weight, variables, .. } => {
            let variables = variables.iter().map(|variable| (variable.name, 9, variable.value.to_string()));
            let weighed = [("distance", 9, distance.to_string()), ("weight", 0, weight.to_string())];
            [("pixel", 11, pair(pixel))].into_iter().chain(variables).chain(weighed).collect()
        }
        State::EdgeTable { edges, .. } => {
            let buckets = edges
                .chunk_by(|a, b| a.y == b.y)
                .map(|bucket| format!("y={}: {}", bucket[0].y, list(bucket)));
            vec![("edge table (x, ymax, 1/k)", 0, buckets.collect::<Vec<_>>().join("\n        "))]
        }
        State::SortedCrossings { crossings, .. } => {
            vec![("sorted crossings", 0, list(crossings.iter().map(pair)))]
        }
        State::Edge { ends, crossings, fence, .. } => {
            let edge = ("edge", 20, format!("{} {}", pair(&ends[0]), pair(&ends[1])));
            let rest = [
                ("crossings", 40, list(crossings.iter().map(pair))),
                ("painted", 40, painted),
                ("erased", 0, spans(&step.erased)),
            ];
            [edge]
                .into_iter()
                .chain(fence.map(|column| ("fence", 5, column.to_string())))
                .chain(rest)
                .collect()
        }
        State::Scanline { y, crossings, active, .. } => {
            let mut columns =
                vec![("y", 5, y.to_string()), ("crossings", 16, list(crossings)), ("painted", 24, painted)];
            columns.extend((!active.is_empty()).then(|| ("active list (x, ymax, 1/k)", 0, list(active))));
            columns
        }
        State::Pop { pixel, depth, pending, .. } => {
            let more = if *depth > pending.len() { " …" } else { "" };
            let pending = ("stack or queue, next first", 0, list(pending.iter().map(pair)) + more);
            vec![
                ("popped", 11, pair(pixel)),
                ("painted", 15, painted),
                ("depth", 5, depth.to_string()),
                pending,
            ]
        }
        State::Paint { part, .. } => vec![("part", 11, (*part).to_owned()), ("painted", 0, painted)],
        _ => vec![("painted", 0, painted)],
    };
    let heading: String = columns.iter().map(|(name, width, _)| format!("{name:<width$}  ")).collect();
    (
        heading.trim_end().to_owned(),
        columns.iter().map(|(_, width, cell)| format!("{cell:<width$}  ")).collect(),
    )
}

fn pair([x, y]: &[impl Display; 2]) -> String {
    format!("({x},{y})")
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { "-".to_owned() } else { items.join(" ") }
}

fn spans(spans: &[Span]) -> String {
    list(spans.iter().map(
        |&Span { y, left, right }| {
            if left == right { pair(&[left, y]) } else { format!("({left}..{right},{y})") }
        },
    ))
}
