#pragma once

/// Builds a function twice, with all that it calls: for any x86-64 processor, and for one with AVX
/// and fused multiply-add. The loader picks the one that runs here.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define KERF_WIDE [[gnu::flatten, gnu::target_clones("fma", "default")]]
#else
#define KERF_WIDE
#endif
