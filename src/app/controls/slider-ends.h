/* The ends of a parameter's slider. Those that the user has chosen are in the model, as
 * `@ sliders=NAME:LOW:HIGH:NAME:LOW:HIGH…`. It needs no GTK. */
#pragma once

#include <stdbool.h>

#include "flow/stage.h"

/* From 0 to a round number at least twice the value. */
Range slider_ends_guess(double value);

/* Returns false if the text gives none for that name. */
bool slider_ends_get(const char *text, const char *name, Range *ends);

/* These return a new string, which the caller frees. */
char *slider_ends_set(const char *text, const char *name, Range ends);
char *slider_end_text(double end);
