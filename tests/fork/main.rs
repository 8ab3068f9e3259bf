//! A renderer in the child of a fork, as a server that loads its program first has.
//!
//! This is one test in a program of its own, so that no other test holds a lock at the fork.
#![cfg(unix)]

use std::os::unix::process::ExitStatusExt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitStatus;

use isopix::kurbo::Circle;
use isopix::{Color, RenderOptions, Renderer, Scene};

const PATIENCE_SECONDS: u32 = 120;

/// Gives a child its copy of `inherited`, and fails if the child panics or hangs.
#[expect(unsafe_code, reason = "the standard library has no fork")]
fn in_child<T>(inherited: T, work: impl FnOnce(T)) -> T {
    let mut status = 0;
    // SAFETY: the other threads are idle, the child never returns to the harness, and `status` outlives the wait.
    unsafe {
        let child = libc::fork();
        assert!(child >= 0, "cannot fork");
        if child == 0 {
            libc::alarm(PATIENCE_SECONDS);
            libc::_exit(catch_unwind(AssertUnwindSafe(|| work(inherited))).is_err().into());
        }
        assert_eq!(libc::waitpid(child, &mut status, 0), child);
    }
    let status = ExitStatus::from_raw(status);
    assert!(status.success(), "the child ended with {status}");
    inherited
}

#[test]
fn a_child_renders_with_its_parents_renderer_or_is_told_why_not() {
    // Tall enough that drawing and compressing both use the other threads.
    let mut scene = Scene::new(600, 600);
    scene.fill(&Circle::new((300.0, 300.0), 290.0), Color::rgb(240, 90, 40));
    let png = |renderer: &mut Renderer| {
        let mut bytes = Vec::new();
        renderer.write_png(&scene, &RenderOptions::new(), &mut bytes).map(|()| bytes)
    };

    let mut renderer = Renderer::cpu().threads(3);
    let expected = png(&mut renderer).unwrap();
    let check = |renderer: &mut Renderer| assert!(png(renderer).unwrap() == expected);
    let renderer = in_child(renderer, drop);
    check(&mut in_child(renderer, |mut renderer| {
        check(&mut renderer);
        // A daemon forks twice.
        in_child(renderer, |mut renderer| check(&mut renderer));
    }));

    #[cfg(feature = "gpu")]
    {
        let mut renderer = Renderer::gpu().unwrap();
        check(&mut renderer);
        check(&mut in_child(renderer, |mut renderer| {
            let error = png(&mut renderer).unwrap_err().to_string();
            assert!(error.contains("before this process forked"), "{error}");
        }));
    }
}
