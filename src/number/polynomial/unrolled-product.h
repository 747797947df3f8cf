/* polynomial_convolve() for a small basis that the compiler knows. All but the sum over j is then
 * unrolled, and no index is looked up. Each loop has a fixed length for that reason. */
#pragma once

#include "number/polynomial/polynomial.h"

/* The most monomials, rounded up to whole lanes, and the most rows of their table. */
#define UNROLLED_PITCH 40
#define UNROLLED_ROWS 10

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
    guint half = basis->degree / 2, most_later = basis->m > 1 ? half : 0,
          most_last = basis->m > 2 ? half : 0;
    Real sum = whole.all == 0 ? real_times(table[0], 0.5) : table[unrolled_place(basis, whole)];
    UNROLLED
    for (guint all = 1; all <= half; all++) {
        UNROLLED
        for (guint later = 0; later <= most_later; later++) {
            UNROLLED
            for (guint last = 0; last <= most_last; last++) {
                Degrees left = {all, later, last},
                        right = {whole.all - all, whole.later - later, whole.last - last};
                if (!is_monomial(basis, left) || !is_monomial(basis, right))
                    continue;
                guint row = unrolled_place(basis, left), column = unrolled_place(basis, right);
                const Real *entries = table + row * UNROLLED_PITCH;
                if (row == column)
                    sum = real_add_product(sum, entries[0], real_from_double(0.5));
                else if (row < column)
                    sum = real_add(sum, entries[column - row]);
            }
        }
    }
    return sum;
}

static inline guint unrolled_count_tiles(const Basis *basis, guint row)
{
    guint spare = basis->degree;
    UNROLLED
    for (guint d = 1; d <= basis->degree; d++)
        spare -= basis->starts[d] <= row;
    return row < basis_count_table_rows(basis)
               ? (basis->starts[spare + 1] - row + LANES - 1) / LANES
               : 0;
}

/* Row by row, the tiles are filled in groups of nearly one size. */
static inline void unrolled_tabulate(const Basis *basis, Real *table, Factors factors)
{
    guint firsts[UNROLLED_ROWS + 1] = {0};
    _Pragma("GCC unroll 10") for (guint row = 0; row < UNROLLED_ROWS; row++) firsts[row + 1] =
        firsts[row] + unrolled_count_tiles(basis, row);
    guint total = firsts[UNROLLED_ROWS], groups = (total + MOST_TILES - 1) / MOST_TILES;
    UNROLLED
    for (guint group = 0; group < groups; group++) {
        guint first = total * group / groups, count = total * (group + 1) / groups - first;
        TableTile tiles[MOST_TILES] = {0};
        EACH_TILE {
            guint row = 0;
            _Pragma("GCC unroll 10") for (guint r = 1; r < UNROLLED_ROWS; r++) row +=
                firsts[r] <= first + t;
            guint along = (first + t - firsts[row]) * LANES;
            tiles[t] = (TableTile){row, row + along, row * UNROLLED_PITCH + along};
        }
        product_table_fill(table, factors, tiles, count);
    }
}

static inline void polynomial_convolve_unrolled(const Basis *basis, Real *restrict out,
                                                const Real *a, const Real *b, guint count)
{
    Real table[UNROLLED_ROWS * UNROLLED_PITCH];
    unrolled_tabulate(basis, table, factors_pair(a, b, polynomial_stride(basis), count));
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

/* polynomial_convolve(), unrolled if the compiler knows the basis. */
static inline void polynomial_convolve_known(const Basis *basis, Real *out, const Real *a,
                                             const Real *b, guint count, ProductTable table)
{
    if (REAL_BITS == 53 && __builtin_constant_p(basis->size) && polynomial_can_unroll(basis))
        polynomial_convolve_unrolled(basis, out, a, b, count);
    else
        polynomial_convolve(basis, out, a, b, count, table);
}
