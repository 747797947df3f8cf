/* What the tests of the model language share. */
#pragma once

#include "model/model.h"

/* Reads a model that must be valid. */
Problem *read_valid(const char *text, const Overrides *overrides);

/* Reads a model that must be refused with a message that holds `cause`. Returns the error. */
GError *read_invalid(const char *text, const Overrides *overrides, const char *cause);

/* An operation with every bracket written out, such as "((2*x)+sin(t))". */
char *spell_operation(const Problem *problem, guint index);

/* A whole problem, as in "x'=(-x) in [1,2]; T=1; eps=1/10". */
char *spell_problem(const Problem *problem);
