/* Refusing, by name, what XPPAUT has beyond ordinary differential equations. */
#pragma once

#include "model/syntax/line.h"
#include "model/syntax/token.h"

/* Refuses a line that is more than an ODE can hold: noise, events, arrays, integrals and the like.
 */
bool xppaut_check_line(const char *text, const Line *line, GError **error);

/* Refuses the option that turns the equations into a map. */
bool xppaut_check_option(const char *text, Span key, Span value, GError **error);
