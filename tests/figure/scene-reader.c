/* Computes results, and looks into their scenes. */
#include "scene-reader.h"
#include "figure/scene/paint.h"

#include <string.h>

Result *compute(const char *text, Options options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) problem = model_read(text, NULL, &error);
    g_assert_no_error(error);
    return cover_compute(problem, &options, NULL);
}

Scene *scene_of(const Figure *figure, Plot *plot)
{
    *plot = figure_plot(figure);
    return figure_scene(figure, plot, LAYERS_ALL);
}

guint count_saying(const Scene *scene, Layer layer, const char *words)
{
    guint count = 0;
    for (guint i = 0; i < scene->marks[layer]->len; i++) {
        const Mark *mark = scene->marks[layer]->pdata[i];
        count += mark->kind == MARK_TEXT && strstr(mark->text.string, words);
    }
    return count;
}

GArray *vertices_of(const Scene *scene, const Plot *plot, Layer layer, guint index)
{
    const Mark *mark = scene->marks[layer]->pdata[index];
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
    for (guint i = 0; i < mark->items->len; i++) {
        Point point = plot_from_page(plot, g_array_index(mark->items, Vertex, i).point);
        g_array_append_val(points, point);
    }
    g_assert_cmpuint(points->len, >, 0);
    return points;
}

Rect extent_of_text(const Text *text)
{
    double width = text_width(text->string, text->font);
    double before = text->align == ALIGN_START ? 0 : text->align == ALIGN_END ? width : width / 2;
    double above = 0.75 * text->font.size, below = 0.15 * text->font.size;
    Rect upright = {-before, -above, width - before, below};
    Rect turned = {-above, before - width, below, before};
    return rect_shift(text->upward ? turned : upright, text->at);
}
