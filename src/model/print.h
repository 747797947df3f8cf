/* An operation as a formula again, to show how a model was understood. */
#pragma once

#include "model/problem.h"

/* Every product is marked, helpers are expanded and parameters put in. What is very long is cut
 * short. The caller frees it. */
char *print_operation(const Problem *problem, guint operation);

/* Takes a sentence about “t = …” or “t ∈ …”, and gives it the model's own name for the time. */
char *print_with_time_name(const Problem *problem, char *sentence);

/* A time of the problem as reports name it: "1", or "5 + 1" if t0 is 5. The caller frees it. */
char *print_time(const Problem *problem, const char *time);
