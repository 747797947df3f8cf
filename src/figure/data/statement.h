/* A model's text as a figure states it. The caller frees each result. */
#pragma once

#include "cover/boxes.h"
#include "model/model.h"

/* The text with the parameters and initial ranges of `overrides`, which may be NULL. */
char *statement_with_values(const char *text, const Overrides *overrides);

/* Its equations, definitions and initial ranges on one line, which may break only between them. */
char *statement_of_equations(const Problem *problem, const Overrides *overrides);

/* The same for a slice's time, or its range as “[0, 5]”. */
char *statement_of_slice(const Problem *problem, const Slice *slice);

/* The name beside an axis. The time axis counts from t0. */
char *statement_of_axis(const Problem *problem, int axis);
