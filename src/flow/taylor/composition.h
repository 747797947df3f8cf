/* The recurrence of a NODE_SLOPE. A tail obeys no differential equation that is regular at 0, so
 * its slope is expanded from all its derivatives. That takes k³/6 products up to order k.
 *
 * Row j is the series of g⁽ʲ⁾(a)/j!, and row 1 is the node. */
#pragma once

#include "flow/taylor/coefficients.h"

/* How many polynomials each such node needs beside its own, in a series of that order. */
static inline gsize composition_count_polynomials(guint order)
{
    return (gsize)order * (order + 1) / 2;
}

/* Row j has the coefficients up to order − j, and the rows follow each other. */
static inline Real *composition_row_at(const Series *series, guint index, guint j, guint k)
{
    if (j == 1)
        return series_at(series, index, k);
    gsize place = series->tape->nodes[index].b * composition_count_polynomials(series->order) +
                  composition_count_polynomials(series->order - j) + k;
    return series->rows + place * polynomial_stride(series->basis);
}

/* Sets coefficient 0 of that many rows. Returns false if the node's argument may leave the domain.
 */
bool composition_start(const Series *series, guint index, guint rows)
    PER_PRECISION(composition_start);
