/* Stores and merges stages. */
#include "flow/stage.h"

#include <math.h>

struct Stages {
    guint n;
    GArray *records; /* of Stage, whose boxes are not set */
    GArray *boxes;   /* E_i and F_i, for each stage */
};

static void clear_record(gpointer record)
{
    Substructure *g = (Substructure *)g_steal_pointer(&((Stage *)record)->substructure);
    if (g == NULL)
        return;
    g_free(g->ends);
    g_free(g->fulls);
    g_free(g->vertices);
    g_free(g->radii);
    g_free(g);
}

Stages *stages_new(guint n)
{
    Stages *stages = g_new(Stages, 1);
    *stages = (Stages){n, g_array_new(FALSE, FALSE, sizeof(Stage)),
                       g_array_new(FALSE, FALSE, sizeof(Range))};
    g_array_set_clear_func(stages->records, clear_record);
    return stages;
}

void stages_free(Stages *stages)
{
    g_array_unref(stages->records);
    g_array_unref(stages->boxes);
    g_free(stages);
}

/* Replaces the array. The elements move as they are. */
static GArray *array_reserve(GArray *array, guint count)
{
    GArray *larger = g_array_sized_new(FALSE, FALSE, g_array_get_element_size(array), count);
    g_array_append_vals(larger, array->data, array->len);
    g_array_set_clear_func(array, NULL);
    g_array_unref(array);
    return larger;
}

void stages_reserve(Stages *stages, guint count)
{
    stages->records = array_reserve(stages->records, count);
    g_array_set_clear_func(stages->records, clear_record);
    stages->boxes = array_reserve(stages->boxes, 2 * stages->n * count);
}

static Range *boxes_at(const Stages *stages, guint i)
{
    return &g_array_index(stages->boxes, Range, (gsize)2 * i * stages->n);
}

guint stages_count(const Stages *stages)
{
    return stages->records->len;
}

Stage stages_get(const Stages *stages, guint i)
{
    g_assert(i < stages_count(stages));
    Stage stage = g_array_index(stages->records, Stage, i);
    stage.end = boxes_at(stages, i);
    stage.full = stage.end + stages->n;
    return stage;
}

void stages_append(Stages *stages, Stage stage)
{
    g_array_append_val(stages->records, stage);
    g_array_append_vals(stages->boxes, stage.end, stages->n);
    g_array_append_vals(stages->boxes, stage.full, stages->n);
}

void stages_merge(Stages *stages, guint into, Stage stage)
{
    Stage *record = &g_array_index(stages->records, Stage, into);
    clear_record(record);
    clear_record(&stage);
    record->time = stage.time;
    record->is_implicit |= stage.is_implicit;
    record->remainder = stage.remainder;
    record->lead = stage.lead;
    record->log_norm = NAN; /* the hull of two boxes holds points of neither */
    Range *end = boxes_at(stages, into), *full = end + stages->n;
    for (guint i = 0; i < stages->n; i++) {
        end[i] = stage.end[i];
        full[i] = range_hull(full[i], stage.full[i]);
    }
}

void stages_truncate(Stages *stages, guint count)
{
    g_array_set_size(stages->records, count);
    g_array_set_size(stages->boxes, 2 * stages->n * count);
}

void stages_halve(Stages *stages)
{
    Stages *halved = stages_new(stages->n);
    for (guint i = 0; i < stages_count(stages); i++) {
        Stage stage = stages_get(stages, i);
        stage.substructure = NULL;
        if (i == 0 || i % 2 == 1)
            stages_append(halved, stage);
        else
            stages_merge(halved, i / 2, stage);
    }
    Stages old = *stages;
    *stages = *halved;
    *halved = old;
    stages_free(halved);
}
