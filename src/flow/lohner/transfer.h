/* The map from the old coordinates r of a remainder to the new, where J·A is a matrix of balls. It
 * is a plain matrix T, with all errors kept beside it, so its products are plain too.
 * docs/proof-steps.md derives the bounds. */
#pragma once

#include "number/polynomial/polynomial.h"

/* Scratch space for one thread. Each matrix lies column by column. */
typedef struct {
    guint n;
    Real *edges, *spreads; /* M and E: the middles and the radii of J·A */
    Real *inverse;         /* V: the middles of A′⁻¹ */
    Real *product;         /* T, which is about V·M */
    /* Each entry of V·y as computed is within Σ blurs[i]·|y_i| of that of A′⁻¹·y. Likewise each of
     * T·r is within Σ leaks[j]·|r_j| of that of A′⁻¹·M·r. */
    Real *blurs, *leaks;
    Real *sizes; /* at least |A′⁻¹·M| */
} Transfer;

/* One block, freed with g_free(). */
Transfer *transfer_new(guint n) PER_PRECISION(transfer_new);

/* From J·A as a run of balls by columns, and A′⁻¹ by rows. */
void transfer_set(Transfer *self, const Real *edges, const Ball *inverse)
    PER_PRECISION(transfer_set);

/* For `count` boxes of radii R, one after another: sets |A′⁻¹·M|·R along the new axes, and E·R for
 * each variable. Both are upper bounds after real_inflate(). */
void transfer_carry_boxes(const Transfer *self, const Real *radii, guint count, Real *carried,
                          Real *spread) PER_PRECISION(transfer_carry_boxes);
