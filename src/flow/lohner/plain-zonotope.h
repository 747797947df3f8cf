/* The zonotope of zonotope.h, for steps whose J does not vary with s. Its generators are plain
 * vectors, so it can afford hundreds. A step's errors then keep their own directions until their
 * fast modes have died away, and only what is left of them is wrapped. */
#pragma once

#include "flow/lohner/transfer.h"

/* Scratch space for one thread. */
typedef struct PlainZonotope PlainZonotope;

PlainZonotope *plain_zonotope_new(guint n) PER_PRECISION(plain_zonotope_new);
void plain_zonotope_free(PlainZonotope *self) PER_PRECISION(plain_zonotope_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlainZonotope, plain_zonotope_free)

/* Makes it the box with those radii. */
void plain_zonotope_set_box(PlainZonotope *self, const Real *radii)
    PER_PRECISION(plain_zonotope_set_box);

/* Replaces r by A′⁻¹·(M·r + [−errors, errors]). Sets `radii` to a box around the result. */
void plain_zonotope_carry(PlainZonotope *self, const Transfer *transfer, const Real *errors,
                          Real *radii) PER_PRECISION(plain_zonotope_carry);
