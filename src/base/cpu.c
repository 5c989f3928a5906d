#include "base/cpu.h"

bool cpu_supports(VectorPath path) {
#ifdef HAVE_X86_KERNELS
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (path == VECTOR_AVX2)
        return avx2;
    if (path == VECTOR_AVX512)
        return avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512vpopcntdq");
#endif
    return path == VECTOR_AUTO || path == VECTOR_PORTABLE;
}

VectorPath cpu_resolve(VectorPath path) {
    if (path != VECTOR_AUTO)
        return path;
    if (cpu_supports(VECTOR_AVX512))
        return VECTOR_AVX512;
    return cpu_supports(VECTOR_AVX2) ? VECTOR_AVX2 : VECTOR_PORTABLE;
}
