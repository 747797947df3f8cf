/* The `@` settings that choose how the window computes a cover. The command line has options for
 * them. A value that makes no sense counts as absent. */
#pragma once

#include "cover/cover.h"
#include "model/overrides.h"

/* Reads a model. For EndEncl, `@ point=X, Y…` gives p₀, unless it is `centre`. */
Problem *run_settings_read_model(const char *text, GError **error);

/* That one is hurried, as the main thread must be. This one is not. */
Problem *run_settings_read_at_length(const char *text, GError **error);

/* The same with other overrides. Both project a model of many variables on those that it shows. */
Problem *run_settings_read_with(const char *text, Overrides overrides, GError **error);

/* From `@ algorithm, cover_method, transform, precision, max_seconds, max_boxes`; `method` is
 * XPPAUT's. The algorithm is never ALGORITHM_AUTO. */
Options run_settings_get_options(const Problem *problem);

/* Whether `value` will do for a limit. */
bool run_settings_read_amount(const char *value, double *amount);

/* The model with the algorithm or the method that its `@ compare=NAME` names in place of its own.
 * NULL if it asks for no comparison. The caller frees it. */
char *run_settings_get_compared(const char *text);

/* The names for people, translated. */
const char *algorithm_label(Algorithm algorithm);
const char *method_label(Method method);
