//! Pixels as bytes, in the order that files and browsers take them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u32x4};

use super::{Rgb, channels};
use crate::base::cache::prefetch_after;

/// The loop asks for memory this many groups of pixels ahead.
const GROUPS_AHEAD: usize = 256;
/// Where red, green, blue and the unused byte are in a pixel's memory.
const PLACES: [usize; 4] = if cfg!(target_endian = "little") { [2, 1, 0, 3] } else { [1, 2, 3, 0] };

/// `bytes` must be three times as long as `pixels`.
pub fn write_rgb_bytes(pixels: &[Rgb], bytes: &mut [u8]) {
    dispatch!(Level::new(), simd => write_with(simd, pixels, bytes));
}

#[inline(always)]
fn write_with<S: Simd>(simd: S, pixels: &[Rgb], bytes: &mut [u8]) {
    let order = u8x16::from_fn(simd, |lane| (lane / 3 * 4 % 16 + PLACES[lane % 3]) as u8);
    // Each store writes four bytes too many, and the next one replaces them. So the last pixels go one by one.
    let (groups, _) = pixels[..pixels.len().saturating_sub(2)].as_chunks::<16>();
    for (index, group) in groups.iter().enumerate() {
        prefetch_after(group, GROUPS_AHEAD);
        let bytes = &mut bytes[48 * index..][..52];
        for (quarter, four) in group.as_chunks().0.iter().enumerate() {
            let packed = u32x4::load_array_ref(simd, four).to_bytes().swizzle_dyn_within_blocks(order);
            packed.store_slice(&mut bytes[12 * quarter..][..16]);
        }
    }
    let done = 16 * groups.len();
    for (pixel, bytes) in pixels[done..].iter().zip(&mut bytes.as_chunks_mut().0[done..]) {
        *bytes = channels(*pixel);
    }
}

/// Red, green, blue and an opaque alpha. There must be as many `bytes` as `pixels`.
#[cfg(feature = "unstable-web")]
pub fn write_rgba_bytes(pixels: &[Rgb], bytes: &mut [[u8; 4]]) {
    use fearless_simd::{u8x64, u32x16};

    let (groups, rest) = pixels.as_chunks();
    let (group_bytes, rest_bytes) = bytes.as_chunks_mut::<16>();
    dispatch!(Level::new(), simd => {
        let order = u8x64::from_fn(simd, |lane| (lane % 16 / 4 * 4 + PLACES[lane % 4]) as u8);
        for (group, bytes) in groups.iter().zip(group_bytes) {
            let opaque = u32x16::load_array_ref(simd, group) | 0xff00_0000;
            opaque.to_bytes().swizzle_dyn_within_blocks(order).store_slice(bytes.as_flattened_mut());
        }
    });
    for (pixel, bytes) in rest.iter().zip(rest_bytes) {
        *bytes = (pixel << 8 | 0xff).to_be_bytes();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_gives_red_green_and_blue_in_order() {
        for length in 0..70 {
            let expected: Vec<u8> = (1..=3 * length).collect();
            let pixels: Vec<Rgb> =
                expected.as_chunks().0.iter().map(|&[r, g, b]| Rgb::from_be_bytes([0, r, g, b])).collect();
            for level in [Level::new(), Level::fallback()] {
                let mut bytes = vec![0; expected.len()];
                dispatch!(level, simd => write_with(simd, &pixels, &mut bytes));
                assert_eq!(bytes, expected);
            }
            let mut bytes = vec![[0; 4]; pixels.len()];
            write_rgba_bytes(&pixels, &mut bytes);
            assert_eq!(bytes, Vec::from_iter(expected.as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, 255])));
        }
    }
}
