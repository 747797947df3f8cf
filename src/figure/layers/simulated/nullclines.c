/* Draws the horizontal variable's nullcline broad and the vertical one's dashed, with labels. */
#include "figure/layers/simulated/nullclines.h"

#include <glib/gi18n-lib.h>

#include "figure/layers/clutter.h"
#include "figure/layers/simulated/field.h"
#include "figure/scene/strokes.h"
#include "figure/simulate/zero-curves.h"

#define MAX_ANCHORS 24        /* the points of a nullcline that its label is tried at */
#define LEAST_INSET 30.0      /* of such a point, from the frame */
#define LEAST_SEPARATION 45.0 /* and from the other nullcline */

typedef struct {
    const Drawing *drawing;
    Simulator *simulator;
    guint side; /* 0 for the horizontal axis */
} Rate;

static int axis_of(const Figure *figure, guint side)
{
    return side == 0 ? figure->view.region.axes.x : figure->view.region.axes.y;
}

static double rate_at(Point at, gpointer data)
{
    const Rate *rate = data;
    Point velocity = {NAN, NAN};
    page_velocity(rate->drawing, rate->simulator, at, &velocity);
    return rate->side == 0 ? velocity.x : velocity.y;
}

static char *name_nullcline(const Figure *figure, guint side)
{
    GString *name = g_string_new(axis_name(figure->data.problem, axis_of(figure, side)));
    g_string_replace(name, "'", "′", 0);
    return g_string_free(g_string_append(name, "′ = 0"), FALSE);
}

static bool is_near(const Mark *lines, Point at)
{
    for (guint i = 0; i < lines->items->len; i++)
        if (rect_contains(rect_around(at, LEAST_SEPARATION),
                          g_array_index(lines->items, Vertex, i).point))
            return true;
    return false;
}

/* Away from the other, where it would be unclear which is meant, and where equilibria lie. */
static void label_nullcline(const Drawing *drawing, Clutter *clutter, Mark *const *curves,
                            guint side)
{
    const GArray *vertices = curves[side]->items;
    Point anchors[MAX_ANCHORS];
    guint count = 0;
    for (guint i = 0; i < MAX_ANCHORS && vertices->len > 0; i++) {
        Point at = g_array_index(vertices, Vertex, (gsize)i * vertices->len / MAX_ANCHORS).point;
        if (rect_contains(rect_grow(drawing->plot->frame, -LEAST_INSET), at) &&
            !is_near(curves[1 - side], at))
            anchors[count++] = at;
    }
    g_autofree char *name = name_nullcline(drawing->figure, side);
    draw_label(drawing, LAYER_NULLCLINES, clutter, name, drawing->figure->page.palette->faint_ink,
               anchors, count);
}

void draw_nullclines(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    g_autoptr(Simulator) simulator = simulator_new(figure->data.problem);
    Mark *curves[2];
    for (guint side = 0; side < 2; side++) {
        curves[side] = scene_add_lines(drawing->scene, LAYER_NULLCLINES,
                                       palette_style(figure->page.palette, LAYER_NULLCLINES, side));
        if (axis_of(figure, side) != AXIS_TIME)
            zero_curves_trace(rate_at, &(Rate){drawing, simulator, side}, drawing->plot->frame,
                              curves[side]);
    }
    g_autofree Clutter *clutter = clutter_new(figure, drawing->plot);
    clutter_add_scene(clutter, drawing->scene);
    for (guint side = 0; side < 2; side++)
        label_nullcline(drawing, clutter, curves, side);
    mark_dash(curves[1]);
}

void list_nullcline_keys(const Figure *figure, GArray *keys)
{
    for (guint side = 0; side < 2; side++) {
        if (axis_of(figure, side) == AXIS_TIME)
            continue;
        g_autofree char *name = name_nullcline(figure, side);
        g_autofree char *label = can_draw_field(figure)
                                     ? g_strdup(name)
                                     : g_strdup_printf(_("%s through the box’s centre"), name);
        keys_add(keys, label, side == 0 ? SWATCH_LINE : SWATCH_DASHES,
                 palette_style(figure->page.palette, LAYER_NULLCLINES, side));
    }
}
