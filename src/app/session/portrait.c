/* Tells which models are phase portraits, and what those show. */
#include "app/session/portrait.h"

#include "figure/data/equilibria.h"
#include "figure/layers/table.h"
#include "figure/layers/visibility.h"
#include "figure/simulate/trajectory.h"
#include "figure/view/settings.h"
#include "model/edit.h"

/* What a portrait shows, unless the model says otherwise. Its streamlines take the arrows' place.
 * The landmarks stay when a box is drawn. */
#define LANDMARKS (LAYER_BIT(LAYER_SEPARATRICES) | LAYER_BIT(LAYER_EQUILIBRIA))
#define PORTRAIT_LAYERS (LANDMARKS | LAYER_BIT(LAYER_STREAMLINES) | LAYER_BIT(LAYER_TRAJECTORIES))

/* The field at the origin is tried at so many times, which are irrational shares of the total. */
#define TRIED_TIMES 16

/* Textbook problems happen within about this distance of the origin. */
#define USUAL_RADIUS 3.0

/* Equilibria are sought ever further out, until some are found. The first radius holds a
 * pendulum's two saddles, and not yet its next centres. */
static const double search_radii[] = {6, 60, 600};

/* Around the equilibria, as a share of their spread. */
#define MARGIN_SHARE 0.25

/* Finding the constants of a larger model could hold up the window. */
#define MOST_TRIED_OPERATIONS 2000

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
    if (problem->n_operations > MOST_TRIED_OPERATIONS)
        return true;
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

static bool is_mentioned(const char *text, Layer layer)
{
    g_autofree char *key = g_strconcat("show_", layer_name(layer), NULL);
    g_autofree char *value = settings_get(text, key);
    return value != NULL;
}

Layers portrait_get_layers(const char *text)
{
    Layers layers = settings_get_layers(text);
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (LAYERS_PLOTTED & LAYER_BIT(layer) && !is_mentioned(text, layer))
            layers = (layers & ~LAYER_BIT(layer)) | (PORTRAIT_LAYERS & LAYER_BIT(layer));
    return layers & ~(LAYERS_PROVED | LAYER_BIT(LAYER_SAMPLES) | LAYER_BIT(LAYER_INITIAL));
}

char *portrait_keep_landmarks(const char *text, Layers shown)
{
    return settings_set_layers(text, settings_get_layers(text) | (shown & LANDMARKS));
}

/* The least view around the proved equilibria within `radius`. Returns how many there are. */
static guint surround_equilibria(const Problem *problem, double radius, View *view)
{
    g_autoptr(GArray) notes =
        equilibria_list(problem, (View){view->axes, {-radius, radius}, {-radius, radius}});
    guint count = 0;
    for (guint i = 0; i < notes->len; i++) {
        const EquilibriumNote *note = &g_array_index(notes, EquilibriumNote, i);
        View point = {view->axes, {note->at.x, note->at.x}, {note->at.y, note->at.y}};
        if (note->is_proved)
            *view = count++ > 0 ? view_join(*view, point) : point;
    }
    return count;
}

static Range widen(Range range, int axis, double margin)
{
    return axis == AXIS_TIME ? (Range){0, 2 * USUAL_RADIUS}
                             : (Range){range.lo - margin, range.hi + margin};
}

static double size_of(Range range, int axis)
{
    return axis == AXIS_TIME ? 0 : range.hi - range.lo;
}

View portrait_get_content(const Problem *problem, Axes axes)
{
    View view = {.axes = axes};
    double margin = USUAL_RADIUS;
    for (gsize i = 0; i < G_N_ELEMENTS(search_radii); i++) {
        if (surround_equilibria(problem, search_radii[i], &view) == 0)
            continue;
        double spread = fmax(size_of(view.x, axes.x), size_of(view.y, axes.y));
        margin =
            spread > 0 ? spread * MARGIN_SHARE : USUAL_RADIUS * search_radii[i] / search_radii[0];
        break;
    }
    return (View){axes, widen(view.x, axes.x, margin), widen(view.y, axes.y, margin)};
}
