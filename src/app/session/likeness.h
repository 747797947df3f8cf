/* How much of a model an edit has left, so that what belonged to the old one can be dropped. */
#pragma once

#include "model/problem.h"

bool have_same_variables(const Problem *a, const Problem *b);

/* Whether the equations are also written alike. The values of parameters may differ. */
bool have_same_equations(const Problem *a, const Problem *b);

/* Whether `b` is another model than `a`, as after a paste: both the equations and the initial box
 * differ. */
bool replaces_model(const Problem *a, const Problem *b);

/* Whether they differ in their total time alone, and each claim names its own times. */
bool total_alone_differs(const Problem *a, const Problem *b);
