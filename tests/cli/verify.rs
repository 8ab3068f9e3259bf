//! `isopix verify`. The tests beside its code give it a back end that is wrong.

use crate::sandbox::{NO_GPU, Ran, Sandbox};

#[test]
fn each_back_end_prints_the_hash_of_render() {
    let sandbox = Sandbox::new();
    let picture = "harbour.svg -w 200 --region 90,30,50,40";
    let printed = sandbox.run(&format!("verify {picture}")).succeeds().printed();
    assert_eq!(sandbox.outputs(), [""; 0]);
    let hash = &sandbox.run(&format!("render {picture} --hash")).succeeds().printed()[..32];
    let lines = printed.lines().filter_map(|line| line.strip_prefix(hash)?.split_whitespace().next());
    assert_eq!(lines.collect::<Vec<_>>(), ["reference", "cpu", "gpu"]);
}

#[test]
fn every_mode_gives_the_flags_that_reproduce_each_hash() {
    let sandbox = Sandbox::new();
    let printed = sandbox.run("verify harbour.svg -w 16 --every-mode --backend cpu").succeeds().printed();
    assert_eq!(printed.lines().count(), 2 * (2 + 4 * 6));
    for line in printed.lines().step_by(7) {
        let words = &line[line.find("harbour").unwrap()..];
        assert_eq!(sandbox.run(&format!("render {words} -w 16 --hash")).printed()[..32], line[..32]);
    }
}

#[test]
fn a_missing_gpu_or_file_is_a_failure() {
    let sandbox = Sandbox::new();
    Ran::of(sandbox.command("verify a.svg").envs([NO_GPU])).exits(1, &["install", "--backend cpu"]);
    let ran = Ran::of(sandbox.command("verify absent.svg a.svg --backend cpu").envs([NO_GPU]));
    assert_eq!(ran.exits(1, &["absent.svg", "1 of 2"]).printed().lines().count(), 2);
}
