/* What lies under the pointer, and the edits that several kinds of input make. */
#include "app/input/input.h"

#include "app/canvas/box-lookup.h"
#include "app/session/portrait.h"
#include "figure/data/claims.h"
#include "figure/layers/visibility.h"
#include "figure/view/ticks.h"

/* No second trajectory starts within so many pixels of one, as from a double click. */
#define SAME_SEED 4.0

Problem *input_get_problem(const Input *input)
{
    EcSession *session = ec_document_get_session(input->document);
    return ec_session_get_error(session) ? NULL : ec_session_get_problem(session);
}

Figure input_get_figure(const Input *input)
{
    Figure figure = *ec_canvas_get_figure(input->canvas);
    figure.data.problem = input_get_problem(input);
    return figure;
}

bool input_can_edit_at(const Input *input, Point pointer)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    return figure && input_get_problem(input) && !origin_is_set(&figure->view.origin) &&
           rect_contains(ec_canvas_get_plot(input->canvas)->frame, pointer);
}

DisplayPart input_part_at(const Input *input, Point pointer)
{
    return display_part_at(ec_canvas_get_figure(input->canvas), ec_canvas_get_plot(input->canvas),
                           pointer);
}

Point input_to_page(const Input *input, double x, double y)
{
    double magnification = ec_canvas_get_magnification(input->canvas);
    return (Point){x / magnification, y / magnification};
}

void input_edit(const Input *input, char *text)
{
    ec_document_edit(input->document, text);
    g_free(text);
}

void input_begin(Input *input)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    input->plot = *ec_canvas_get_plot(input->canvas);
    input->part = input_part_at(input, input->start);
    input->grip = input_grip_at(input, input->start);
    input->view = figure->view;
    input->view.display = display_with_fixed_panel(figure, &input->plot);
    g_clear_pointer(&input->problem, problem_unref);
    input->problem = problem_ref(input_get_problem(input));
}

void input_drag_box(const Input *input, Grip grip, Point from, Point to)
{
    g_autofree char *text = drag_box(input->problem, &input->plot, grip, from, to);
    input_edit(input, portrait_suits(input->problem)
                          ? portrait_keep_landmarks(text, input->view.layers)
                          : g_steal_pointer(&text));
}

guint input_box_at(const Input *input, Point pointer)
{
    if (!input_can_edit_at(input, pointer) || input_part_at(input, pointer) > PART_LENS)
        return FOCUS_NONE;
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    return figure->view.layers & LAYER_BIT(LAYER_BOXES)
               ? box_lookup_at(figure->data.result, ec_canvas_get_plot(input->canvas), pointer)
               : FOCUS_NONE;
}

Grip input_grip_at(const Input *input, Point pointer)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    if (!(figure->view.layers & LAYER_BIT(LAYER_INITIAL)))
        return GRIP_NONE;
    return grip_at(figure->data.problem, ec_canvas_get_plot(input->canvas), pointer);
}

static double measure_area(const Plot *plot, View box)
{
    Rect rect = plot_place_visibly(plot, box);
    return (rect_width(rect) + 1) * (rect_height(rect) + 1);
}

guint input_claim_at(const Input *input, Point pointer, Grip *grip)
{
    if (!input_can_edit_at(input, pointer) || input_part_at(input, pointer) > PART_LENS ||
        !(ec_canvas_get_figure(input->canvas)->view.layers & LAYER_BIT(LAYER_CLAIMS)))
        return NO_CLAIM;
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    const Problem *problem = input_get_problem(input);
    Grip held;
    guint claim = claim_grip_at(problem, plot, pointer, &held);
    View box;
    if (claim == NO_CLAIM ||
        (input_grip_at(input, pointer) != GRIP_NONE &&
         claim_find_box(problem, &problem->claims[claim], plot->view.axes, &box) &&
         measure_area(plot, view_of_initial_box(plot->view.axes, problem)) <=
             measure_area(plot, box)))
        return NO_CLAIM;
    *grip = held;
    return claim;
}

static bool has_seed_at(const Input *input, Point at)
{
    const DisplaySettings *display = &ec_canvas_get_figure(input->canvas)->view.display;
    for (guint i = 0; i < display->n_seeds; i++)
        if (rect_contains(rect_around(at, SAME_SEED),
                          plot_to_page(ec_canvas_get_plot(input->canvas), display->seeds[i])))
            return true;
    return false;
}

void input_add_trajectory(const Input *input, Point at)
{
    if (!input_can_edit_at(input, at) || input_part_at(input, at) > PART_LENS ||
        has_seed_at(input, at))
        return;
    g_autofree char *text =
        display_add_seed(input_get_problem(input)->text, ec_canvas_get_plot(input->canvas), at);
    bool is_shown =
        ec_canvas_get_figure(input->canvas)->view.layers & LAYER_BIT(LAYER_TRAJECTORIES);
    input_edit(input,
               is_shown ? g_strdup(text) : settings_set_layer(text, LAYER_TRAJECTORIES, true));
}

static const char *cursor_name(const Input *input)
{
    static const char *const by_grip[] = {
        [GRIP_NONE] = "crosshair",
        [GRIP_LEFT] = "w-resize",
        [GRIP_RIGHT] = "e-resize",
        [GRIP_TOP] = "n-resize",
        [GRIP_BOTTOM] = "s-resize",
        [GRIP_LEFT | GRIP_TOP] = "nw-resize",
        [GRIP_RIGHT | GRIP_TOP] = "ne-resize",
        [GRIP_LEFT | GRIP_BOTTOM] = "sw-resize",
        [GRIP_RIGHT | GRIP_BOTTOM] = "se-resize",
        [GRIP_BODY] = "move",
    };
    if (input->drag >= DRAG_VIEW)
        return input->drag == DRAG_VIEW || input->part ? "grabbing" : by_grip[input->grip];
    if (input->space_is_down)
        return "grab";
    if (!input_can_edit_at(input, input->pointer))
        return "default";
    if (!input_part_at(input, input->pointer) &&
        ec_equilibrium_cards_has_at(input->cards, input->canvas, input->pointer))
        return "pointer";
    Grip grip = input_grip_at(input, input->pointer);
    input_claim_at(input, input->pointer, &grip);
    return input_part_at(input, input->pointer) ? "grab" : by_grip[grip];
}

static char *describe_pointer(const Input *input)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || !rect_contains(plot->frame, input->pointer) ||
        input_part_at(input, input->pointer) > PART_LENS)
        return g_strdup("");

    const Figure *figure = ec_canvas_get_figure(input->canvas);
    const char *offset = origin_is_set(&figure->view.origin) ? "Δ" : "";
    View view = plot->view;
    Point value = plot_from_page(plot, input->pointer);
    g_autofree char *x =
        round_label(value.x, round_step((view.x.hi - view.x.lo) / rect_width(plot->frame)));
    g_autofree char *y =
        round_label(value.y, round_step((view.y.hi - view.y.lo) / rect_height(plot->frame)));
    return g_strdup_printf("%s%s = %s   %s%s = %s", offset,
                           axis_name(figure->data.problem, view.axes.x), x, offset,
                           axis_name(figure->data.problem, view.axes.y), y);
}

void input_show_pointer(const Input *input)
{
    GtkWidget *widget = GTK_WIDGET(input->canvas);
    GdkCursor *cursor = gtk_widget_get_cursor(widget);
    const char *name = cursor_name(input);
    if (!cursor || g_strcmp0(gdk_cursor_get_name(cursor), name) != 0)
        gtk_widget_set_cursor_from_name(widget, name);

    g_autofree char *text = describe_pointer(input);
    g_signal_emit_by_name(input->canvas, "pointer-moved", text);
}

gpointer input_add_controller(Input *input, gpointer controller)
{
    gtk_widget_add_controller(GTK_WIDGET(input->canvas), controller);
    return controller;
}
