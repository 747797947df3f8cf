/* Builds and compares scenes. */
#include "figure/scene/scene.h"

#include <math.h>

#define ELLIPSE_SIDES 32

static void mark_free(gpointer data)
{
    Mark *mark = data;
    g_clear_pointer(&mark->items, g_array_unref);
    g_free((char *)mark->text.string);
    g_free(mark);
}

Scene *scene_new(double width, double height, Rect frame)
{
    Scene *scene = g_new(Scene, 1);
    *scene = (Scene){.width = width, .height = height, .frame = frame};
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        scene->marks[layer] = g_ptr_array_new_with_free_func(mark_free);
    return scene;
}

void scene_free(Scene *scene)
{
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        g_ptr_array_unref(scene->marks[layer]);
    g_clear_pointer(&scene->next_pane, scene_free);
    g_free(scene);
}

bool font_equal(Font a, Font b)
{
    return a.size == b.size && a.bold == b.bold && a.italic == b.italic;
}

static bool color_equal(Color a, Color b)
{
    return a.rgb == b.rgb && a.alpha == b.alpha;
}

static bool text_equal(Text a, Text b)
{
    return g_str_equal(a.string, b.string) && point_equal(a.at, b.at) &&
           font_equal(a.font, b.font) && a.align == b.align && a.upward == b.upward;
}

static bool item_equal(const Mark *a, const Mark *b, guint i)
{
    if (a->kind == MARK_RECTS)
        return rect_equal(g_array_index(a->items, Rect, i), g_array_index(b->items, Rect, i));
    Vertex u = g_array_index(a->items, Vertex, i);
    Vertex v = g_array_index(b->items, Vertex, i);
    return point_equal(u.point, v.point) && u.starts_line == v.starts_line;
}

static bool mark_equal(const Mark *a, const Mark *b)
{
    if (a->kind != b->kind || !color_equal(a->style.fill, b->style.fill) ||
        !color_equal(a->style.stroke, b->style.stroke) || a->style.width != b->style.width)
        return false;
    if (a->kind == MARK_TEXT)
        return text_equal(a->text, b->text);
    bool is_equal = a->items->len == b->items->len;
    for (guint i = 0; is_equal && i < a->items->len; i++)
        is_equal = item_equal(a, b, i);
    return is_equal;
}

bool scene_equal(const Scene *a, const Scene *b)
{
    bool is_equal = rect_equal(a->frame, b->frame);
    for (Layer layer = 0; is_equal && layer < N_LAYERS; layer++) {
        is_equal = a->marks[layer]->len == b->marks[layer]->len;
        for (guint i = 0; is_equal && i < a->marks[layer]->len; i++)
            is_equal = mark_equal(a->marks[layer]->pdata[i], b->marks[layer]->pdata[i]);
    }
    return is_equal;
}

Rect mark_extent(const Mark *mark)
{
    Rect extent = RECT_EMPTY;
    for (guint i = 0; i < mark->items->len; i++) {
        Rect item = mark->kind == MARK_RECTS
                        ? g_array_index(mark->items, Rect, i)
                        : rect_around(g_array_index(mark->items, Vertex, i).point, 0);
        extent = rect_join(extent, item);
    }
    return rect_grow(extent, mark->style.width + 1);
}

void scene_absorb(Scene *scene, Layer layer, Scene *from)
{
    for (Layer source = 0; source < N_LAYERS; source++) {
        gsize count = 0;
        g_autofree gpointer *marks = g_ptr_array_steal(from->marks[source], &count);
        for (gsize i = 0; i < count; i++)
            g_ptr_array_add(scene->marks[layer], marks[i]);
    }
}

void scene_scale_strokes(Scene *scene, double factor)
{
    for (; scene; scene = scene->next_pane)
        for (Layer layer = 0; layer < N_LAYERS; layer++)
            for (guint i = 0; i < scene->marks[layer]->len; i++)
                ((Mark *)scene->marks[layer]->pdata[i])->style.width *= factor;
}

static Mark *add_mark(Scene *scene, Layer layer, Mark mark)
{
    Mark *copy = g_memdup2(&mark, sizeof mark);
    g_ptr_array_add(scene->marks[layer], copy);
    return copy;
}

Mark *scene_add_rects(Scene *scene, Layer layer, Style style)
{
    GArray *rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    return add_mark(scene, layer, (Mark){.kind = MARK_RECTS, .style = style, .items = rects});
}

Mark *scene_add_lines(Scene *scene, Layer layer, Style style)
{
    GArray *vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
    return add_mark(scene, layer, (Mark){.kind = MARK_LINES, .style = style, .items = vertices});
}

void scene_add_text(Scene *scene, Layer layer, Color color, Text text)
{
    text.string = g_strdup(text.string);
    add_mark(scene, layer, (Mark){.kind = MARK_TEXT, .style.fill = color, .text = text});
}

void mark_add_rect(Mark *mark, Rect rect)
{
    g_array_append_val(mark->items, rect);
}

void mark_move_to(Mark *mark, Point point)
{
    Vertex vertex = {point, true};
    g_array_append_val(mark->items, vertex);
}

void mark_line_to(Mark *mark, Point point)
{
    Vertex vertex = {point, false};
    g_array_append_val(mark->items, vertex);
}

void mark_add_segment(Mark *mark, Point from, Point to)
{
    mark_move_to(mark, from);
    mark_line_to(mark, to);
}

void mark_add_ellipse(Mark *mark, Point centre, Point radii)
{
    mark_move_to(mark, (Point){centre.x + radii.x, centre.y});
    for (int i = 1; i <= ELLIPSE_SIDES; i++) {
        double angle = 2 * G_PI * i / ELLIPSE_SIDES;
        mark_line_to(mark,
                     (Point){centre.x + radii.x * cos(angle), centre.y + radii.y * sin(angle)});
    }
}

void mark_add_polygon(Mark *mark, const Point *corners, guint count)
{
    mark_move_to(mark, corners[count - 1]);
    for (guint i = 0; i < count; i++)
        mark_line_to(mark, corners[i]);
}

void mark_add_arrow(Mark *mark, Point centre, Point reach)
{
    Point tip = {centre.x + reach.x, centre.y + reach.y};
    Point neck = {centre.x + 0.45 * reach.x, centre.y + 0.45 * reach.y};
    Point barb = {-0.3 * reach.y, 0.3 * reach.x};

    mark_add_segment(mark, (Point){centre.x - reach.x, centre.y - reach.y}, tip);
    mark_add_segment(mark, (Point){neck.x + barb.x, neck.y + barb.y}, tip);
    mark_line_to(mark, (Point){neck.x - barb.x, neck.y - barb.y});
}
