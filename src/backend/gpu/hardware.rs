//! Telling that a machine has no GPU, without loading a driver. Drivers are slow to load, and some print errors.

use std::path::Path;

/// Within `/dev`, the starts of the names that Linux's GPU drivers are reached by.
const DEVICES: [(&str, &str); 7] = [
    ("dri", "renderD"),
    ("", "nvidia"),
    ("", "nvgpu"),
    ("", "nvhost-gpu"),
    ("", "dxg"),
    ("", "mali"),
    ("", "kgsl"),
];

pub(super) fn may_have_gpu() -> bool {
    !cfg!(target_os = "linux") || lists_gpu(Path::new("/dev"))
}

fn lists_gpu(devices: &Path) -> bool {
    DEVICES.iter().any(|(folder, start)| {
        let mut entries = devices.join(folder).read_dir().into_iter().flatten().flatten();
        entries.any(|entry| entry.file_name().to_string_lossy().starts_with(start))
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    #[test]
    fn a_device_that_renders_is_a_gpu_and_one_that_only_displays_is_not() {
        for (device, is_gpu) in
            [("dri/card0", false), ("null", false), ("dri/renderD128", true), ("nvidia0", true)]
        {
            let devices = tempfile::tempdir().unwrap();
            let path = devices.path().join(device);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
            assert_eq!(super::lists_gpu(devices.path()), is_gpu, "{device}");
        }
    }
}
