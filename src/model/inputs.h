/* What the rates depend on, as they are written. */
#pragma once

#include "model/problem.h"

typedef struct {
    guint64 variables; /* a bit for each */
    bool has_time;
} Inputs;

/* Of the rates of `variables` together, which has a bit for each. */
Inputs problem_find_inputs(const Problem *problem, guint64 variables);

Inputs operation_find_inputs(const Problem *problem, guint operation);

bool problem_depends_on_time(const Problem *problem);

/* Whether the variables and their rates are written alike, whatever the initial box and times. */
bool problems_have_same_field(const Problem *a, const Problem *b);
