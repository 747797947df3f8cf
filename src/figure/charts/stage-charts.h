/* The inspector's two small diagrams, as scenes. */
#pragma once

#include "figure/data/focus.h"
#include "figure/scene/palette.h"

/* The width of E_i and its remainder against time, on a logarithmic scale with ε marked, for the
 * cell in focus. */
Scene *chart_of_widths(const Focus *focus, const Palette *palette, double width, double height);

/* The stage of that cell which ends nearest to a place across that chart. */
guint chart_stage_at(const Focus *focus, double width, double x);

/* The paper's phase–stage diagram, for the cell being replayed or else the one in focus: a column
 * for each stage, and a row for each Extend and each phase of Refine. The result needs a trace. */
Scene *chart_of_phases(const Focus *focus, const Palette *palette, double width, double height);

/* The event of the trace whose square in that diagram is nearest to a point, or FOCUS_NONE. */
guint chart_event_at(const Focus *focus, double width, double height, Point at);
