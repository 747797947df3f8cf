/* What the window shows of how a model was understood. It needs no GTK. */
#pragma once

#include "model/problem.h"

/* The equations as the engine has them, a line for each: every product marked, helpers expanded
 * and parameters put in. What is very long is cut short. The caller frees it. */
char *model_summary_equations(const Problem *problem);

typedef struct {
    char *name;
    double value;
} Parameter;

/* The first few names that are set to one decimal or fraction. `problem` may be NULL. */
GArray *model_summary_list_parameters(const Problem *problem);

/* If giving a value to the name that `error` is about would mend it, returns the text with that
 * value added, and sets `name`. The caller frees both. */
char *model_summary_offer_parameter(const char *text, const GError *error, char **name);
