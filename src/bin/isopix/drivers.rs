//! Keeping a GPU's driver from printing errors on a run that succeeds.

use std::env;

/// Mesa asks Wayland which GPU has the screen, and that prints an error on a machine with no desktop.
///
/// # Safety
/// It changes the environment, so no other thread may be running.
#[expect(unsafe_code)]
pub unsafe fn hush() {
    let has_desktop_or_choice = ["XDG_RUNTIME_DIR", "DRI_PRIME", "MESA_VK_DEVICE_SELECT"]
        .iter()
        .any(|name| env::var_os(name).is_some());
    if cfg!(target_os = "linux") && !has_desktop_or_choice {
        // SAFETY: the caller has no other thread, so nothing reads the environment meanwhile.
        unsafe { env::set_var("NODEVICE_SELECT", "1") };
    }
}
