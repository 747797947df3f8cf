/* Paints marks with Cairo, and sets text with Pango. */
#include "figure/scene/paint.h"

#include <pango/pangocairo.h>

/* Cairo's time for one path grows faster than its length, so opaque strokes go in short ones. */
#define ITEMS_PER_PATH 64

#define KEPT_LAYOUTS 128

/* Unhinted, so that text is equally wide on the screen, in a PDF and in an SVG viewer. */
static PangoContext *context_new(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    return context;
}

static PangoLayout *layout_new(const char *string, Font font)
{
    g_autoptr(PangoFontDescription) description = pango_font_description_new();
    pango_font_description_set_family_static(description, FONT_FAMILY);
    pango_font_description_set_absolute_size(description, font.size * PANGO_SCALE);
    if (font.bold)
        pango_font_description_set_weight(description, PANGO_WEIGHT_BOLD);
    if (font.italic)
        pango_font_description_set_style(description, PANGO_STYLE_ITALIC);

    PangoContext *context = context_new();
    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_font_description(layout, description);
    pango_layout_set_text(layout, string, -1);
    return layout;
}

typedef struct {
    Font font;
    PangoLayout *layout;
} Typeset;

static void typeset_clear(gpointer typeset)
{
    g_object_unref(((Typeset *)typeset)->layout);
}

/* Labels recur from frame to frame, so each thread keeps its latest. The layout is borrowed until
 * the next call. */
static PangoLayout *typeset(const char *string, Font font)
{
    static GPrivate key = G_PRIVATE_INIT((GDestroyNotify)g_array_unref);
    GArray *kept = g_private_get(&key);
    if (!kept) {
        kept = g_array_new(FALSE, FALSE, sizeof(Typeset));
        g_array_set_clear_func(kept, typeset_clear);
        g_private_set(&key, kept);
    }
    for (guint i = 0; i < kept->len; i++) {
        Typeset old = g_array_index(kept, Typeset, i);
        if (font_equal(old.font, font) && g_str_equal(pango_layout_get_text(old.layout), string))
            return old.layout;
    }
    if (kept->len == KEPT_LAYOUTS)
        g_array_remove_index(kept, 0);
    Typeset fresh = {font, layout_new(string, font)};
    g_array_append_val(kept, fresh);
    return fresh.layout;
}

static double layout_width(PangoLayout *layout)
{
    int width = 0;
    pango_layout_get_size(layout, &width, NULL);
    return pango_units_to_double(width);
}

double text_width(const char *string, Font font)
{
    return layout_width(typeset(string, font));
}

char **text_wrap(const char *string, Font font, double width)
{
    g_autoptr(PangoLayout) layout = layout_new(string, font);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);

    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    for (GSList *link = pango_layout_get_lines_readonly(layout); link; link = link->next) {
        PangoLayoutLine *line = link->data;
        g_autofree char *text = g_strndup(string + line->start_index, line->length);
        g_strv_builder_add(lines, g_strchomp(text));
    }
    return g_strv_builder_end(lines);
}

void paint_set_color(cairo_t *cr, Color color)
{
    cairo_set_source_rgba(cr, (color.rgb >> 16) / 255.0, (color.rgb >> 8 & 0xff) / 255.0,
                          (color.rgb & 0xff) / 255.0, color.alpha);
}

static void paint_text(cairo_t *cr, const Mark *mark)
{
    static const double shares[] = {[ALIGN_START] = 0, [ALIGN_MIDDLE] = 0.5, [ALIGN_END] = 1};
    PangoLayout *layout = typeset(mark->text.string, mark->text.font);

    cairo_save(cr);
    cairo_translate(cr, mark->text.at.x, mark->text.at.y);
    if (mark->text.upward)
        cairo_rotate(cr, -G_PI_2);
    cairo_move_to(cr, -shares[mark->text.align] * layout_width(layout), 0);
    paint_set_color(cr, mark->style.fill);
    pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(layout, 0));
    cairo_restore(cr);
    cairo_new_path(cr);
}

static void draw_rects(cairo_t *cr, const GArray *rects, guint per_path, void (*draw)(cairo_t *))
{
    for (guint i = 0; i < rects->len; i++) {
        Rect rect = g_array_index(rects, Rect, i);
        cairo_rectangle(cr, rect.left, rect.top, rect_width(rect), rect_height(rect));
        if ((i + 1) % per_path == 0 || i + 1 == rects->len)
            draw(cr);
    }
}

/* Where translucent rectangles overlap they must not darken, so those go into one path. */
static void paint_rects(cairo_t *cr, const Mark *mark)
{
    Style style = mark->style;
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_MITER);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
    if (style.fill.alpha > 0) {
        paint_set_color(cr, style.fill);
        draw_rects(cr, mark->items, G_MAXUINT, cairo_fill);
    }
    if (style.stroke.alpha > 0) {
        paint_set_color(cr, style.stroke);
        draw_rects(cr, mark->items, style.stroke.alpha < 1 ? G_MAXUINT : ITEMS_PER_PATH,
                   cairo_stroke);
    }
}

static void fill_lines(cairo_t *cr, const Mark *mark)
{
    for (guint i = 0; i < mark->items->len; i++) {
        Vertex vertex = g_array_index(mark->items, Vertex, i);
        (vertex.starts_line ? cairo_move_to : cairo_line_to)(cr, vertex.point.x, vertex.point.y);
    }
    paint_set_color(cr, mark->style.fill);
    cairo_fill(cr);
}

static void stroke_lines(cairo_t *cr, const Mark *mark)
{
    /* Round ends take long, and on a hairline nobody sees them. */
    bool is_thin = mark->style.width <= 1;
    cairo_set_line_join(cr, is_thin ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, is_thin ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    paint_set_color(cr, mark->style.stroke);
    for (guint i = 0; i < mark->items->len; i++) {
        Vertex vertex = g_array_index(mark->items, Vertex, i);
        if (!vertex.starts_line)
            cairo_line_to(cr, vertex.point.x, vertex.point.y);
        bool is_full = i % ITEMS_PER_PATH == 0 && mark->style.stroke.alpha == 1;
        if (is_full)
            cairo_stroke(cr);
        if (is_full || vertex.starts_line)
            cairo_move_to(cr, vertex.point.x, vertex.point.y);
    }
    cairo_stroke(cr);
}

void mark_paint(const Mark *mark, cairo_t *cr)
{
    cairo_set_line_width(cr, mark->style.width);
    switch (mark->kind) {
    case MARK_RECTS:
        paint_rects(cr, mark);
        break;
    case MARK_LINES:
        if (mark->style.fill.alpha > 0)
            fill_lines(cr, mark);
        if (mark->style.stroke.alpha > 0)
            stroke_lines(cr, mark);
        break;
    case MARK_TEXT:
        paint_text(cr, mark);
        break;
    }
}

void scene_paint(const Scene *scene, cairo_t *cr)
{
    Rect frame = scene->frame;
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        cairo_save(cr);
        if (LAYER_BIT(layer) & LAYERS_CLIPPED) {
            cairo_rectangle(cr, frame.left, frame.top, rect_width(frame), rect_height(frame));
            cairo_clip(cr);
        }
        for (guint i = 0; i < scene->marks[layer]->len; i++)
            mark_paint(scene->marks[layer]->pdata[i], cr);
        cairo_restore(cr);
    }
    if (scene->next_pane)
        scene_paint(scene->next_pane, cr);
}
