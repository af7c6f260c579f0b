//! Asks for memory before it is needed. The planes of a tube are too large for a core's own cache.

pub const CACHE_LINE: usize = 64;

/// Starts to load what lies `distance` items after this one, and does not wait for it. It is only a hint to the processor,
/// so nothing needs to be there.
#[inline(always)]
pub fn prefetch_after<T>(item: &T, distance: usize) {
    let address = std::ptr::from_ref(item).wrapping_add(distance);
    for offset in (0..size_of::<T>()).step_by(CACHE_LINE) {
        prefetch_line(address.cast::<i8>().wrapping_add(offset));
    }
}

/// Starts to load these bytes.
#[inline(always)]
pub fn prefetch_all(bytes: &[u8]) {
    bytes.iter().step_by(CACHE_LINE).for_each(|byte| prefetch_after(byte, 0));
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn prefetch_line(address: *const i8) {
    use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};

    fearless_simd::kernel!(
        #[inline(always)]
        fn with_sse2(sse2: Sse2, address: *const i8) {
            _mm_prefetch::<_MM_HINT_T1>(address);
        }
    );
    if let Some(sse2) = fearless_simd::Level::baseline().as_sse2() {
        with_sse2(sse2, address);
    }
}

#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn prefetch_line(_: *const i8) {}
