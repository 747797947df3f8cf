/* Breaks keys into rows, and draws their swatches and labels. */
#include "figure/annotation/key-table.h"

#include "figure/scene/paint.h"
#include "figure/scene/strokes.h"

#define SWATCH_ROOM 21.0
#define HEADING_GAP 6.5
#define PANEL_PADDING 6.0

typedef struct {
    double row_height, entry_gap, group_gap;
} Spacing;

static const Spacing roomy = {20, 13, 10}, compact = {16, 9, 3};

typedef struct {
    Key key;
    bool is_heading, starts_group;
    double width;
    Point at; /* of its top left corner, from that of the table */
} Entry;

struct KeyTable {
    GArray *entries;
    const Spacing *spacing;
};

static Font font_of(const Entry *entry)
{
    return (Font){.size = 12.5, .bold = entry->is_heading};
}

static Entry *entry_at(const KeyTable *table, guint i)
{
    return &g_array_index(table->entries, Entry, i);
}

static void entry_clear(gpointer entry)
{
    g_free(((Entry *)entry)->key.label);
}

KeyTable *key_table_new(bool is_compact)
{
    KeyTable *table = g_new(KeyTable, 1);
    *table = (KeyTable){g_array_new(FALSE, FALSE, sizeof(Entry)), is_compact ? &compact : &roomy};
    g_array_set_clear_func(table->entries, entry_clear);
    return table;
}

void key_table_free(KeyTable *table)
{
    g_array_unref(table->entries);
    g_free(table);
}

static void append(KeyTable *table, Entry entry)
{
    for (guint i = 0; i < table->entries->len; i++)
        if (g_str_equal(entry_at(table, i)->key.label, entry.key.label))
            return;
    entry.key.label = g_strdup(entry.key.label);
    entry.width =
        text_width(entry.key.label, font_of(&entry)) + (entry.is_heading ? 0 : SWATCH_ROOM);
    g_array_append_val(table->entries, entry);
}

void key_table_add_group(KeyTable *table, const char *heading, const GArray *keys)
{
    if (heading && keys->len > 0)
        append(table,
               (Entry){.key.label = (char *)heading, .is_heading = true, .starts_group = true});
    for (guint i = 0; i < keys->len; i++)
        append(table, (Entry){g_array_index(keys, Key, i), .starts_group = !heading && i == 0});
}

static double gap_after(const KeyTable *table, const Entry *entry)
{
    return entry->is_heading ? HEADING_GAP : table->spacing->entry_gap;
}

/* The width of what should stay on one row: an entry, a heading with its first key, or a group. */
static double unbroken_width(const KeyTable *table, guint first, bool keeps_groups)
{
    const Entry *entry = entry_at(table, first);
    guint most = keeps_groups && entry->starts_group ? G_MAXUINT : entry->is_heading ? 2 : 1;
    double width = entry->width;
    for (guint i = 1; i < most && first + i < table->entries->len && !entry[i].starts_group; i++)
        width += gap_after(table, &entry[i - 1]) + entry[i].width;
    return width;
}

static Point break_into_rows(KeyTable *table, double room, bool keeps_groups)
{
    Point at = {0, 0}, size = {0, 0};
    for (guint i = 0; i < table->entries->len; i++) {
        Entry *entry = entry_at(table, i);
        if (at.x > 0 && entry->starts_group)
            at.x += table->spacing->group_gap;
        if (at.x > 0 && at.x + unbroken_width(table, i, keeps_groups) > room)
            at = (Point){0, size.y};
        entry->at = at;
        size = (Point){fmax(size.x, at.x + entry->width), at.y + table->spacing->row_height};
        at.x += entry->width + gap_after(table, entry);
    }
    return size;
}

/* Groups stay whole, unless that costs a row. */
Point key_table_lay_out(KeyTable *table, double room)
{
    double whole = break_into_rows(table, room, true).y;
    Point packed = break_into_rows(table, room, false);
    return packed.y < whole ? packed : break_into_rows(table, room, true);
}

static void draw_swatch(Scene *scene, Layer layer, const Key *key, Point centre)
{
    Rect box = {centre.x - 6, centre.y - 5, centre.x + 7, centre.y + 5};
    Point left = {centre.x - 8, centre.y}, right = {centre.x + 8, centre.y};
    if (key->swatch == SWATCH_BOX) {
        mark_add_rect(scene_add_rects(scene, layer, key->style), box);
        return;
    }
    Mark *lines = scene_add_lines(scene, layer, key->style);
    if (key->swatch == SWATCH_HATCHING) {
        mark_add_hatching(lines, rect_grow(box, 1));
    } else if (key->swatch == SWATCH_ARROW) {
        mark_add_arrow(lines, centre, (Point){8, 0});
    } else if (key->swatch == SWATCH_DOT || key->swatch == SWATCH_SPECK) {
        double radius = key->swatch == SWATCH_SPECK ? 1.6 : 3.5;
        mark_add_ellipse(lines, centre, (Point){radius, radius});
    } else {
        mark_add_segment(lines, left, right);
    }
    if (key->swatch == SWATCH_DASHES)
        mark_dash(lines);
    if (key->swatch == SWATCH_HEADED_LINE)
        mark_add_arrowhead(scene_add_lines(scene, layer, (Style){.fill = key->style.stroke}),
                           centre, (Point){1, 0});
}

void key_table_draw(const KeyTable *table, Scene *scene, Layer layer, const Palette *palette,
                    Point at)
{
    for (guint i = 0; i < table->entries->len; i++) {
        const Entry *entry = entry_at(table, i);
        Point baseline = {at.x + entry->at.x,
                          at.y + entry->at.y + table->spacing->row_height / 2 + 4};
        if (!entry->is_heading) {
            draw_swatch(scene, layer, &entry->key,
                        (Point){floor(baseline.x) + 7.5, floor(baseline.y) - 4.5});
            baseline.x += SWATCH_ROOM;
        }
        scene_add_text(scene, layer, (Color){palette->ink, 1},
                       (Text){.string = entry->key.label, .at = baseline, .font = font_of(entry)});
    }
}

Point key_table_lay_out_panel(KeyTable *table)
{
    Point size = key_table_lay_out(table, 0);
    return (Point){ceil(size.x) + 2 * PANEL_PADDING, size.y + PANEL_PADDING};
}

void key_table_draw_panel(const KeyTable *table, Scene *scene, Layer layer, const Palette *palette,
                          Rect panel)
{
    if (table->entries->len == 0)
        return;
    mark_add_rect(scene_add_rects(scene, layer, style_of_panel(palette)), rect_grow(panel, -0.5));
    key_table_draw(table, scene, layer, palette,
                   (Point){panel.left + PANEL_PADDING, panel.top + PANEL_PADDING / 2});
}
