/* Weighs the squares of a grid by what lies on them, and finds light places. */
#include "figure/layers/clutter.h"

#include "figure/scene/paint.h"

/* Of a longer list, evenly spread boxes stand for all. */
#define MAX_BOXES 4000

/* A box counts with this much around it, which is about the ring of a tiny one. */
#define BOX_MARGIN 6.0

#define LABEL_HEIGHT 15.0
#define LABEL_PADDING 2.0
#define LABEL_DISTANCE 7.0
#define LEAST_LABELLED 200.0 /* the width of a plot; in a thumbnail, labels would hide it all */

static const Font label_font = {.size = 12.5};

typedef struct {
    int left, top, right, bottom; /* all included */
} Squares;

static int locate(double value, double low, double high)
{
    return (int)fmin((value - low) / (high - low) * CLUTTER_SIDE, CLUTTER_SIDE - 1);
}

static Squares find_squares(const Clutter *clutter, Rect rect)
{
    Rect frame = clutter->frame;
    if (!rect_clip(&rect, frame))
        return (Squares){0, 0, -1, -1};
    return (Squares){
        locate(rect.left, frame.left, frame.right), locate(rect.top, frame.top, frame.bottom),
        locate(rect.right, frame.left, frame.right), locate(rect.bottom, frame.top, frame.bottom)};
}

void clutter_add(Clutter *clutter, Rect rect, float weight)
{
    Squares squares = find_squares(clutter, rect);
    for (int row = squares.top; row <= squares.bottom; row++)
        for (int column = squares.left; column <= squares.right; column++)
            clutter->weights[row][column] = MAX(clutter->weights[row][column], weight);
}

static void add_boxes(Clutter *clutter, const Plot *plot, const Boxes *boxes, guint n, double time)
{
    for (gsize i = 0; i < boxes->count; i += boxes->count / MAX_BOXES + 1) {
        View box = view_of_box(plot->view.axes, &boxes->ranges[i * n], (Range){time, time});
        clutter_add(clutter, rect_grow(plot_place(plot, box), BOX_MARGIN), WEIGHT_BOX);
    }
}

Clutter *clutter_new(const Figure *figure, const Plot *plot)
{
    Clutter *clutter = g_new0(Clutter, 1);
    clutter->frame = plot->frame;
    if (figure->view.display.is_3d || origin_is_set(&figure->view.origin))
        return clutter;
    Rect initial = plot_place(plot, figure_initial_box(figure, plot->view.axes));
    clutter_add(clutter, rect_grow(initial, BOX_MARGIN), WEIGHT_BOX);

    /* Against time, the last cover has a known place even before it is computed. */
    double total = figure->data.problem->times[0].nearest;
    if (plot->view.axes.x == AXIS_TIME)
        clutter_add(clutter,
                    plot_place_visibly(plot, (View){plot->view.axes, {total, total}, plot->view.y}),
                    WEIGHT_CURVE);
    for (guint i = 0; i < figure_count_slices(figure); i++) {
        const Slice *slice = figure_get_slice(figure, i);
        add_boxes(clutter, plot, &slice->boxes, figure->data.problem->n_variables, slice->time);
        add_boxes(clutter, plot, &slice->filler, figure->data.problem->n_variables, slice->time);
    }
    return clutter;
}

static void add_mark(Clutter *clutter, const Mark *mark, float weight)
{
    if (mark->kind == MARK_TEXT) {
        Point at = mark->text.at;
        clutter_add(clutter,
                    (Rect){at.x, at.y - mark->text.font.size,
                           at.x + text_width(mark->text.string, mark->text.font), at.y},
                    WEIGHT_LABEL);
    }
    for (guint i = 0; mark->kind == MARK_LINES && i < mark->items->len; i++)
        clutter_add(clutter, rect_around(g_array_index(mark->items, Vertex, i).point, 0), weight);
}

void clutter_add_scene(Clutter *clutter, const Scene *scene)
{
    const Layers evenly_spread = LAYER_BIT(LAYER_FIELD) | LAYER_BIT(LAYER_STREAMLINES);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        bool is_simulated = LAYER_BIT(layer) & LAYERS_SIMULATED;
        if (LAYER_BIT(layer) & LAYERS_CLIPPED & ~evenly_spread)
            for (guint i = 0; i < scene->marks[layer]->len; i++)
                add_mark(clutter, scene->marks[layer]->pdata[i],
                         is_simulated ? WEIGHT_CURVE : WEIGHT_BOX);
    }
}

double clutter_under(const Clutter *clutter, Rect rect)
{
    double sum = rect_equal(rect_join(rect, clutter->frame), clutter->frame) ? 0 : WEIGHT_LABEL;
    Squares squares = find_squares(clutter, rect);
    for (int row = squares.top; row <= squares.bottom; row++)
        for (int column = squares.left; column <= squares.right; column++)
            sum += clutter->weights[row][column];
    return sum;
}

Point clutter_find_corner(const Clutter *clutter, Rect room, Point size)
{
    static const Point corners[] = {{1, 0}, {0, 0}, {1, 1}, {0, 1}};
    Point best = corners[0];
    for (gsize i = 1; i < G_N_ELEMENTS(corners); i++)
        if (clutter_under(clutter, rect_place(room, size, corners[i])) <
            clutter_under(clutter, rect_place(room, size, best)))
            best = corners[i];
    return best;
}

/* Returns RECT_EMPTY if every place hides a label. */
static Rect place_label(const Clutter *clutter, Point size, const Point *points, guint count)
{
    static const Point sides[] = {{1, 0},   {0, 0},   {1, 1},   {0, 1},
                                  {1, 0.5}, {0, 0.5}, {0.5, 0}, {0.5, 1}};
    Rect best = RECT_EMPTY;
    double least = WEIGHT_LABEL;
    for (gsize i = 0; i < count * G_N_ELEMENTS(sides); i++) {
        Rect near = rect_around(points[i / G_N_ELEMENTS(sides)], LABEL_DISTANCE);
        Rect room = {near.left - size.x, near.top - size.y, near.right + size.x,
                     near.bottom + size.y};
        Rect place = rect_place(room, size, sides[i % G_N_ELEMENTS(sides)]);
        double hidden = clutter_under(clutter, place);
        if (hidden < least) {
            least = hidden;
            best = place;
        }
    }
    return best;
}

void draw_label(const Drawing *drawing, Layer layer, Clutter *clutter, const char *label,
                guint32 rgb, const Point *points, guint count)
{
    Point size = {text_width(label, label_font) + 2 * LABEL_PADDING, LABEL_HEIGHT};
    Rect place = place_label(clutter, size, points, count);
    if (rect_equal(place, RECT_EMPTY) || rect_width(clutter->frame) < LEAST_LABELLED)
        return;
    clutter_add(clutter, place, WEIGHT_LABEL);
    draw_rect(drawing, layer, (Style){.fill = {drawing->figure->page.palette->paper, 0.85}}, place);
    scene_add_text(drawing->scene, layer, (Color){rgb, 1},
                   (Text){.string = label,
                          .at = {place.left + LABEL_PADDING, place.bottom - 3.5},
                          .font = label_font});
}
