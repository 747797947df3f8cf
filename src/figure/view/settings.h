/* The `@` settings of a model that say how it is shown. None of them bears on a result.
 * A value that makes no sense counts as absent, so a file from any release opens in any other. */
#pragma once

#include "figure/view/view.h"

/* What the key of each layer's setting starts with. */
#define SHOW_PREFIX "show_"

/* As model_get_option(), for a key in lower case. It is quick for one that is absent, as most of
 * those are that each frame asks for. */
char *settings_get(const char *text, const char *key);

/* `@ xp, yp`. By default the first two variables, or t and the only one. */
Axes settings_get_axes(const Problem *problem);

/* Whether the settings ask for an axis that the problem's projection leaves out, and so count less.
 */
bool settings_leave_projection(const Problem *problem);

/* `@ zp`. By default the first variable on neither axis. False if there is none, or if one of the
 * other two axes is time. */
bool settings_get_third_axis(const Problem *problem, int *axis);

/* `view`, with the bounds that `@ xlo, xhi, ylo, yhi` give in place of its own. */
View settings_limit_view(const char *text, View view);

/* Returns a new text, which the caller frees. */
char *settings_set_axes(const char *text, const char *x, const char *y);

/* Replaces `*text` by one that has `@ key=value`. */
void settings_put(char **text, const char *key, const char *value);

/* Whether one text is the other with only these settings, those of the layers, of
 * display-settings.h or `compare` changed or added. */
bool settings_alone_differ(const char *a, const char *b);
