/* Tells which models are phase portraits, and what those show. */
#include "app/session/portrait.h"

#include "figure/layers/table.h"
#include "figure/layers/visibility.h"
#include "figure/simulate/trajectory.h"
#include "figure/view/settings.h"
#include "model/edit.h"

#define PORTRAIT_LAYERS (LAYER_BIT(LAYER_STREAMLINES) | LAYER_BIT(LAYER_EQUILIBRIA))

/* The field at the origin is tried at so many times, which are irrational shares of the total. */
#define TRIED_TIMES 16

/* Textbook problems happen within about this distance of the origin. */
#define USUAL_RADIUS 3.0

static bool has_initial_value(const Problem *problem)
{
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        if (variable->is_parameter)
            continue;
        if (variable->low.nearest != 0 || variable->high.nearest != 0)
            return true;
        g_autofree char *written = model_get_initial(problem->text, variable->name);
        if (written)
            return true;
    }
    return false;
}

static bool leaves_origin(Problem *problem)
{
    g_autoptr(Simulator) simulator = simulator_new(problem);
    Particle origin = particle_at_centre(problem);
    for (int k = 0; k < TRIED_TIMES; k++) {
        double rate[MAX_VARIABLES];
        double time = problem->times[0].nearest * fmod(k * G_SQRT2, 1);
        if (!simulator_field(simulator, time, origin.x, rate))
            return false;
        for (guint i = 0; i < problem->n_variables; i++)
            if (rate[i] != 0)
                return true;
    }
    return false;
}

bool portrait_suits(Problem *problem)
{
    if (has_initial_value(problem))
        return false;
    g_autofree char *total = settings_get(problem->text, "total");
    return !total || !leaves_origin(problem);
}

Layers portrait_get_layers(const char *text)
{
    Layers layers = settings_get_layers(text) & ~LAYER_BIT(LAYER_INITIAL);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        if (!(PORTRAIT_LAYERS & LAYER_BIT(layer)))
            continue;
        g_autofree char *key = g_strconcat("show_", layer_name(layer), NULL);
        g_autofree char *value = settings_get(text, key);
        if (!value)
            layers |= LAYER_BIT(layer);
    }
    return layers;
}

View portrait_get_content(G_GNUC_UNUSED Problem *problem, Axes axes)
{
    Range times = {0, 2 * USUAL_RADIUS};
    Range values = {-USUAL_RADIUS, USUAL_RADIUS};
    return (View){axes, axes.x == AXIS_TIME ? times : values, axes.y == AXIS_TIME ? times : values};
}
