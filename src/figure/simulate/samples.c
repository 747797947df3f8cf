/* Counts the sample solutions that end in a cover. */
#include "figure/simulate/samples.h"

#define SIMULATION_ERROR 1e-7

static bool boxes_hold(const Boxes *boxes, guint n, const double *point)
{
    for (gsize b = 0; b < boxes->count; b++) {
        const Range *box = &boxes->ranges[b * n];
        guint i = 0;
        while (i < n && MAX(box[i].lo - point[i], point[i] - box[i].hi) <=
                            SIMULATION_ERROR * (fabs(point[i]) + 1e-3))
            i++;
        if (i == n)
            return true;
    }
    return false;
}

static Particle draw_start(const Result *result, GRand *random)
{
    Particle start = {0};
    for (guint i = 0; i < result->problem->n_variables; i++) {
        const Variable *variable = &result->problem->variables[i];
        Range range = result->initial.count > 0
                          ? result->initial.ranges[i]
                          : (Range){variable->low.nearest, variable->high.nearest};
        start.x[i] = range.lo + g_rand_double(random) * (range.hi - range.lo);
    }
    return start;
}

Samples *samples_take(const Result *result, const Slice *slice)
{
    g_autoptr(Simulator) simulator = simulator_new(result->problem);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint n = result->problem->n_variables;
    Samples *samples = g_new0(Samples, 1);
    for (guint i = 0; i < N_SAMPLES; i++) {
        Particle particle = draw_start(result, random);
        if (!particle_advance(&particle, result->problem, simulator, slice->time))
            continue;
        samples->ends[samples->count++] = particle;
        samples->inside +=
            boxes_hold(&slice->filler, n, particle.x) || boxes_hold(&slice->boxes, n, particle.x);
    }
    return samples;
}
