/* An operation as a formula again, to show how a model was understood. */
#pragma once

#include "model/problem.h"

/* Every product is marked, helpers are expanded and parameters put in. What is very long is cut
 * short. The caller frees it. */
char *print_operation(const Problem *problem, guint operation);
