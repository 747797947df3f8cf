/* polynomial_convolve() for a small basis that the compiler knows. All but the sum over j is then
 * unrolled, and no index is looked up. Each loop has a fixed length for that reason. */
#pragma once

#include "number/polynomial/polynomial.h"

/* The most monomials, rounded up to whole lanes. */
#define UNROLLED_PITCH 40

static inline bool polynomial_can_unroll(const Basis *basis)
{
    return basis->m <= 3 && basis->degree >= 2 && basis->degree <= 7 &&
           basis->size <= UNROLLED_PITCH;
}

/* A monomial of up to three coordinates: its degree, its degree in all but s₁, and that in s₃. */
typedef struct {
    guint all, later, last;
} Degrees;

static inline guint unrolled_place(const Basis *basis, Degrees d)
{
    return basis->starts[d.all] + (basis->m == 3 ? d.later * (d.later + 1) / 2 + d.last : d.later);
}

/* Wrapping round below 0 gives none. */
static inline bool is_monomial(const Basis *basis, Degrees d)
{
    return d.last <= d.later && d.later <= d.all && d.all <= basis->degree;
}

/* Sums the entries of the table that make one monomial. */
static inline Real unrolled_gather(const Basis *basis, const Real *table, Degrees whole)
{
    guint q = basis->degree, most_later = basis->m > 1 ? q : 0, most_last = basis->m > 2 ? q : 0;
    Real sum = table[unrolled_place(basis, whole)];
    UNROLLED
    for (guint all = 1; all <= q; all++) {
        UNROLLED
        for (guint later = 0; later <= most_later; later++) {
            UNROLLED
            for (guint last = 0; last <= most_last; last++) {
                Degrees left = {all, later, last},
                        right = {whole.all - all, whole.later - later, whole.last - last};
                if (is_monomial(basis, left) && is_monomial(basis, right))
                    sum = real_add(sum, table[unrolled_place(basis, left) * UNROLLED_PITCH +
                                              unrolled_place(basis, right)]);
            }
        }
    }
    return sum;
}

/* The table of polynomial_convolve_tiled(), with rows of one length. */
static inline void unrolled_tabulate(const Basis *basis, Real *table, const Real *a, const Real *b,
                                     guint count)
{
    _Pragma("GCC unroll 10") for (guint row = 0; row < basis->size; row += BASIS_TILE_ROWS)
    {
        guint spare = basis->degree;
        UNROLLED
        for (guint d = 1; d <= basis->degree; d++)
            spare -= basis->starts[d] <= row;
        for (guint column = 0; column < basis->starts[spare + 1]; column += LANES)
            polynomial_multiply_tile(basis, table + row * UNROLLED_PITCH + column, UNROLLED_PITCH,
                                     a + row, b + column, count);
    }
}

static inline void polynomial_convolve_unrolled(const Basis *basis, Real *restrict out,
                                                const Real *a, const Real *b, guint count)
{
    Real table[UNROLLED_PITCH * UNROLLED_PITCH];
    unrolled_tabulate(basis, table, a, b, count);
    guint q = basis->degree, most_later = basis->m > 1 ? q : 0, most_last = basis->m > 2 ? q : 0;
    UNROLLED
    for (guint all = 0; all <= q; all++) {
        UNROLLED
        for (guint later = 0; later <= most_later; later++) {
            UNROLLED
            for (guint last = 0; last <= most_last; last++) {
                Degrees d = {all, later, last};
                if (is_monomial(basis, d))
                    out[unrolled_place(basis, d)] = unrolled_gather(basis, table, d);
            }
        }
    }
    polynomial_finish_convolution(basis, out, a, b, count);
}
