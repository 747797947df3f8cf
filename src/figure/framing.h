/* Choosing a view. First find the content, the least region around what matters; then frame it. */
#pragma once

#include "cover/result.h"
#include "figure/view/view.h"

/* The times from 0 to a result's slices. With no result or no slices: to the problem's times. */
Range framing_times(const Problem *problem, const Result *result);

/* The initial box, its way, its covers and the stages that are shown. `result` may be NULL. */
View framing_everything(Problem *problem, const Result *result, Axes axes);

/* The covers alone. The result must have a slice. */
View framing_covers(const Result *result, Axes axes);

/* A drawable view with a margin around `content`, for a frame `aspect` times as wide as it is high.
 * Both axes get one scale unless that would waste most of the frame. */
View framing_view(View content, double aspect);

/* `view`, widened about its centre to one scale on both axes, if that can be drawn. */
View framing_equalise(View view, double aspect);

/* Whether a view that frames `framed` also shows all of `content`, and not too small. */
bool framing_suits(View framed, View content);
