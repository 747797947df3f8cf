/* Clipped rectangles, rings, curves and notes. */
#include "figure/layers/drawing.h"

#include "figure/scene/paint.h"
#include "figure/scene/strokes.h"

/* A set that fits in a square this small gets a ring, so that the eye finds it. */
#define TINY 13.0
#define RING_RADIUS 13.0
#define COMPACT_RING 0.6 /* of both, on a small page */

/* A curve's points are at least this far apart on the page. */
#define MIN_SEGMENT 1.5

#define NOTE_LINE 16.0
#define NOTE_PADDING 6.0

static const Font note_font = {.size = 12.5};

void draw_paper(const Drawing *drawing)
{
    Scene *scene = drawing->scene;
    Style paper = {.fill = {drawing->figure->page.palette->paper, 1}};
    mark_add_rect(scene_add_rects(scene, LAYER_PAPER, paper),
                  (Rect){0, 0, scene->width, scene->height});
}

void draw_rect(const Drawing *drawing, Layer layer, Style style, Rect rect)
{
    /* A point has no outline to stroke. */
    if (MAX(rect_width(rect), rect_height(rect)) < 1)
        rect = rect_grow(rect, 0.5);
    if (rect_clip(&rect, rect_grow(drawing->plot->frame, BLEED)))
        mark_add_rect(scene_add_rects(drawing->scene, layer, style), rect);
}

void draw_ring_if_tiny(const Drawing *drawing, Layer layer, Color color, Rect rect)
{
    Point centre = rect_centre(rect);
    double scale = drawing->figure->page.is_compact ? COMPACT_RING : 1;
    if (MAX(rect_width(rect), rect_height(rect)) <= scale * TINY &&
        rect_contains(drawing->plot->frame, centre))
        mark_add_ellipse(
            scene_add_lines(drawing->scene, layer, (Style){.stroke = color, .width = 1.2}), centre,
            (Point){scale * RING_RADIUS, scale * RING_RADIUS});
}

Mark *draw_lines(const Drawing *drawing, Layer layer)
{
    return scene_add_lines(drawing->scene, layer,
                           palette_style(drawing->figure->page.palette, layer, 0));
}

void mark_add_curve(Mark *lines, const Plot *plot, const GArray *values)
{
    Rect bounds = rect_grow(plot->frame, BLEED);
    Point last = plot_to_page(plot, g_array_index(values, Point, 0));
    bool pen_is_down = false;

    for (guint i = 1; i < values->len; i++) {
        Point from = last;
        Point to = plot_to_page(plot, g_array_index(values, Point, i));
        if (i + 1 < values->len && hypot(to.x - from.x, to.y - from.y) < MIN_SEGMENT)
            continue;
        last = to;
        if (segment_clip(&from, &to, bounds)) {
            if (!pen_is_down)
                mark_move_to(lines, from);
            mark_line_to(lines, to);
        }
        pen_is_down = rect_contains(bounds, last) && lines->items->len > 0;
    }
}

Merger *drawing_new_merger(const Drawing *drawing)
{
    return merger_new(rect_grow(drawing->plot->frame, BLEED), drawing->figure->page.pixel);
}

void draw_merged(const Drawing *drawing, Layer layer, Style style, Merger *merger)
{
    Mark *outlined = scene_add_rects(drawing->scene, layer, style);
    merger_finish(merger, outlined, scene_add_rects(drawing->scene, layer, style_merged(style)));
}

void draw_hatched(const Drawing *drawing, Layer layer, Style style, Merger *merger)
{
    g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    Mark all = {.kind = MARK_RECTS, .items = rects};
    merger_finish(merger, &all, &all);
    Mark *lines = scene_add_lines(drawing->scene, layer, style);
    for (guint i = 0; i < rects->len; i++)
        mark_add_hatching(lines, g_array_index(rects, Rect, i));
}

void draw_note(const Drawing *drawing, Layer layer, const char *text, Point at)
{
    const Palette *palette = drawing->figure->page.palette;
    Rect frame = drawing->plot->frame;
    g_auto(GStrv) lines = text_wrap(text, note_font, rect_width(frame) - 6 * NOTE_PADDING);
    double width = 0;
    for (char **line = lines; *line; line++)
        width = fmax(width, ceil(text_width(*line, note_font)) + 2 * NOTE_PADDING);
    double height = g_strv_length(lines) * NOTE_LINE + NOTE_PADDING;

    Point centre = rect_centre(frame);
    double left = fmin(at.x > centre.x ? at.x - width : at.x, frame.right - width - 2);
    left = floor(fmax(left, frame.left + 2)) + 0.5;
    double top = floor(at.y > centre.y ? at.y - height : at.y) + 0.5;
    draw_rect(drawing, layer, style_of_panel(palette),
              (Rect){left, top, left + width, top + height});
    for (guint i = 0; lines[i]; i++) {
        Point baseline = {left + NOTE_PADDING, top + (i + 1) * NOTE_LINE - 1};
        scene_add_text(drawing->scene, layer, (Color){palette->ink, 1},
                       (Text){.string = lines[i], .at = baseline, .font = note_font});
    }
}
