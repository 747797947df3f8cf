/* The `@` settings of a model that say how it is shown. None of them bears on a result.
 * A value that makes no sense counts as absent, so a file from any release opens in any other. */
#pragma once

#include "figure/scene/layer.h"
#include "figure/view/view.h"

/* As model_get_option(), for a key in lower case. It is quick for one that is absent, as most of
 * those are that each frame asks for. */
char *settings_get(const char *text, const char *key);

/* `@ xp, yp`. By default the first two variables, or t and the only one. */
Axes settings_get_axes(const Problem *problem);

/* `@ zp`. By default the first variable on neither axis. False if there is none, or if one of the
 * other two axes is time. */
bool settings_get_third_axis(const Problem *problem, int *axis);

/* `view`, with the bounds that `@ xlo, xhi, ylo, yhi` give in place of its own. */
View settings_limit_view(const char *text, View view);

/* `@ show_NAME=yes|no` for each plotted layer.  */
Layers settings_get_layers(const char *text);

/* These return a new text, which the caller frees. */
char *settings_set_axes(const char *text, const char *x, const char *y);
char *settings_set_layer(const char *text, Layer layer, bool shown);
char *settings_set_layers(const char *text, Layers shown); /* of all that are plotted */

/* Replaces `*text` by one that has `@ key=value`. */
void settings_put(char **text, const char *key, const char *value);

/* Whether one text is the other with only these settings, those of looks.h or `compare`
 * changed or added. */
bool settings_alone_differ(const char *a, const char *b);
