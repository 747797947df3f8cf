/* Dashes, arrowheads and hatching, as plain lines that every format draws alike. */
#pragma once

#include "figure/scene/scene.h"

/* Replaces the lines of a mark by their dashes. */
void mark_dash(Mark *lines);

/* A head whose tip lies just beyond `at`, for a mark with a fill. `heading` has length 1. */
void mark_add_arrowhead(Mark *heads, Point at, Point heading);

/* Adds heads at even distances along the lines from vertex `first` on, pointing along them if
 * `direction` is 1, and back if it is −1. None comes near a head that `heads` already has. */
void mark_add_arrowheads(Mark *heads, const Mark *lines, guint first, int direction);

/* Slanting lines across a rectangle, which continue those of its neighbours. */
void mark_add_hatching(Mark *lines, Rect rect);
