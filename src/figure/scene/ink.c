/* Finds the coverage of each fill and stroke, keeps its blocks that are not bare, and blends them.
 */
#include "figure/scene/ink.h"

#include <string.h>

#include "figure/scene/coverage.h"
#include "figure/scene/paint.h"

/* From this many items on, Cairo is slow to cover them. Not so rectangles that together are this
 * many times as large as their extent: Cairo does not pay for their overlaps. */
#define MANY_ITEMS 24
#define MOST_OVERLAP 24

#define CHANNELS 4
#define OPAQUE 0xff000000

/* A few pixels of a row. */
typedef struct {
    int column, row;
    guint8 shades[COVERAGE_BLOCK];
} Dab;

/* All of one fill or stroke. */
typedef struct {
    Color color;
    Dab *dabs;
    gsize count;
} Coat;

struct Ink {
    double pixel;
    GArray *coats; /* from the bottom up */
    Rect bounds;   /* of them all, in pixels */
};

/* ---- Making ---- */

static bool is_slow_in_cairo(const Mark *mark, Rect extent)
{
    if (mark->kind == MARK_TEXT || mark->items->len < MANY_ITEMS)
        return false;
    if (mark->kind == MARK_LINES)
        return mark->style.fill.alpha == 0;
    double area = 0;
    for (guint i = 0; i < mark->items->len; i++) {
        Rect rect = g_array_index(mark->items, Rect, i);
        area += rect_width(rect) * rect_height(rect);
    }
    return area < MOST_OVERLAP * rect_width(extent) * rect_height(extent);
}

static void cover_item(Coverage *coverage, const Mark *mark, guint i, bool is_fill)
{
    const Rect *rects = (const Rect *)mark->items->data;
    const Vertex *vertices = (const Vertex *)mark->items->data;
    if (is_fill)
        coverage_fill_rect(coverage, rects[i]);
    else if (mark->kind == MARK_RECTS)
        coverage_stroke_rect(coverage, rects[i], mark->style.width);
    else if (i > 0 && !vertices[i].starts_line)
        coverage_stroke_line(coverage, vertices[i - 1].point, vertices[i].point, mark->style.width);
}

static void cover_mark(Coverage *coverage, const Mark *mark, Rect extent, bool is_fill)
{
    if (is_slow_in_cairo(mark, extent)) {
        for (guint i = 0; i < mark->items->len; i++)
            cover_item(coverage, mark, i, is_fill);
        return;
    }
    Mark opaque = *mark;
    opaque.style.fill.alpha = is_fill;
    opaque.style.stroke.alpha = !is_fill;
    cairo_t *cr = coverage_open_cairo(coverage);
    mark_paint(&opaque, cr);
    cairo_destroy(cr);
}

static Coat collect_dabs(const Coverage *coverage, Color color)
{
    int rows = (int)coverage->bounds.bottom, columns = (int)coverage->stride;
    int left = (int)coverage->corner.x, top = (int)coverage->corner.y;
    const guint8 *shades = coverage->shades;
    Dab *dabs = NULL;
    gsize count = 0, capacity = 0;
    for (int row = 0; row < rows; row++) {
        if (count + columns > capacity)
            dabs = g_renew(Dab, dabs, capacity = 2 * (count + columns));
        for (int column = 0; column < columns; column += COVERAGE_BLOCK, shades += COVERAGE_BLOCK) {
            if (memcmp(shades, (guint8[COVERAGE_BLOCK]){0}, COVERAGE_BLOCK) == 0)
                continue;
            dabs[count] = (Dab){left + column, top + row, {0}};
            memcpy(dabs[count++].shades, shades, COVERAGE_BLOCK);
        }
    }
    return (Coat){color, dabs, count};
}

static void add_coat(Ink *ink, const Mark *mark, Rect extent, bool is_fill)
{
    Color color = is_fill ? mark->style.fill : mark->style.stroke;
    if (color.alpha == 0)
        return;
    g_autoptr(Coverage) coverage = coverage_new(extent, ink->pixel);
    cover_mark(coverage, mark, extent, is_fill);
    Coat coat = collect_dabs(coverage, color);
    g_array_append_val(ink->coats, coat);
    ink->bounds = rect_join(ink->bounds, rect_shift(coverage->bounds, coverage->corner));
}

/* However it is aligned. */
static Rect find_text_extent(const Text *text)
{
    double along = text_width(text->string, text->font) + text->font.size;
    double across = 2 * text->font.size;
    Point reach = text->upward ? (Point){across, along} : (Point){along, across};
    return (Rect){text->at.x - reach.x, text->at.y - reach.y, text->at.x + reach.x,
                  text->at.y + reach.y};
}

static void add_mark(Ink *ink, const Mark *mark, Rect shown)
{
    Rect extent = mark->kind == MARK_TEXT ? find_text_extent(&mark->text) : mark_extent(mark);
    if (!rect_clip(&extent, shown) || !(rect_width(extent) > 0 && rect_height(extent) > 0))
        return;
    add_coat(ink, mark, extent, true);
    add_coat(ink, mark, extent, false);
}

static void coat_clear(gpointer coat)
{
    g_free(((Coat *)coat)->dabs);
}

Ink *ink_new(const Scene *scene, double pixel)
{
    Ink *ink = g_new(Ink, 1);
    *ink = (Ink){pixel, g_array_new(FALSE, FALSE, sizeof(Coat)), RECT_EMPTY};
    g_array_set_clear_func(ink->coats, coat_clear);
    Rect page = {0, 0, scene->width, scene->height};
    for (const Scene *pane = scene; pane; pane = pane->next_pane)
        for (Layer layer = 0; layer < N_LAYERS; layer++)
            for (guint i = 0; i < pane->marks[layer]->len; i++)
                add_mark(ink, pane->marks[layer]->pdata[i],
                         LAYER_BIT(layer) & LAYERS_CLIPPED ? pane->frame : page);
    return ink;
}

void ink_free(Ink *ink)
{
    g_array_unref(ink->coats);
    g_free(ink);
}

/* ---- Laying on ---- */

/* A block's shades, its pixels, and the halves of those, each of which has two channels. */
typedef guint8 Shades __attribute__((vector_size(COVERAGE_BLOCK)));
typedef guint32 Pixels __attribute__((vector_size(COVERAGE_BLOCK * CHANNELS)));
typedef guint16 Halves __attribute__((vector_size(COVERAGE_BLOCK * CHANNELS)));

/* `alpha` is in 256ths, and so is each pixel's share of the colour. */
static inline void blend(guint8 *pixels, const Halves *color, guint16 alpha, const Dab *dab)
{
    Shades shades;
    Halves old;
    memcpy(&shades, dab->shades, sizeof shades);
    memcpy(&old, pixels, sizeof old);
    Pixels wide = __builtin_convertvector(shades, Pixels);
    Halves share = ((Halves)(wide | wide << 16) * alpha + 128) >> 8;
    share += share >> 7;
    Halves low = (*color & 0xff) * share + (old & 0xff) * (256 - share) + 128;
    Halves high = (*color >> 8) * share + (old >> 8) * (256 - share) + 128;
    Halves mixed = low >> 8 | (high & 0xff00);
    memcpy(pixels, &mixed, sizeof mixed);
}

/* The image's corner is that many pixels from the page's. */
static void apply_coat(const Coat *coat, cairo_surface_t *image, int left, int top)
{
    int width = cairo_image_surface_get_width(image),
        height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    guint8 *data = cairo_image_surface_get_data(image);
    guint16 alpha = (guint16)lround(256 * MIN(coat->color.alpha, 1));
    Halves color = (Halves)((Pixels){0} + (OPAQUE | coat->color.rgb));

    for (gsize k = 0; k < coat->count; k++) {
        const Dab *dab = &coat->dabs[k];
        int column = dab->column - left, row = dab->row - top;
        if (column < 0 || column >= width || row < 0 || row >= height)
            continue;
        guint8 *pixels = data + row * stride + (gsize)column * CHANNELS;
        if (column + COVERAGE_BLOCK <= width) {
            blend(pixels, &color, alpha, dab);
        } else {
            guint8 last[sizeof(Pixels)] = {0};
            gsize size = (gsize)(width - column) * CHANNELS;
            blend(memcpy(last, pixels, size), &color, alpha, dab);
            memcpy(pixels, last, size);
        }
    }
}

static void apply_coats(const Ink *ink, cairo_surface_t *image, int left, int top)
{
    cairo_surface_flush(image);
    for (guint i = 0; i < ink->coats->len; i++)
        apply_coat(&g_array_index(ink->coats, Coat, i), image, left, top);
    cairo_surface_mark_dirty(image);
}

void ink_apply(const Ink *ink, cairo_surface_t *page)
{
    apply_coats(ink, page, 0, 0);
}

cairo_surface_t *ink_render(const Ink *ink)
{
    if (ink->coats->len == 0)
        return NULL;
    Rect bounds = ink->bounds;
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)rect_width(bounds), (int)rect_height(bounds));
    apply_coats(ink, image, (int)bounds.left, (int)bounds.top);
    cairo_surface_set_device_scale(image, 1 / ink->pixel, 1 / ink->pixel);
    cairo_surface_set_device_offset(image, -bounds.left, -bounds.top);
    return image;
}
