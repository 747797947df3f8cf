/* Covers at the times that a model pins. */
#pragma once

#include "cover/cover.h"
#include "figure/view/display-settings.h"

/* Whether `run` passes through the exact decimal `time`. */
bool run_reaches(const Result *run, const char *time);

/* Makes `pinned`, of MAX_PINS references, hold the covers of `run` at those `times` that it
 * reaches, and then NULL. What it holds already must be of that run, and is used again. */
void pins_update(Result **pinned, Result *run, char *const *times, Monitor *monitor);
void pins_clear(Result **pinned);

/* The same for the model's `@ pins`, less the times of the run's own slices. */
void pins_of_model(Result **pinned, Result *run);
