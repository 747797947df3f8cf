/* Traces the zeros of each switch's test, wherever that switch is in force. */
#include "figure/layers/simulated/switches.h"

#include <math.h>

#include "figure/layers/simulated/field.h"
#include "figure/scene/strokes.h"
#include "figure/simulate/zero-curves.h"

/* Each costs as much as a nullcline, and more would only fill the plot. */
#define MAX_SWITCH_CURVES 16

typedef struct {
    const Drawing *drawing;
    Simulator *simulator;
    guint operation;
} SwitchTest;

static double test_at(Point at, gpointer data)
{
    const SwitchTest *test = data;
    Point velocity;
    page_velocity(test->drawing, test->simulator, at, &velocity);
    double value = simulator_get_test(test->simulator, test->operation);
    bool is_floor =
        test->drawing->figure->data.problem->operations[test->operation].kind == OP_FLOOR;
    return is_floor ? sin(G_PI * value) : value;
}

bool can_draw_switches(const Figure *figure)
{
    const Problem *problem = figure->data.problem;
    for (guint i = 0; i < problem->n_operations; i++)
        if (operation_is_switch(&problem->operations[i]))
            return true;
    return false;
}

/* Whether an earlier switch has the same test. Its dashes would fill the gaps of these. */
static bool repeats_a_test(const Problem *problem, const GArray *drawn, const Operation *operation)
{
    for (guint k = 0; k < drawn->len; k++)
        if (operations_share_test(&problem->operations[g_array_index(drawn, guint, k)], operation))
            return true;
    return false;
}

void draw_switches(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    const Problem *problem = figure->data.problem;
    g_autoptr(Simulator) simulator = simulator_new(figure->data.problem);
    g_autoptr(GArray) drawn = g_array_new(FALSE, FALSE, sizeof(guint));
    Mark *curves = scene_add_lines(drawing->scene, LAYER_SWITCHES,
                                   palette_style(figure->page.palette, LAYER_SWITCHES, 0));
    for (guint i = 0; i < problem->n_operations && drawn->len < MAX_SWITCH_CURVES; i++) {
        const Operation *operation = &problem->operations[i];
        if (!operation_is_switch(operation) || repeats_a_test(problem, drawn, operation))
            continue;
        g_array_append_val(drawn, i);
        zero_curves_trace(test_at, &(SwitchTest){drawing, simulator, i}, drawing->plot->frame,
                          curves);
    }
    mark_dash(curves);
}
