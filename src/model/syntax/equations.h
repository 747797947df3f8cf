/* Reading lines with all the equations in view, which settles what a line alone leaves open: the
 * variable that x' + y' = 0 is for, and whether y(a) = 1 is a function or an initial value. */
#pragma once

#include "model/syntax/line.h"

typedef struct Equations Equations;

/* `text` must outlive the result. */
Equations *equations_new(const char *text, Span model);
void equations_free(Equations *equations);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Equations, equations_free)

/* As line_read(). The lines must be read in order, and once. */
bool equations_read_line(Equations *equations, Span *rest, Line *line);

/* Whether a key, such as x or x', is that of a variable. */
bool equations_have_variable(const Equations *equations, const char *key);
