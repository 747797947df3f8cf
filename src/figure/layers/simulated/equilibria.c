/* Finds, classifies and draws equilibria. */
#include "figure/layers/simulated/equilibria.h"

#include <glib/gi18n-lib.h>

#include "figure/layers/simulated/field.h"

#define SEED_SPACING 60.0
#define MAX_ITERATIONS 40
#define MAX_EQUILIBRIA 24
#define DIFFERENCE 1e-3 /* of a pixel, for the Jacobian */
#define DOT_RADIUS 4.0

typedef struct {
    Point along_x, along_y;
} Jacobian;

bool can_draw_equilibria(const Figure *figure)
{
    return figure->data.problem->n_variables == 2 && !depends_on_time(figure->data.problem);
}

static bool differentiate(const Drawing *drawing, Simulator *simulator, Point at, Point by,
                          Point *slope)
{
    Point ahead;
    Point behind;
    if (!page_velocity(drawing, simulator, (Point){at.x + by.x, at.y + by.y}, &ahead) ||
        !page_velocity(drawing, simulator, (Point){at.x - by.x, at.y - by.y}, &behind))
        return false;
    *slope =
        (Point){(ahead.x - behind.x) / (2 * DIFFERENCE), (ahead.y - behind.y) / (2 * DIFFERENCE)};
    return true;
}

static double determinant(Jacobian j)
{
    return j.along_x.x * j.along_y.y - j.along_y.x * j.along_x.y;
}

static bool converge(const Drawing *drawing, Simulator *simulator, Point *at, Jacobian *j)
{
    for (int i = 0; i < MAX_ITERATIONS && rect_contains(drawing->plot->frame, *at); i++) {
        Point v;
        if (!page_velocity(drawing, simulator, *at, &v) ||
            !differentiate(drawing, simulator, *at, (Point){DIFFERENCE, 0}, &j->along_x) ||
            !differentiate(drawing, simulator, *at, (Point){0, DIFFERENCE}, &j->along_y))
            return false;
        Point step = {(v.x * j->along_y.y - v.y * j->along_y.x) / determinant(*j),
                      (v.y * j->along_x.x - v.x * j->along_x.y) / determinant(*j)};
        if (hypot(step.x, step.y) < DIFFERENCE / 10)
            return true;
        *at = (Point){at->x - step.x, at->y - step.y};
    }
    return false;
}

/* The page is a linear image of the plane, so the eigenvalues are the field's own. */
static const char *classify(Jacobian j, bool *attracts)
{
    double size = hypot(hypot(j.along_x.x, j.along_x.y), hypot(j.along_y.x, j.along_y.y));
    double trace = (j.along_x.x + j.along_y.y) / size;
    double product = determinant(j) / size / size;
    *attracts = false;
    if (fabs(product) < 1e-5)
        return _("degenerate");
    if (product < 0)
        return _("saddle");
    if (fabs(trace) < 1e-5)
        return _("linear centre");
    *attracts = trace < 0;
    if (trace * trace < 4 * product - 1e-8)
        return *attracts ? _("stable spiral") : _("unstable spiral");
    return *attracts ? _("stable node") : _("unstable node");
}

static void draw_equilibrium(const Drawing *drawing, Point at, Jacobian j)
{
    const Palette *palette = drawing->figure->page.palette;
    bool attracts = false;
    const char *type = classify(j, &attracts);
    Mark *dot = draw_lines(drawing, LAYER_EQUILIBRIA);
    if (!attracts)
        dot->style.fill.rgb = palette->paper;
    mark_add_ellipse(dot, at, (Point){DOT_RADIUS, DOT_RADIUS});

    bool is_right = at.x > drawing->plot->frame.right - 110;
    bool is_high = at.y < drawing->plot->frame.top + 24;
    Text text = {type,
                 {at.x + (is_right ? -8 : 8), at.y + (is_high ? 17 : -8)},
                 {.size = 12.5},
                 is_right ? ALIGN_END : ALIGN_START,
                 false};
    scene_add_text(drawing->scene, LAYER_EQUILIBRIA, (Color){palette->ink, 1}, text);
}

void draw_equilibria(const Drawing *drawing)
{
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->data.problem);
    Rect frame = drawing->plot->frame;
    int columns = (int)ceil(rect_width(frame) / SEED_SPACING);
    int rows = (int)ceil(rect_height(frame) / SEED_SPACING);
    Point found[MAX_EQUILIBRIA];
    int count = 0;

    for (int seed = 0; seed < columns * rows && count < MAX_EQUILIBRIA; seed++) {
        int row = seed / columns;
        Point at = {frame.left + (seed % columns + 0.5) * rect_width(frame) / columns,
                    frame.top + (row + 0.5) * rect_height(frame) / rows};
        Jacobian j;
        bool is_new = converge(drawing, simulator, &at, &j);
        for (int i = 0; is_new && i < count; i++)
            is_new = hypot(found[i].x - at.x, found[i].y - at.y) > DOT_RADIUS;
        if (is_new) {
            found[count++] = at;
            draw_equilibrium(drawing, at, j);
        }
    }
}
