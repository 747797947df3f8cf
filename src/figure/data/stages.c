/* Visits the stages of a result's scaffolds. */
#include "figure/data/stages.h"

#include <math.h>

/* Slices on one side of time 0 share their scaffolds, so the furthest of them shows all. */
static bool is_furthest(const Result *result, const Slice *slice)
{
    for (const Slice *other = result->slices; other < result->slices + result->n_slices; other++)
        if (other->is_backward == slice->is_backward && fabs(other->time) > fabs(slice->time))
            return false;
    return true;
}

void stages_visit(const Result *result, Axes axes, Layer layer, StageVisitor visit, gpointer data)
{
    for (guint s = 0; s < result->n_slices; s++) {
        const Slice *slice = &result->slices[s];
        guint n_cells = is_furthest(result, slice) ? slice->n_cells : 0;
        for (guint cell = 0; cell < n_cells; cell++) {
            guint n_stages = result_count_stages(result, slice, cell);
            bool is_backward = n_stages > 1 && result_get_stage(result, slice, cell, 1).time < 0;
            double start = 0, until = fabs(is_backward ? slice_times(slice).lo : slice->time);
            for (guint i = 1; i < n_stages && fabs(start) < until; i++) {
                Stage stage = result_get_stage(result, slice, cell, i);
                Range span = {MIN(start, stage.time), MAX(start, stage.time)};
                if (layer == LAYER_STAGE_FULL)
                    visit(view_of_box(axes, stage.full, span), data);
                else if (fabs(stage.time) <= until)
                    visit(view_of_box(axes, stage.end, (Range){stage.time, stage.time}), data);
                start = stage.time;
            }
        }
    }
}
