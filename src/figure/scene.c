#include "figure/scene.h"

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
    g_free(scene);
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

void mark_add_arrow(Mark *mark, Point centre, Point reach)
{
    Point tip = {centre.x + reach.x, centre.y + reach.y};
    Point neck = {centre.x + 0.45 * reach.x, centre.y + 0.45 * reach.y};
    Point barb = {-0.3 * reach.y, 0.3 * reach.x};

    mark_add_segment(mark, (Point){centre.x - reach.x, centre.y - reach.y}, tip);
    mark_add_segment(mark, (Point){neck.x + barb.x, neck.y + barb.y}, tip);
    mark_line_to(mark, (Point){neck.x - barb.x, neck.y - barb.y});
}
