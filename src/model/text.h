/* What makes bytes acceptable as the text of a model. */
#pragma once

#include "model/model.h"

/* Checks the length and the encoding. */
bool text_check(const char *text, gsize length, GError **error);

/* Refuses Unicode's own line ends. An editor would show what follows one as a line of the model,
 * even where it is part of a comment. */
bool text_check_line_ends(const char *text, GError **error);
