//! Reads the plan of `scripts/check-platforms` from a file, and prints the hashes of its cases.

fn main() -> std::io::Result<()> {
    let plan = std::fs::read_to_string(std::env::args().nth(1).expect("the path of a plan"))?;
    let mut hasher = platform_cases::Hasher::new(std::sync::Arc::new(|path| std::fs::read(path)));
    plan.lines().for_each(|case| println!("{}", hasher.run(case)));
    Ok(())
}
