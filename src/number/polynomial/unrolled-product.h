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

/* So many tiles side by side from tile `from` on, in so many rows from `first` on. */
static inline void unrolled_fill_block(Real *table, Factors factors, guint first, guint rows,
                                       guint from, guint width)
{
    guint count = rows * width;
    TableTile tiles[MOST_TILES] = {0};
    EACH_TILE {
        guint row = first + t / width, along = (from + t % width) * LANES;
        tiles[t] = (TableTile){row, row + along, row * UNROLLED_PITCH + along};
    }
    product_table_fill(table, factors, tiles, count);
}

/* Rows that are no longer than the first, which ends at that column, in blocks of nearly one width.
 */
static inline void unrolled_fill_rows(Real *table, Factors factors, guint first, guint rows,
                                      guint end)
{
    guint length = (end - first + LANES - 1) / LANES, most = MOST_TILES / rows;
    guint blocks = (length + most - 1) / most, width = (length + blocks - 1) / blocks;
    for (guint from = 0; from + width <= length; from += width)
        unrolled_fill_block(table, factors, first, rows, from, width);
    if (length % width > 0)
        unrolled_fill_block(table, factors, first, rows, length - length % width, length % width);
}

static inline void unrolled_fill_degree(const Basis *basis, Real *table, Factors factors, guint d)
{
    if (2 * d <= basis->degree)
        unrolled_fill_rows(table, factors, basis->starts[d],
                           basis->starts[d + 1] - basis->starts[d],
                           basis->starts[basis->degree - d + 1]);
}

/* The degrees are written out. In a loop the compiler learns their sizes too late, and takes ten
 * times as long. */
static inline void unrolled_tabulate(const Basis *basis, Real *table, Factors factors)
{
    if (basis->m == 1) {
        unrolled_fill_rows(table, factors, 0, basis_count_table_rows(basis), basis->size);
        return;
    }
    unrolled_fill_degree(basis, table, factors, 0);
    unrolled_fill_degree(basis, table, factors, 1);
    unrolled_fill_degree(basis, table, factors, 2);
    unrolled_fill_degree(basis, table, factors, 3);
}

static inline void polynomial_convolve_unrolled(const Basis *basis, Real *restrict out,
                                                const Real *a, const Real *b, guint count)
{
    Real table[UNROLLED_ROWS * UNROLLED_PITCH];
#ifdef __clang_analyzer__ /* it can't see that every entry that is read has been filled */
    memset(table, 0, sizeof(table));
#endif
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
