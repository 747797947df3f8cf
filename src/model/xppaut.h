/* Telling XPPAUT's constructs from ours, and those we read from those we must refuse. */
#pragma once

#include "model/line.h"
#include "model/token.h"

/* Whether a line that starts with this token is a " or % comment. */
bool xppaut_starts_comment(const char *text, Token first);

/* Whether the line of `first` and `rest` starts with a keyword or is such a comment. */
bool xppaut_classify(const char *text, Token first, Span rest, LineKind *kind);

/* Whether what looks like a comment is "#include FILE". */
bool xppaut_find_include(const char *text, Span comment, Span *keyword);

/* Refuses a line that is more than an ODE can hold: noise, events, arrays, integrals and the like.
 */
bool xppaut_check_line(const char *text, const Line *line, GError **error);

/* Refuses the option that turns the equations into a map. */
bool xppaut_check_option(const char *text, Span key, Span value, GError **error);
