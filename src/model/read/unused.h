/* Warnings of definitions that have no effect, each with what was likely meant. */
#pragma once

#include "model/read/outline.h"

/* Comes after every formula is parsed. */
void unused_warn(Outline *outline, const Problem *problem);

/* The key of the setting that a name suggests, such as "total" for tmax, if the model lacks that
 * setting. Otherwise NULL. */
const char *unused_guess_setting(const Outline *outline, Span name);

/* Whether an option's key is rather one of the model's own names, as in @ a=2 or @ x0=1. */
bool unused_is_misplaced(const Outline *outline, Span option);
