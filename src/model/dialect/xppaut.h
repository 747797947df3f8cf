/* Telling XPPAUT's files, and refusing by name what they hold beyond differential equations. */
#pragma once

#include "model/syntax/source.h"
#include "model/syntax/token.h"

/* Notes whether the model is one of XPPAUT's files. */
void xppaut_rewrite(Source *source);

/* Refuses a line that is more than an ODE can hold: noise, events, integrals and the like.
 */
bool xppaut_check_line(const char *text, const Line *line, GError **error);

/* Refuses the option that turns the equations into a map. */
bool xppaut_check_option(const char *text, Span key, Span value, GError **error);
