/* The recurrence of a NODE_SLOPE. A tail obeys no differential equation that is regular at 0, so
 * its slope is expanded from all its derivatives. That takes k³/6 products up to order k. */
#pragma once

#include "flow/taylor/coefficients.h"

/* How many polynomials each such node needs beside its own, in a series of that order. */
static inline gsize composition_count_polynomials(guint order)
{
    return (gsize)order * (order + 1) / 2;
}

/* Coefficient k of the node, after those before it. Returns false if its argument may leave the
 * domain. */
bool composition_expand(const Series *series, guint index, guint k)
    PER_PRECISION(composition_expand);
