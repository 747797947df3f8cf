/* Colours boxes by time, cell, face, depth or width. */
#include "figure/layers/proved/coloring.h"

#include <glib/gi18n-lib.h>

#define LAST_COLOR (N_SLICE_COLORS - 1)
#define DEPTHS_PER_COLOR 2
#define WIDTH_CLASSES 4

static guint color_of_width(const Figure *figure, const Slice *slice, gsize box)
{
    guint n = figure->data.problem->n_variables;
    double width = 0;
    for (guint i = 0; i < n; i++)
        if (slice->variables >> i & 1)
            width = fmax(width, boxes_width(&slice->boxes, box * n + i));
    return (guint)fmin(WIDTH_CLASSES * width / figure->data.result->problem->eps.nearest,
                       WIDTH_CLASSES - 1);
}

guint coloring_of_box(const Figure *figure, guint slice, guint cell, gsize box)
{
    const Slice *shown = figure_get_slice(figure, slice);
    switch (figure->view.display.coloring) {
    case COLOR_BY_CELL:
        return cell % N_SLICE_COLORS;
    case COLOR_BY_FACE: {
        int face = result_get_cell(figure->data.result, shown, cell).face;
        return (guint)MAX(face, 0) % N_SLICE_COLORS;
    }
    case COLOR_BY_DEPTH: {
        guint depth = result_get_cell(figure->data.result, shown, cell).depth;
        return MIN(depth / DEPTHS_PER_COLOR, LAST_COLOR);
    }
    case COLOR_BY_WIDTH:
        return color_of_width(figure, shown, box);
    default:
        return slice % N_SLICE_COLORS;
    }
}

static bool is_used(const Figure *figure, guint color)
{
    for (guint s = 0; s < figure_count_slices(figure); s++)
        for (guint cell = 0; cell < figure_get_slice(figure, s)->n_cells; cell++)
            if (coloring_of_box(figure, s, cell, 0) == color)
                return true;
    return false;
}

static char *label_face(const Figure *figure, guint color)
{
    if (result_get_cell(figure->data.result, figure_get_slice(figure, 0), 0).face < 0)
        return g_strdup(_("On no face"));
    GString *label = g_string_new(NULL);
    for (guint face = color; face < 2 * figure->data.problem->n_variables; face += N_SLICE_COLORS) {
        g_string_append(label, label->len > 0 ? ", " : "");
        g_string_append_printf(label, face % 2 ? _("%s high") : _("%s low"),
                               figure->data.problem->variables[face / 2].name);
    }
    return g_string_free(label, FALSE);
}

char *coloring_label(const Figure *figure, guint color)
{
    static const char *const widths[N_SLICE_COLORS] = {N_("Width < ε/4"), "< ε/2", "< 3ε/4",
                                                       "≥ 3ε/4"};
    if (figure->view.display.coloring == COLOR_BY_WIDTH)
        return widths[color] ? g_strdup(_(widths[color])) : NULL;
    if (!is_used(figure, color))
        return NULL;

    guint depth = color * DEPTHS_PER_COLOR;
    switch (figure->view.display.coloring) {
    case COLOR_BY_FACE:
        return label_face(figure, color);
    case COLOR_BY_DEPTH:
        return color == LAST_COLOR
                   ? g_strdup_printf(_("Depth ≥ %u"), depth)
                   : g_strdup_printf(_("Depth %u–%u"), depth, depth + DEPTHS_PER_COLOR - 1);
    default:
        if (color + N_SLICE_COLORS < figure_get_slice(figure, 0)->n_cells)
            return g_strdup_printf(_("Cells %u, %u…"), color + 1, color + N_SLICE_COLORS + 1);
        return g_strdup_printf(_("Cell %u"), color + 1);
    }
}
