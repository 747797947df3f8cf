#include "flow/stage.h"

struct Stages {
    guint n;
    GArray *times;
    GArray *boxes; /* E_i and F_i, for each stage */
};

Stages *stages_new(guint n)
{
    Stages *stages = g_new(Stages, 1);
    *stages = (Stages){n, g_array_new(FALSE, FALSE, sizeof(double)),
                       g_array_new(FALSE, FALSE, sizeof(Range))};
    return stages;
}

void stages_free(Stages *stages)
{
    g_array_unref(stages->times);
    g_array_unref(stages->boxes);
    g_free(stages);
}

static Range *boxes_at(const Stages *stages, guint i)
{
    return &g_array_index(stages->boxes, Range, (gsize)2 * i * stages->n);
}

guint stages_count(const Stages *stages)
{
    return stages->times->len;
}

Stage stages_get(const Stages *stages, guint i)
{
    g_assert(i < stages_count(stages));
    const Range *boxes = boxes_at(stages, i);
    return (Stage){g_array_index(stages->times, double, i), boxes, boxes + stages->n};
}

void stages_append(Stages *stages, Stage stage)
{
    g_array_append_val(stages->times, stage.time);
    g_array_append_vals(stages->boxes, stage.end, stages->n);
    g_array_append_vals(stages->boxes, stage.full, stages->n);
}

void stages_merge(Stages *stages, guint into, Stage stage)
{
    Range *end = boxes_at(stages, into), *full = end + stages->n;
    g_array_index(stages->times, double, into) = stage.time;
    for (guint i = 0; i < stages->n; i++) {
        end[i] = stage.end[i];
        full[i] = range_hull(full[i], stage.full[i]);
    }
}

void stages_halve(Stages *stages)
{
    Stages *halved = stages_new(stages->n);
    for (guint i = 0; i < stages_count(stages); i++) {
        if (i == 0 || i % 2 == 1)
            stages_append(halved, stages_get(stages, i));
        else
            stages_merge(halved, i / 2, stages_get(stages, i));
    }
    Stages old = *stages;
    *stages = *halved;
    *halved = old;
    stages_free(halved);
}
