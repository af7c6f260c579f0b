//! Limits on the lanes of a vector that holds no NaN.
//!
//! WebAssembly's usual `max` and `min` must handle NaN, and take eight machine instructions each. Its other pair takes one.

use fearless_simd::prelude::*;

pub trait Bounds<S: Simd>: SimdFloat<S, Element = f32> {
    #[inline(always)]
    fn at_least(self, bound: f32) -> Self {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        return by_quarters(self, bound, |bound, lanes| std::arch::wasm32::f32x4_pmax(bound, lanes));
        #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
        self.max(bound)
    }

    #[inline(always)]
    fn at_most(self, bound: f32) -> Self {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        return by_quarters(self, bound, |bound, lanes| std::arch::wasm32::f32x4_pmin(bound, lanes));
        #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
        self.min(bound)
    }
}

impl<S: Simd, Vector: SimdFloat<S, Element = f32>> Bounds<S> for Vector {}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn by_quarters<S: Simd, Vector: Bounds<S>>(
    mut vector: Vector,
    bound: f32,
    choose: impl Fn(std::arch::wasm32::v128, std::arch::wasm32::v128) -> std::arch::wasm32::v128,
) -> Vector {
    use fearless_simd::f32x4;

    let simd = vector.token();
    for lanes in vector.as_mut_slice().as_chunks_mut().0 {
        let chosen = choose(f32x4::splat(simd, bound).into(), f32x4::load_array_ref(simd, lanes).into());
        f32x4::simd_from(simd, chosen).store_array(lanes);
    }
    vector
}
