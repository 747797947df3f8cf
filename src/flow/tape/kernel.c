/* Asks the processor for its instructions. */
#include "flow/tape/kernel.h"

#include <glib.h>

static Kernel find_best(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl")
                   ? KERNEL_AVX512
                   : KERNEL_AVX2;
#endif
    return KERNEL_PORTABLE;
}

Kernel kernel_choose(void)
{
    Kernel best = find_best(), kernel = KERNEL_PORTABLE;
    const char *wanted = g_getenv("ENDCOVER_KERNEL");
    while (kernel < best && g_strcmp0(wanted, kernel_name(kernel)) != 0)
        kernel++;
    return kernel;
}

const char *kernel_name(Kernel kernel)
{
    static const char *const names[] = {"portable", "avx2", "avx512"};
    return names[kernel];
}
