//! What differs between a process and a browser's tab.

/// A tab has less memory than a process, so the limits on memory are lower there.
pub const fn native_or_tab(native: usize, tab: usize) -> usize {
    if cfg!(target_family = "wasm") { tab } else { native }
}
