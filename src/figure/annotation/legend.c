/* Lays out and draws the legend. */
#include "figure/annotation/legend.h"

#include <glib/gi18n-lib.h>

#include "figure/layers/table.h"
#include "figure/scene/paint.h"

#define ROW_HEIGHT 20.0
#define SWATCH_ROOM 21.0
#define ENTRY_GAP 13.0
#define GROUP_GAP 10.0

typedef struct {
    Key key;
    bool is_heading, starts_group;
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
    g_free(((Entry *)entry)->key.label);
}

static void append(GArray *entries, Entry entry)
{
    entry.key.label = g_strdup(entry.key.label);
    entry.width = text_width(entry.key.label, font_of(&entry)) +
                  (entry.is_heading ? ENTRY_GAP / 2 : SWATCH_ROOM + ENTRY_GAP);
    g_array_append_val(entries, entry);
}

static void append_group(GArray *entries, const Figure *figure, const char *heading, Layers group)
{
    g_autoptr(GArray) keys = keys_new();
    for (Layer layer = N_LAYERS; layer-- > 0;)
        if (figure->view.layers & group & LAYER_BIT(layer))
            layer_list_keys(layer, figure, keys);
    if (heading && keys->len > 0)
        append(entries,
               (Entry){.key.label = (char *)heading, .is_heading = true, .starts_group = true});
    for (guint i = 0; i < keys->len; i++)
        append(entries, (Entry){g_array_index(keys, Key, i), .starts_group = !heading && i == 0});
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
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, entry_clear);
    append_group(entries, figure, NULL, LAYER_BIT(LAYER_INITIAL));
    append_group(entries, figure, _("Proved:"), LAYERS_PROVED);
    append_group(entries, figure, _("Simulated:"), LAYERS_SIMULATED);
    break_into_rows(entries, figure->page.width - 2 * PAGE_MARGIN);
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

static void draw_swatch(Scene *scene, const Key *key, Point centre)
{
    if (key->swatch == SWATCH_BOX) {
        mark_add_rect(scene_add_rects(scene, LAYER_LEGEND, key->style),
                      (Rect){centre.x - 6, centre.y - 5, centre.x + 7, centre.y + 5});
        return;
    }
    Mark *lines = scene_add_lines(scene, LAYER_LEGEND, key->style);
    if (key->swatch == SWATCH_ARROW) {
        mark_add_arrow(lines, centre, (Point){8, 0});
    } else if (key->swatch == SWATCH_LINE || key->swatch == SWATCH_DASHES) {
        double gap = key->swatch == SWATCH_DASHES ? 3 : 0;
        mark_add_segment(lines, (Point){centre.x - 8, centre.y}, (Point){centre.x - gap, centre.y});
        mark_add_segment(lines, (Point){centre.x + gap, centre.y}, (Point){centre.x + 8, centre.y});
    } else {
        double radius = key->swatch == SWATCH_SPECK ? 1.6 : 3.5;
        mark_add_ellipse(lines, centre, (Point){radius, radius});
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
    double spare = drawing->figure->page.width - PAGE_MARGIN - width;
    int left = (int)CLAMP(spare, PAGE_MARGIN, drawing->plot->frame.left);

    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        Point at = {left + entry->x, top + entry->row * ROW_HEIGHT + 11};
        if (!entry->is_heading) {
            draw_swatch(drawing->scene, &entry->key, (Point){(int)at.x + 7.5, at.y - 4.5});
            at.x += SWATCH_ROOM;
        }
        scene_add_text(drawing->scene, LAYER_LEGEND, (Color){drawing->figure->page.palette->ink, 1},
                       (Text){.string = entry->key.label, .at = at, .font = font_of(entry)});
    }
}
