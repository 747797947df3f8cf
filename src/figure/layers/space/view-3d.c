/* Projects and draws the layers of a figure in space. */
#include "figure/layers/space/view-3d.h"

#include "figure/layers/proved/coloring.h"
#include "figure/layers/space/voxels.h"
#include "figure/simulate/trajectory.h"
#include "figure/view/ticks.h"

#define FURTHEST 4.0 /* what lies beyond this many half-sides of the cube is cut off */
#define MAX_BOXES 4000

#define TICK_GAP 50.0
#define LEAST_TICK_GAP 24.0
#define MOST_TICKS 6

typedef struct {
    double at[3];
} Vector;

typedef struct {
    const Drawing *drawing;
    int variables[3];
    Vector right, up, toward; /* the viewer's axes */
} Viewer;

typedef struct {
    Vector low, high;
    double depth;
    Style style;
} Block;

static Viewer viewer_of(const Drawing *drawing)
{
    const DisplaySettings *display = &drawing->figure->view.display;
    Axes axes = drawing->plot->view.axes;
    double a = display->turn.x * G_PI / 180;
    double e = display->turn.y * G_PI / 180;
    return (Viewer){drawing,
                    {axes.x, axes.y, display->z},
                    {{cos(a), sin(a), 0}},
                    {{-sin(a) * sin(e), cos(a) * sin(e), cos(e)}},
                    {{sin(a) * cos(e), -cos(a) * cos(e), sin(e)}}};
}

static double dot(Vector a, Vector b)
{
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static double into_cube(const Viewer *viewer, int axis, double value)
{
    Range range = viewer->drawing->figure->view.space[axis];
    return fmin(fmax(2 * (value - range.lo) / (range.hi - range.lo) - 1, -FURTHEST), FURTHEST);
}

static Point shadow_of(const Viewer *viewer, Vector point)
{
    return (Point){dot(point, viewer->right), dot(point, viewer->up)};
}

static Point to_page(const Viewer *viewer, Vector point)
{
    return plot_to_page(viewer->drawing->plot, shadow_of(viewer, point));
}

/* `sides` are on the three axes, in their order. */
static Block block_of(const Viewer *viewer, const Range *sides, Style style)
{
    Block block = {.style = style};
    for (int i = 0; i < 3; i++) {
        block.low.at[i] = into_cube(viewer, i, sides[i].lo);
        block.high.at[i] = into_cube(viewer, i, sides[i].hi);
    }
    block.depth = dot(block.low, viewer->toward) + dot(block.high, viewer->toward);
    return block;
}

/* The corners of the face across `axis` that is nearer to the viewer, or else further. */
static void find_face(const Viewer *viewer, const Block *block, int axis, bool is_near,
                      Point *corners)
{
    Vector corner = (viewer->toward.at[axis] > 0) == is_near ? block->high : block->low;
    int u = (axis + 1) % 3;
    int v = (axis + 2) % 3;
    for (int i = 0; i < 4; i++) {
        corner.at[u] = i == 1 || i == 2 ? block->high.at[u] : block->low.at[u];
        corner.at[v] = i >= 2 ? block->high.at[v] : block->low.at[v];
        corners[i] = to_page(viewer, corner);
    }
}

static guint32 blend(guint32 rgb, guint32 paper, double share)
{
    guint32 mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |=
            (guint32)lround(share * (rgb >> shift & 0xff) + (1 - share) * (paper >> shift & 0xff))
            << shift;
    return mixed;
}

static void draw_block(const Viewer *viewer, const Block *block, Layer layer)
{
    static const double shades[] = {0.7, 0.48, 0.26};
    const Drawing *drawing = viewer->drawing;
    for (int axis = 0; axis < 3; axis++) {
        Point corners[4];
        find_face(viewer, block, axis, true, corners);
        Style style = block->style;
        if (layer != LAYER_INITIAL)
            style.fill = (Color){
                blend(style.fill.rgb, drawing->figure->page.palette->paper, shades[axis]), 1};
        mark_add_polygon(scene_add_lines(drawing->scene, layer, style), corners, 4);
    }
}

static void ring_block(const Viewer *viewer, const Block *block, Layer layer)
{
    Rect extent = RECT_EMPTY;
    for (int corner = 0; corner < 8; corner++) {
        Vector point;
        for (int i = 0; i < 3; i++)
            point.at[i] = (corner >> i & 1 ? block->high : block->low).at[i];
        extent = rect_join(extent, rect_around(to_page(viewer, point), 0));
    }
    draw_ring_if_tiny(viewer->drawing, layer, block->style.stroke, extent);
    if (MAX(rect_width(extent), rect_height(extent)) < 1)
        draw_rect(viewer->drawing, layer, block->style, extent);
}

static Block block_of_box(const Viewer *viewer, const Range *box, Style style)
{
    const int *v = viewer->variables;
    return block_of(viewer, (Range[]){box[v[0]], box[v[1]], box[v[2]]}, style);
}

static void gather(const Viewer *viewer, Layer layer, guint index, GArray *blocks)
{
    const Figure *figure = viewer->drawing->figure;
    const Slice *slice = figure_get_slice(figure, index);
    const Boxes *boxes = layer == LAYER_FILLER ? &slice->filler : &slice->boxes;
    guint n = figure->data.problem->n_variables;
    if (boxes->count > MAX_BOXES) {
        g_autoptr(GArray) voxels = voxels_around(boxes, n, viewer->variables, slice->hull);
        for (guint i = 0; i < voxels->len; i += 3) {
            Block block = block_of(viewer, &g_array_index(voxels, Range, i),
                                   palette_style(figure->page.palette, layer, index));
            block.style.stroke.rgb =
                blend(block.style.stroke.rgb, figure->page.palette->paper, 0.6);
            g_array_append_val(blocks, block);
        }
        return;
    }
    guint cell = 0;
    for (gsize i = 0; i < boxes->count; i++) {
        while (layer == LAYER_BOXES && i >= slice->cell_starts[cell + 1])
            cell++;
        guint color = layer == LAYER_BOXES ? coloring_of_box(figure, index, cell, i) : 0;
        Block block = block_of_box(viewer, &boxes->ranges[i * n],
                                   palette_style(figure->page.palette, layer, color));
        block.style.width = 0.5;
        g_array_append_val(blocks, block);
    }
}

static int compare_depths(gconstpointer a, gconstpointer b)
{
    double difference = ((const Block *)a)->depth - ((const Block *)b)->depth;
    return (difference > 0) - (difference < 0);
}

static void draw_sorted(const Drawing *drawing, Layer layer)
{
    Viewer viewer = viewer_of(drawing);
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(Block));
    for (guint s = 0; s < figure_count_slices(drawing->figure); s++)
        gather(&viewer, layer, s, blocks);
    g_array_sort(blocks, compare_depths);
    for (guint i = 0; i < blocks->len; i++)
        draw_block(&viewer, &g_array_index(blocks, Block, i), layer);
}

/* The boxes around the filler would hide it. */
void draw_filler_3d(const Drawing *drawing)
{
    if (!(drawing->figure->view.layers & LAYER_BIT(LAYER_BOXES)))
        draw_sorted(drawing, LAYER_FILLER);
}

void draw_boxes_3d(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Viewer viewer = viewer_of(drawing);
    draw_sorted(drawing, LAYER_BOXES);
    for (guint s = 0; s < figure_count_slices(figure); s++) {
        Block hull = block_of_box(&viewer, figure_get_slice(figure, s)->hull,
                                  palette_style(figure->page.palette, LAYER_BOXES, s));
        ring_block(&viewer, &hull, LAYER_BOXES);
    }
}

void draw_initial_3d(const Drawing *drawing)
{
    Viewer viewer = viewer_of(drawing);
    Range sides[3];
    for (int i = 0; i < 3; i++) {
        sides[i] = figure_initial_box(drawing->figure, (Axes){viewer.variables[i], AXIS_TIME}).x;
        if (fabs(into_cube(&viewer, i, sides[i].lo)) > 1.5)
            return;
    }
    Block block =
        block_of(&viewer, sides, palette_style(drawing->figure->page.palette, LAYER_INITIAL, 0));
    draw_block(&viewer, &block, LAYER_INITIAL);
    ring_block(&viewer, &block, LAYER_INITIAL);
}

/* The solution from the centre of the initial box, as far as it lies in the cube. */
void draw_trajectories_3d(const Drawing *drawing)
{
    Viewer viewer = viewer_of(drawing);
    Problem *problem = drawing->figure->data.problem;
    Particle start = particle_at_centre(problem);
    double time = figure_field_time(drawing->figure);
    g_auto(Trajectory) plan = trajectory_follow(problem, drawing->plot->view.axes, start, time);
    g_auto(Trajectory) height =
        trajectory_follow(problem, (Axes){AXIS_TIME, viewer.variables[2]}, start, time);

    for (guint i = 0; i < plan.points->len; i++) {
        Point *point = &g_array_index(plan.points, Point, i);
        Vector at = {{into_cube(&viewer, 0, point->x), into_cube(&viewer, 1, point->y),
                      into_cube(&viewer, 2, g_array_index(height.points, Point, i).y)}};
        bool is_inside = fmax(fmax(fabs(at.at[0]), fabs(at.at[1])), fabs(at.at[2])) <= 1;
        *point = is_inside ? shadow_of(&viewer, at) : (Point){NAN, NAN};
    }
    mark_add_curve(draw_lines(drawing, LAYER_TRAJECTORIES), drawing->plot, plan.points);
}

/* The three walls behind the data. */
void draw_paper_3d(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Viewer viewer = viewer_of(drawing);
    Block cube = {.low = {{-1, -1, -1}}, .high = {{1, 1, 1}}};
    Mark *edges = scene_add_lines(drawing->scene, LAYER_PAPER,
                                  style_tinted(figure->page.palette->field, 0, 1, 1));
    for (int axis = 0; axis < 3; axis++) {
        Point corners[4];
        find_face(&viewer, &cube, axis, false, corners);
        for (int i = 0; i < 4; i++) {
            Point from = corners[i];
            Point to = corners[(i + 1) % 4];
            if (segment_clip(&from, &to, drawing->plot->frame))
                mark_add_segment(edges, from, to);
        }
    }
}

/* A point `along` an axis, `out` times as far from it as the outer edge that carries its labels. */
static Point beside_edge(const Viewer *viewer, int axis, double along, double out)
{
    Vector point;
    for (int i = 0; i < 2; i++)
        point.at[i] = -copysign(out, axis == 2 ? viewer->right.at[i] : -viewer->toward.at[i]);
    point.at[2] = -copysign(1 + (out - 1) / 2, viewer->toward.at[2]);
    point.at[axis] = along;
    return to_page(viewer, point);
}

static void add_label(const Drawing *drawing, const char *label, Point at, Font font, guint32 rgb)
{
    if (rect_contains(rect_grow(drawing->plot->frame, 16), at))
        scene_add_text(drawing->scene, LAYER_AXES, (Color){rgb, 1},
                       (Text){label, {at.x, at.y + 4}, font, ALIGN_MIDDLE, false});
}

void draw_axes_3d(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Viewer viewer = viewer_of(drawing);
    for (int axis = 0; axis < 3; axis++) {
        Point low = beside_edge(&viewer, axis, -1, 1);
        Point high = beside_edge(&viewer, axis, 1, 1);
        double length = hypot(high.x - low.x, high.y - low.y);
        Ticks ticks = ticks_along(figure->view.space[axis], length,
                                  fmax(TICK_GAP, length / MOST_TICKS), LEAST_TICK_GAP);
        for (guint i = 0; length > 80 && i < ticks.count; i++) {
            double along = into_cube(&viewer, axis, ticks_get(ticks, i));
            g_autofree char *label = round_label(ticks_get(ticks, i), ticks.step);
            if (fabs(along) < 0.92)
                add_label(drawing, label, beside_edge(&viewer, axis, along, 1.14),
                          (Font){.size = 12.5}, figure->page.palette->faint_ink);
        }
        add_label(drawing, axis_name(figure->data.problem, viewer.variables[axis]),
                  beside_edge(&viewer, axis, 0, 1.38), (Font){.size = 15, .italic = true},
                  figure->page.palette->ink);
    }
}
