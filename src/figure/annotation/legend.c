/* The legend: one group for what was given, one for what is proved, one for what is simulated. */
#include <glib/gi18n-lib.h>

#include "figure/data/statement.h"
#include "figure/parts.h"
#include "figure/scene/paint.h"

#define ROW_HEIGHT 20.0
#define SWATCH_ROOM 21.0
#define ENTRY_GAP 13.0
#define GROUP_GAP 10.0

typedef struct {
    char *label;
    bool is_heading, starts_group;
    Layer layer;
    guint slice;
    double width;
    double x; /* from the legend's left edge */
    guint row;
} Entry;

static Font font_of(const Entry *entry)
{
    return (Font){.size = 12.5, .bold = entry->is_heading};
}

static void entry_clear(gpointer entry)
{
    g_free(((Entry *)entry)->label);
}

/* Takes the entry's label. */
static void append(GArray *entries, Entry entry)
{
    entry.width = text_width(entry.label, font_of(&entry)) +
                  (entry.is_heading ? ENTRY_GAP / 2 : SWATCH_ROOM + ENTRY_GAP);
    g_array_append_val(entries, entry);
}

static const char *field_label(const Figure *figure)
{
    Axes axes = figure->view.axes;
    if (axes_count_hidden(axes, figure->problem) > 0)
        return _("Field through the box’s centre");
    if (axes.x != AXIS_TIME && axes.y != AXIS_TIME && depends_on_time(figure->problem))
        return _("Field at the time shown");
    return layer_label(LAYER_FIELD);
}

/* An entry's `slice` is its colour. */
static void append_boxes(GArray *entries, const Figure *figure)
{
    guint n_slices = figure_count_slices(figure);
    if (n_slices > 0 && figure->looks.coloring != COLOR_BY_TIME) {
        for (guint color = 0; color < N_SLICE_COLORS; color++) {
            char *label = coloring_label(figure, color);
            if (label)
                append(entries, (Entry){.label = label, .layer = LAYER_BOXES, .slice = color});
        }
    } else if (n_slices > 1) {
        for (guint i = 0; i < n_slices; i++) {
            g_autofree char *time =
                statement_of_time(figure->problem, figure_get_slice(figure, i)->time_text);
            char *label = g_strdup_printf("t = %s", time);
            append(entries, (Entry){.label = label, .layer = LAYER_BOXES, .slice = i});
        }
    } else {
        append(entries, (Entry){.label = g_strdup(layer_label(LAYER_BOXES)), .layer = LAYER_BOXES});
    }
}

/* Here `slice` is 1 for the dashed one. */
static void append_nullclines(GArray *entries, const Figure *figure)
{
    int axes[] = {figure->view.axes.x, figure->view.axes.y};
    for (guint i = 0; i < 2; i++)
        if (axes[i] != AXIS_TIME)
            append(entries,
                   (Entry){.label = g_strdup_printf("%s′ = 0", axis_name(figure->problem, axes[i])),
                           .layer = LAYER_NULLCLINES,
                           .slice = i});
}

static const char *label_of(const Figure *figure, Layer layer)
{
    if (layer == LAYER_INITIAL && figure->result && figure->result->initial.count > 0)
        return _("Shrunken initial box");
    return layer == LAYER_FIELD ? field_label(figure) : layer_label(layer);
}

static void append_layer(GArray *entries, const Figure *figure, Layer layer)
{
    if (layer == LAYER_BOXES)
        append_boxes(entries, figure);
    else if (layer == LAYER_NULLCLINES)
        append_nullclines(entries, figure);
    else
        append(entries, (Entry){.label = g_strdup(label_of(figure, layer)), .layer = layer});
}

static void append_group(GArray *entries, const Figure *figure, const char *heading, Layers layers)
{
    if (layers == 0)
        return;
    guint first = entries->len;
    if (heading)
        append(entries, (Entry){.label = g_strdup(heading), .is_heading = true});
    for (Layer layer = N_LAYERS; layer-- > 0;)
        if (layers & LAYER_BIT(layer))
            append_layer(entries, figure, layer);
    g_array_index(entries, Entry, first).starts_group = true;
}

/* The width of what should stay on one row: a whole group, or else one entry. */
static double unbroken_width(const GArray *entries, guint first)
{
    const Entry *entry = &g_array_index(entries, Entry, first);
    double width = entry->width;
    for (guint i = 1; entry->starts_group && first + i < entries->len && !entry[i].starts_group;
         i++)
        width += entry[i].width;
    return width - ENTRY_GAP;
}

static void break_into_rows(GArray *entries, double room)
{
    double x = 0;
    guint row = 0;
    for (guint i = 0; i < entries->len; i++) {
        Entry *entry = &g_array_index(entries, Entry, i);
        if (x > 0 && entry->starts_group)
            x += GROUP_GAP;
        if (x > 0 && x + unbroken_width(entries, i) > room) {
            x = 0;
            row++;
        }
        entry->x = x;
        entry->row = row;
        x += entry->width;
    }
}

static GArray *lay_out(const Figure *figure)
{
    Layers layers = figure->layers;
    if (figure->result && figure->result->algorithm != ALGORITHM_BOUNDARY)
        layers &= ~(LAYER_BIT(LAYER_FILLER) | LAYER_BIT(LAYER_HOLES));
    if (figure->looks.is_solid && layers & LAYER_BIT(LAYER_BOXES))
        layers &= ~LAYER_BIT(LAYER_FILLER);

    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, entry_clear);
    append_group(entries, figure, NULL, layers & LAYER_BIT(LAYER_INITIAL));
    append_group(entries, figure, _("Proved:"), layers & LAYERS_PROVED);
    append_group(entries, figure, _("Simulated:"), layers & LAYERS_SIMULATED);
    break_into_rows(entries, figure->width - 2 * PAGE_MARGIN);
    return entries;
}

static double height_of(const GArray *entries)
{
    if (entries->len == 0)
        return 0;
    return (g_array_index(entries, Entry, entries->len - 1).row + 1) * ROW_HEIGHT + 4;
}

double legend_height(const Figure *figure)
{
    g_autoptr(GArray) entries = lay_out(figure);
    return height_of(entries);
}

static void draw_swatch(const Drawing *drawing, const Entry *entry, Point centre)
{
    Style style = palette_style(drawing->figure->palette, entry->layer, entry->slice);
    Scene *scene = drawing->scene;
    Point left = {centre.x - 8, centre.y};
    Point right = {centre.x + 8, centre.y};
    if (entry->layer == LAYER_FIELD || entry->layer == LAYER_STREAMLINES) {
        mark_add_arrow(scene_add_lines(scene, LAYER_LEGEND, style), centre, (Point){8, 0});
    } else if (entry->layer == LAYER_NULLCLINES || entry->layer == LAYER_TRAJECTORIES) {
        Mark *line = scene_add_lines(scene, LAYER_LEGEND, style);
        double gap = entry->slice ? 3 : 0;
        mark_add_segment(line, left, (Point){centre.x - gap, centre.y});
        mark_add_segment(line, (Point){centre.x + gap, centre.y}, right);
    } else if (entry->layer == LAYER_EQUILIBRIA || entry->layer == LAYER_SAMPLES) {
        double radius = entry->layer == LAYER_SAMPLES ? 1.6 : 3.5;
        mark_add_ellipse(scene_add_lines(scene, LAYER_LEGEND, style), centre,
                         (Point){radius, radius});
    } else {
        mark_add_rect(scene_add_rects(scene, LAYER_LEGEND, style),
                      (Rect){centre.x - 6, centre.y - 5, centre.x + 7, centre.y + 5});
    }
}

void draw_legend(const Drawing *drawing)
{
    g_autoptr(GArray) entries = lay_out(drawing->figure);
    double top = drawing->plot->frame.top - height_of(entries);

    /* In line with the frame if there is room for that. */
    double width = 0;
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        width = MAX(width, entry->x + entry->width - ENTRY_GAP);
    }
    double spare = drawing->figure->width - PAGE_MARGIN - width;
    int left = (int)CLAMP(spare, PAGE_MARGIN, drawing->plot->frame.left);

    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        Point at = {left + entry->x, top + entry->row * ROW_HEIGHT + 11};
        if (!entry->is_heading) {
            draw_swatch(drawing, entry, (Point){(int)at.x + 7.5, at.y - 4.5});
            at.x += SWATCH_ROOM;
        }
        scene_add_text(drawing->scene, LAYER_LEGEND, (Color){drawing->figure->palette->ink, 1},
                       (Text){.string = entry->label, .at = at, .font = font_of(entry)});
    }
}
