/* The methods that carry one state from stage to stage: polynomial, lohner and direct. They differ
 * only in the state's degree and frame. */
#pragma once

#include "cover/method/method.h"

/* Their `state_at`, which serves any method whose states the stepper can carry on. */
State *taylor_model_state_at(const Scaffold *scaffold, Interval time, const Job *job)
    PER_PRECISION(taylor_model_state_at);

/* Roughly how many Reals the stepper takes at an order, if each coefficient has `values` for its
 * values and J has `sides` linear terms. */
double taylor_model_count_reals(const Tape *tape, guint order, double values, guint sides)
    PER_PRECISION(taylor_model_count_reals);
