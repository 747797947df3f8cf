/* Gathers the keys of the layers, and puts them in their place. */
#include "figure/annotation/legend.h"

#include <glib/gi18n-lib.h>

#include "figure/annotation/axes.h"
#include "figure/annotation/caption.h"
#include "figure/annotation/inset.h"
#include "figure/annotation/key-table.h"
#include "figure/layers/clutter.h"
#include "figure/layers/table.h"

/* From the plot. */
#define GAP_ABOVE 4.0
#define GAP_BELOW 6.0
#define GAP_BESIDE 10.0
#define GAP_INSIDE 6.0

static void add_group(KeyTable *table, const Figure *figure, const char *heading, Layers group)
{
    g_autoptr(GArray) keys = keys_new();
    Figure second = figure_compared(figure);
    for (Layer layer = N_LAYERS; layer-- > 0;) {
        if (!(figure->view.layers & group & LAYER_BIT(layer)))
            continue;
        layer_list_keys(layer, figure, keys);
        if (second.data.result)
            layer_list_keys(layer, &second, keys);
    }
    key_table_add_group(table, heading, keys);
}

static KeyTable *list_keys(const Figure *figure)
{
    KeyTable *table = key_table_new(figure->page.is_compact);
    add_group(table, figure, NULL, LAYER_BIT(LAYER_INITIAL) | LAYER_BIT(LAYER_CLAIMS));
    add_group(table, figure, _("Proved:"),
              LAYERS_PROVED | LAYER_BIT(LAYER_OUTCOMES) | LAYER_BIT(LAYER_EQUILIBRIA));
    add_group(table, figure, _("Simulated:"), LAYERS_SIMULATED);
    return table;
}

static Point lay_out(const Figure *figure, KeyTable *table)
{
    bool is_column = figure->page.legend_place == LEGEND_RIGHT;
    return key_table_lay_out(table, is_column ? 0 : figure->page.width - 2 * figure_margin(figure));
}

Rect legend_take_room(const Figure *figure, Rect room)
{
    g_autoptr(KeyTable) table = list_keys(figure);
    Point size = lay_out(figure, table);
    LegendPlace place = figure->page.legend_place;
    if (size.y > 0 && place == LEGEND_ABOVE)
        room.top += size.y + GAP_ABOVE;
    if (size.y > 0 && place == LEGEND_BELOW)
        room.bottom -= size.y + GAP_BELOW;
    if (size.y > 0 && place == LEGEND_RIGHT)
        room.right -= size.x + GAP_BESIDE;
    return room;
}

/* The frames of an animation differ, and must not move it. */
static Point find_corner(const Drawing *drawing, Rect room, Point size)
{
    const Figure *figure = drawing->figure;
    LegendPlace place = figure->page.legend_place;
    if (place == LEGEND_INSIDE && figure->page.fixed_frame)
        place = LEGEND_TOP_RIGHT;
    if (place != LEGEND_INSIDE)
        return (Point){place == LEGEND_TOP_RIGHT || place == LEGEND_BOTTOM_RIGHT,
                       place == LEGEND_BOTTOM_LEFT || place == LEGEND_BOTTOM_RIGHT};
    g_autofree Clutter *clutter = clutter_new(figure, drawing->plot);
    clutter_add_scene(clutter, drawing->scene);
    if (figure->view.layers & LAYER_BIT(LAYER_INSET))
        clutter_add(clutter, figure_inset_panel(figure, drawing->plot), WEIGHT_LABEL);
    return clutter_find_corner(clutter, room, size);
}

/* Rows are in line with the frame if there is room for that. */
static Point place_outside(const Figure *figure, Rect frame, Point size)
{
    double margin = figure_margin(figure);
    double furthest = floor(figure->page.width - margin - size.x);
    double left = fmax(margin, fmin(furthest, frame.left));
    if (figure->page.legend_place == LEGEND_RIGHT)
        return (Point){furthest, frame.top};
    if (figure->page.legend_place == LEGEND_BELOW)
        return (Point){left, frame.bottom + axes_height(figure) + GAP_BELOW};
    return (Point){left, frame.top - heading_height(figure) - GAP_ABOVE - size.y};
}

void draw_legend(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    g_autoptr(KeyTable) table = list_keys(figure);
    if (figure->page.legend_place < LEGEND_INSIDE) {
        key_table_draw(table, drawing->scene, LAYER_LEGEND, figure->page.palette,
                       place_outside(figure, drawing->plot->frame, lay_out(figure, table)));
        return;
    }
    Rect room = rect_grow(drawing->plot->frame, -GAP_INSIDE);
    Point size = key_table_lay_out_panel(table);
    key_table_draw_panel(table, drawing->scene, LAYER_LEGEND, figure->page.palette,
                         rect_place(room, size, find_corner(drawing, room, size)));
}
