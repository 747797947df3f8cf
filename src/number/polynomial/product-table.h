/* The coefficients of a convolution a₀b₀ + a₁b₋₁ + …, from degree 2 on. The terms of two monomials
 * α ≤ β share one entry of a table,
 *
 *     T[α][β] = Σ_j a_j[α]·b_−j[β] + b_−j[α]·a_j[β],
 *
 * which is added to the coefficient of α·β, or half of it if α = β. So only monomials of up to half
 * the degree have a row, and the rows are long enough for a processor's lanes. */
#pragma once

#include "number/lanes.h"
#include "number/polynomial/basis.h"

#define NO_FOLD G_MAXUINT

/* The two runs. In a square, terms j and count − 1 − j are the same. So the first `fold` are taken
 * twice, and `count` ends with the middle one. */
typedef struct {
    const Real *a, *b;
    gsize stride;
    guint count, fold;
} Factors;

static inline Factors factors_pair(const Real *a, const Real *b, gsize stride, guint count)
{
    bool is_square = a + count * stride == b + stride;
    return is_square ? (Factors){a, b, stride, (count + 1) / 2, count / 2}
                     : (Factors){a, b, stride, count, NO_FOLD};
}

/* The lanes of a row from a column on, and where the table keeps them. Spare lanes read on into the
 * norms, and nothing uses their entries. */
typedef struct {
    guint row, column, place;
} TableTile;

/* As many as there are registers for. */
#define MOST_TILES 12

#define EACH_TILE _Pragma("GCC unroll 12") for (guint t = 0; t < MOST_TILES; t++) if (t < count)

static inline void product_table_fill(Real *restrict table, Factors factors, const TableTile *tiles,
                                      guint count)
{
    Lanes sums[MOST_TILES] = {0};
    const Real *a = factors.a, *b = factors.b;
    for (guint j = 0; j < factors.count;) {
        if (j > 0) {
            a += factors.stride;
            b -= factors.stride;
        }
        EACH_TILE {
            sums[t] = lanes_add_product(sums[t], a[tiles[t].row], lanes_load(b + tiles[t].column));
            sums[t] = lanes_add_product(sums[t], b[tiles[t].row], lanes_load(a + tiles[t].column));
        }
        if (++j == factors.fold) {
            EACH_TILE
                sums[t] = lanes_add_product(sums[t], real_one(), sums[t]);
        }
    }
    EACH_TILE
        lanes_store(table + tiles[t].place, sums[t]);
}

/* Fills runs of so many tiles of a row for as long as each tile is of use, and moves on. */
static inline void product_table_fill_row(Real *table, Factors factors, TableTile *next, guint end,
                                          guint count)
{
    while (next->column + (count - 1) * LANES < end) {
        TableTile tiles[MOST_TILES] = {0};
        EACH_TILE
            tiles[t] = (TableTile){next->row, next->column + t * LANES, next->place + t * LANES};
        product_table_fill(table, factors, tiles, count);
        next->column += count * LANES;
        next->place += count * LANES;
    }
}

/* `table` is scratch of the basis's table_size. */
static inline void product_table_convolve(const Basis *basis, Real *restrict out, Factors factors,
                                          Real *restrict table)
{
    for (guint row = 0, place = 0; row < basis_count_table_rows(basis); row++) {
        guint end = basis->rows[row + 1] - basis->rows[row];
        TableTile next = {row, row, place};
        if (LANES > 1) {
            product_table_fill_row(table, factors, &next, end, 6);
            product_table_fill_row(table, factors, &next, end, 3);
        }
        product_table_fill_row(table, factors, &next, end, 1);
        table[place] = real_times(table[place], 0.5);
        place += basis_pitch(end - row);
    }
    const guint32 *entries = basis->entries;
    for (guint c = 0; c < basis->size; c++) {
        Real sum = table[*entries++];
        for (const guint32 *end = basis->entries + basis->entry_ends[c]; entries < end; entries++)
            sum = real_add(sum, table[*entries]);
        out[c] = sum;
    }
}
