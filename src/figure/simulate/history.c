/* Records a solution forward and backward from its start. */
#include "figure/simulate/history.h"

#include <string.h>

/* So many steps before a solution is lost would dwarf all the others. */
#define STEPS_BEFORE_LOSS (HISTORY_STEPS / 25)

double history_time(const History *history, guint step)
{
    return history->times.lo + (history->times.hi - history->times.lo) * step / HISTORY_STEPS;
}

double history_value(const History *history, guint step, guint variable)
{
    return history->values[(gsize)step * history->n + variable];
}

static void record_half(History *history, Problem *problem, Particle particle, int direction)
{
    g_autoptr(Simulator) simulator = simulator_new(problem);
    guint budget = particle_budget(problem) + HISTORY_STEPS;
    double start = particle.time;
    for (guint i = 0; i <= HISTORY_STEPS; i++) {
        guint step = direction > 0 ? i : HISTORY_STEPS - i;
        double time = history_time(history, step);
        if ((time - start) * direction < 0)
            continue;
        if (!particle_advance_within(&particle, problem, simulator, time, &budget))
            return;
        memcpy(&history->values[(gsize)step * history->n], particle.x, history->n * sizeof(double));
    }
}

History history_record(Problem *problem, Particle start, Range times)
{
    gsize count = (gsize)(HISTORY_STEPS + 1) * problem->n_variables;
    History history = {times, problem->n_variables, g_new(double, count)};
    for (gsize i = 0; i < count; i++)
        history.values[i] = NAN;
    record_half(&history, problem, start, 1);
    record_half(&history, problem, start, -1);
    return history;
}

void history_clear(History *history)
{
    g_clear_pointer(&history->values, g_free);
}

Range history_range(const History *history, guint variable)
{
    Range range = {INFINITY, -INFINITY};
    for (int step = 0; step <= HISTORY_STEPS; step++) {
        int away = history_time(history, step) < 0 ? -STEPS_BEFORE_LOSS : STEPS_BEFORE_LOSS;
        double value = history_value(history, step, variable);
        if (!isnan(value) &&
            !isnan(history_value(history, CLAMP(step + away, 0, HISTORY_STEPS), variable)))
            range = range_hull(range, (Range){value, value});
    }
    return range;
}
