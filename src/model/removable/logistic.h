/* Rewrites Boltzmann's 1/(1 + exp(u)), whose exponential overflows long after the whole has stopped
 * changing, with the logistic function and its integral. */
#pragma once

#include "model/removable/rewriter.h"

/* For a quotient by c + k·exp(u) with positive constants, for its logarithm, and for a real power
 * of it or of its inverse: an equal operation without that exponential. Any other is returned as it
 * is. */
guint logistic_remove_overflow(Rewriter *rewriter, guint index);
