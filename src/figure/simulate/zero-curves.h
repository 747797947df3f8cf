/* The curves on which a function of the page is 0, in plain doubles. */
#pragma once

#include "figure/scene/scene.h"

/* NaN where it is undefined. */
typedef double (*PageFunction)(Point at, gpointer data);

/* Adds each curve in `frame` to `lines` as one line, which runs straight on where two cross. A pole
 * or a jump is no zero. */
void zero_curves_trace(PageFunction function, gpointer data, Rect frame, Mark *lines);
