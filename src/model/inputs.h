/* What the rate of a variable depends on, as it is written. */
#pragma once

#include "model/problem.h"

typedef struct {
    guint64 variables; /* a bit for each */
    bool has_time;
} Inputs;

/* Of the rates of `variables` together, which has a bit for each. */
Inputs problem_find_inputs(const Problem *problem, guint64 variables);

bool problem_depends_on_time(const Problem *problem);
