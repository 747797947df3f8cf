/* Nearly orthogonal frames. A matrix is n·n Reals, and a frame's axes lie one after another: the
 * array is Aᵀ by rows. */
#pragma once

#include "number/real.h"

void frame_set_identity(guint n, Real *axes) PER_PRECISION(frame_set_identity);

/* The Q of a QR factorisation of the n vectors in `edges`, taken by falling length·weight: the
 * first axis follows the longest. Overwrites `edges` and `weights`. Nothing about the result needs
 * to be exact. */
void frame_follow(guint n, Real *axes, Real *edges, Real *weights) PER_PRECISION(frame_follow);

/* Finds a `slack` such that each entry of A⁻¹ is within it of that entry of Aᵀ. Returns false if A
 * is too far from orthogonal for that. */
bool frame_bound_inverse(guint n, const Real *axes, Real *slack) PER_PRECISION(frame_bound_inverse);
