/* A condition at an exact start, where intervals could not tell 0 from nearly 0. */
#pragma once

#include "model/problem.h"

/* An exact number: a decimal, or else one of the problem's constant operations. */
typedef struct {
    const char *decimal;
    guint operation;
} ExactValue;

/* Whether a condition is met at time 0, with a value for each variable. Returns false if that is
 * undefined, or can't be decided. */
bool substitute_start(const Problem *problem, guint condition, const ExactValue *start,
                      bool *is_met);
