/* Draws a dot and a label for each equilibrium: full if it attracts, and hollow if not. */
#include "figure/layers/proved/equilibria.h"

#include <glib/gi18n-lib.h>

#include "figure/data/equilibria.h"
#include "figure/layers/clutter.h"
#include "figure/layers/simulated/field.h"
#include "figure/scene/strokes.h"

#define DOT_RADIUS 4.5
#define MAX_LABELS 16            /* more would be a thicket */
#define MAX_ANCHORS 12           /* the points of an undecided place that its label is tried at */
#define PHASE_LINE_INSET 14.0    /* from the end of the time axis */
#define LINE_LABEL_DISTANCE 70.0 /* from the phase line, to clear the last cover */
#define LEAST_ARROW_ROOM 22.0

typedef struct {
    const Drawing *drawing;
    Equilibria all;
    Clutter *clutter;
    bool is_line; /* one axis is time */
} Portrait;

bool can_draw_equilibria(const Figure *figure)
{
    return equilibria_fit_axes(figure->data.problem, figure->view.region.axes);
}

static Rect place(const Portrait *portrait, const StateBox *box)
{
    const Plot *plot = portrait->drawing->plot;
    return plot_place(plot, view_of_states(plot->view, box));
}

static Point onto_phase_line(const Plot *plot, Point at)
{
    if (plot->view.axes.x == AXIS_TIME)
        at.x = plot->frame.right - PHASE_LINE_INSET;
    if (plot->view.axes.y == AXIS_TIME)
        at.y = plot->frame.top + PHASE_LINE_INSET;
    return at;
}

static Point find_dot(const Portrait *portrait, const StateBox *box)
{
    Rect rect = place(portrait, box);
    rect_clip(&rect, portrait->drawing->plot->frame);
    return onto_phase_line(portrait->drawing->plot, rect_centre(rect));
}

static bool attracts(EquilibriumType type)
{
    return type == EQUILIBRIUM_STABLE || type == EQUILIBRIUM_STABLE_NODE ||
           type == EQUILIBRIUM_STABLE_SPIRAL;
}

/* The range that it takes with the parameters; and against time, its constant solution. */
static void draw_extent(const Portrait *portrait, const Equilibrium *equilibrium)
{
    const Drawing *drawing = portrait->drawing;
    guint32 color = drawing->figure->page.palette->equilibria;
    Rect rect = place(portrait, &equilibrium->position);
    if ((portrait->is_line ? fmin : fmax)(rect_width(rect), rect_height(rect)) > 2) {
        draw_rect(drawing, LAYER_EQUILIBRIA, style_tinted(color, 0.15, 1, 0.8), rect);
    } else if (portrait->is_line) {
        Mark *level =
            scene_add_lines(drawing->scene, LAYER_EQUILIBRIA, style_tinted(color, 0, 1, 1));
        mark_add_segment(level, (Point){rect.left, rect.top}, (Point){rect.right, rect.bottom});
        if (!attracts(equilibrium->type))
            mark_dash(level);
    }
}

/* A saddle has a cross in it, and one whose stability is undecided a speck. */
static void draw_dot(const Drawing *drawing, Point at, EquilibriumType type)
{
    Mark *dot = draw_lines(drawing, LAYER_EQUILIBRIA);
    if (!attracts(type))
        dot->style.fill.rgb = drawing->figure->page.palette->paper;
    mark_add_ellipse(dot, at, (Point){DOT_RADIUS, DOT_RADIUS});
    if (type == EQUILIBRIUM_CENTRE_OR_SPIRAL || type == EQUILIBRIUM_UNTYPED)
        mark_add_ellipse(dot, at, (Point){0.7, 0.7});
    for (int slope = -1; type == EQUILIBRIUM_SADDLE && slope <= 1; slope += 2) {
        Point arm = {DOT_RADIUS / G_SQRT2, slope * DOT_RADIUS / G_SQRT2};
        mark_add_segment(dot, point_step(at, arm, -1), point_step(at, arm, 1));
    }
}

static bool is_small(const Portrait *portrait, const Undecided *undecided)
{
    Rect rect = place(portrait, &undecided->hull);
    return (portrait->is_line ? fmin : fmax)(rect_width(rect), rect_height(rect)) < 2 * DOT_RADIUS;
}

/* A grey diamond; or else its boxes, in a tint that no nullcline has. */
static void draw_undecided(const Portrait *portrait, const Undecided *undecided)
{
    const Drawing *drawing = portrait->drawing;
    const Palette *palette = drawing->figure->page.palette;
    if (is_small(portrait, undecided)) {
        Point at = find_dot(portrait, &undecided->hull);
        double reach = DOT_RADIUS + 1;
        Point corners[] = {
            {at.x - reach, at.y}, {at.x, at.y - reach}, {at.x + reach, at.y}, {at.x, at.y + reach}};
        Style style = {{palette->paper, 1}, {palette->faint_ink, 1}, 1.6};
        mark_add_polygon(scene_add_lines(drawing->scene, LAYER_EQUILIBRIA, style), corners, 4);
        return;
    }
    g_autoptr(Merger) merger = drawing_new_merger(drawing);
    for (guint i = 0; i < undecided->boxes->len; i++)
        merger_add(merger,
                   rect_grow(place(portrait, &g_array_index(undecided->boxes, StateBox, i)), 1));
    draw_merged(drawing, LAYER_EQUILIBRIA, style_tinted(palette->equilibria, 0.25, 0, 0), merger);
}

static int compare_lows(gconstpointer a, gconstpointer b)
{
    double first = ((const Range *)a)->lo, second = ((const Range *)b)->lo;
    return (first > second) - (first < second);
}

/* The ends of the phase line and all that may be an equilibrium on it, in their order. */
static GArray *list_stops(const Portrait *portrait, Range line)
{
    GArray *stops = g_array_new(FALSE, FALSE, sizeof(Range));
    g_array_append_vals(stops, (Range[]){{-INFINITY, line.lo}, {line.hi, INFINITY}}, 2);
    for (guint i = 0; i < portrait->all.found->len; i++)
        g_array_append_vals(stops,
                            g_array_index(portrait->all.found, Equilibrium, i).position.sides, 1);
    for (guint i = 0; i < portrait->all.undecided->len; i++)
        g_array_append_vals(stops, g_array_index(portrait->all.undecided, Undecided, i).hull.sides,
                            1);
    g_array_sort(stops, compare_lows);
    return stops;
}

static Point on_phase_line(const Plot *plot, double value)
{
    return onto_phase_line(plot, plot_to_page(plot, (Point){value, value}));
}

/* Between two stops the rate keeps one sign. */
static void draw_phase_line(const Portrait *portrait)
{
    const Drawing *drawing = portrait->drawing;
    const Plot *plot = drawing->plot;
    bool is_upright = plot->view.axes.x == AXIS_TIME;
    Range line = is_upright ? plot->view.y : plot->view.x;
    Mark *mark = draw_lines(drawing, LAYER_EQUILIBRIA);
    mark->style.width = 1.2;
    mark_add_segment(mark, on_phase_line(plot, line.lo), on_phase_line(plot, line.hi));

    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->data.problem);
    g_autoptr(GArray) stops = list_stops(portrait, line);
    for (guint i = 1; i < stops->len; i++) {
        Range gap = {g_array_index(stops, Range, i - 1).hi, g_array_index(stops, Range, i).lo};
        Point at = on_phase_line(plot, range_middle(gap)), velocity;
        if (gap.lo < gap.hi &&
            point_distance(on_phase_line(plot, gap.lo), on_phase_line(plot, gap.hi)) >
                LEAST_ARROW_ROOM &&
            page_velocity(drawing, simulator, at, &velocity))
            mark_add_arrowhead(mark, at,
                               is_upright ? (Point){0, copysign(1, velocity.y)}
                                          : (Point){copysign(1, velocity.x), 0});
    }
}

static void label_undecided(const Portrait *portrait, const Undecided *undecided)
{
    const GArray *boxes = undecided->boxes;
    Point anchors[MAX_ANCHORS];
    for (guint i = 0; i < MAX_ANCHORS; i++)
        anchors[i] = find_dot(
            portrait, &g_array_index(boxes, StateBox,
                                     (boxes->len / 2 + i * boxes->len / MAX_ANCHORS) % boxes->len));
    draw_label(portrait->drawing, LAYER_EQUILIBRIA, portrait->clutter,
               undecided->doubt == DOUBT_UNDEFINED ? _("undecided: pole or edge") : _("undecided"),
               portrait->drawing->figure->page.palette->faint_ink, anchors, MAX_ANCHORS);
}

static void draw_labels(const Portrait *portrait)
{
    const Drawing *drawing = portrait->drawing;
    const GArray *found = portrait->all.found, *undecided = portrait->all.undecided;
    clutter_add_scene(portrait->clutter, drawing->scene);
    for (guint i = 0; found->len <= MAX_LABELS && i < found->len; i++) {
        const Equilibrium *equilibrium = &g_array_index(found, Equilibrium, i);
        Point at = find_dot(portrait, &equilibrium->position);
        Point middle = rect_centre(place(portrait, &equilibrium->position));
        Point anchors[] = {at, point_step(at, point_heading(at, middle), LINE_LABEL_DISTANCE)};
        draw_label(drawing, LAYER_EQUILIBRIA, portrait->clutter,
                   equilibrium_label(equilibrium, portrait->is_line ? 1 : 2),
                   drawing->figure->page.palette->equilibria, anchors, portrait->is_line ? 2 : 1);
    }
    for (guint i = 0; i < MIN(undecided->len, MAX_LABELS); i++)
        label_undecided(portrait, &g_array_index(undecided, Undecided, i));
}

void draw_equilibria(const Drawing *drawing)
{
    View view = drawing->plot->view;
    g_auto(Equilibria) all = equilibria_in_view(drawing->figure->data.problem, view);
    g_autofree Clutter *clutter = clutter_new(drawing->figure, drawing->plot);
    Portrait portrait = {drawing, all, clutter,
                         view.axes.x == AXIS_TIME || view.axes.y == AXIS_TIME};
    if (portrait.is_line)
        draw_phase_line(&portrait);
    for (guint i = 0; i < all.undecided->len; i++)
        draw_undecided(&portrait, &g_array_index(all.undecided, Undecided, i));
    for (guint i = 0; i < all.found->len; i++) {
        const Equilibrium *equilibrium = &g_array_index(all.found, Equilibrium, i);
        draw_extent(&portrait, equilibrium);
        draw_dot(drawing, find_dot(&portrait, &equilibrium->position), equilibrium->type);
    }
    draw_labels(&portrait);
}
