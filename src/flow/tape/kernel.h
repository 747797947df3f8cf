/* Which instructions the Taylor recurrences use in doubles. All give proofs; their last bits
 * differ. */
#pragma once

typedef enum {
    KERNEL_PORTABLE,
    KERNEL_AVX2, /* with FMA */
    KERNEL_AVX512,
} Kernel;

/* The best that this processor has, or the one that ENDCOVER_KERNEL names if that is less. */
Kernel kernel_choose(void);

/* "portable", "avx2" or "avx512". */
const char *kernel_name(Kernel kernel);
