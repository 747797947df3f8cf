/* Turns the events of a canvas into moves, picks and edits. */
#include "app/canvas/canvas-input.h"

#include <math.h>

#include "app/canvas/box-lookup.h"
#include "app/drag/box-drag.h"
#include "app/drag/display-drag.h"
#include "figure/layers/visibility.h"
#include "figure/simulate/trajectory.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"

#define DRAG_THRESHOLD 4.0 /* a click that slips by fewer pixels leaves the box alone */
#define WHEEL_ZOOM 1.25    /* for each notch */
#define PIXELS_PER_NOTCH 25.0
#define KEY_PAN 40.0
#define KEY_NUDGE 5.0

/* In a larger cover, finding a box and its piece costs too much to do on every move. */
#define MAX_HOVERED_BOXES 200000

typedef enum {
    DRAG_NONE,
    DRAG_VIEW,
    DRAG_PRESSED, /* not yet past the threshold */
    DRAG_EDIT,
} DragKind;

typedef struct {
    EcCanvas *canvas;
    EcDocument *document;
    Point pointer;
    bool space_is_down;
    double pinch_scale;

    /* The drag under way, and how things stood when it began. */
    DragKind drag;
    DisplayPart part; /* comes before the grip */
    Grip grip;
    DisplaySettings display;
    Point start;
    Plot plot;
    Problem *problem;
} Input;

/* NULL if the text has an error: the box on the screen is then not the text's. */
static Problem *editable_problem(const Input *input)
{
    EcSession *session = ec_document_get_session(input->document);
    return ec_session_get_error(session) ? NULL : ec_session_get_problem(session);
}

/* The canvas's figure, but of the document's own text: a canvas for comparing shows another. */
static Figure editable_figure(const Input *input)
{
    Figure figure = *ec_canvas_get_figure(input->canvas);
    figure.data.problem = editable_problem(input);
    return figure;
}

/* Offsets from an origin are no coordinates for a model. */
static bool can_edit_at(const Input *input, Point pointer)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    return figure && editable_problem(input) && !origin_is_set(&figure->view.origin) &&
           rect_contains(ec_canvas_get_plot(input->canvas)->frame, pointer);
}

static DisplayPart display_part_under(const Input *input, Point pointer)
{
    return display_part_at(ec_canvas_get_figure(input->canvas), ec_canvas_get_plot(input->canvas),
                           pointer);
}

static Point to_page(const Input *input, double x, double y)
{
    double magnification = ec_canvas_get_magnification(input->canvas);
    return (Point){x / magnification, y / magnification};
}

/* Takes the text. */
static void edit(const Input *input, char *text)
{
    ec_document_edit(input->document, text);
    g_free(text);
}

static guint box_under(const Input *input, Point pointer)
{
    if (!can_edit_at(input, pointer) || display_part_under(input, pointer) > PART_LENS)
        return FOCUS_NONE;
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    return figure->view.layers & LAYER_BIT(LAYER_BOXES)
               ? box_lookup_at(figure->data.result, ec_canvas_get_plot(input->canvas), pointer)
               : FOCUS_NONE;
}

static Grip grip_under(const Input *input, Point pointer)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    if (!(figure->view.layers & LAYER_BIT(LAYER_INITIAL)))
        return GRIP_NONE;
    return grip_at(figure->data.problem, ec_canvas_get_plot(input->canvas), pointer);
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
    if (input->drag != DRAG_NONE)
        return input->drag == DRAG_VIEW || input->part ? "grabbing" : by_grip[input->grip];
    if (input->space_is_down)
        return "grab";
    if (!can_edit_at(input, input->pointer))
        return "default";
    return display_part_under(input, input->pointer) ? "grab"
                                                     : by_grip[grip_under(input, input->pointer)];
}

static char *describe_pointer(const Input *input)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || !rect_contains(plot->frame, input->pointer) ||
        display_part_under(input, input->pointer) > PART_LENS)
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

static void show_pointer(const Input *input)
{
    GtkWidget *widget = GTK_WIDGET(input->canvas);
    GdkCursor *cursor = gtk_widget_get_cursor(widget);
    const char *name = cursor_name(input);
    if (!cursor || g_strcmp0(gdk_cursor_get_name(cursor), name) != 0)
        gtk_widget_set_cursor_from_name(widget, name);

    g_autofree char *text = describe_pointer(input);
    g_signal_emit_by_name(input->canvas, "pointer-moved", text);
}

static bool can_hover(const Input *input)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    return input->drag == DRAG_NONE && figure && figure_count_slices(figure) > 0 &&
           figure_get_slice(figure, 0)->boxes.count <= MAX_HOVERED_BOXES;
}

static void move_pointer(Input *input, double x, double y)
{
    input->pointer = to_page(input, x, y);
    ec_selection_point_at(ec_canvas_get_selection(input->canvas),
                          can_hover(input) ? box_under(input, input->pointer) : FOCUS_NONE);
    show_pointer(input);
}

static void lose_pointer(Input *input)
{
    move_pointer(input, -1, -1);
}

static void begin_drag(Input *input, double x, double y, GtkGestureSingle *gesture)
{
    gtk_widget_grab_focus(GTK_WIDGET(input->canvas));
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot)
        return;

    input->start = to_page(input, x, y);
    input->plot = *plot;
    if (input->space_is_down ||
        gtk_gesture_single_get_current_button(gesture) > GDK_BUTTON_PRIMARY) {
        input->drag = DRAG_VIEW;
    } else if (can_edit_at(input, input->start)) {
        input->drag = DRAG_PRESSED;
        input->part = display_part_under(input, input->start);
        input->display = ec_canvas_get_figure(input->canvas)->view.display;
        input->grip = grip_under(input, input->start);
        input->problem = problem_ref(editable_problem(input));
    }
    show_pointer(input);
}

/* On a box of the cover it picks that box, and in the initial box the one that comes from there. */
static void click(const Input *input)
{
    if (!can_edit_at(input, input->start) || input->part > PART_LENS)
        return;
    EcSelection *selection = ec_canvas_get_selection(input->canvas);
    guint box = box_under(input, input->start);
    if (box != FOCUS_NONE || input->grip == GRIP_NONE) {
        ec_selection_pick_box(selection, box);
        return;
    }
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    Particle start =
        particle_at(editable_problem(input), plot->view.axes, plot_from_page(plot, input->start));
    ec_selection_pick_start(selection, start.x);
}

static void add_trajectory(const Input *input, Point at)
{
    if (!can_edit_at(input, at) || display_part_under(input, at) > PART_LENS)
        return;
    g_autofree char *text =
        display_add_seed(editable_problem(input)->text, ec_canvas_get_plot(input->canvas), at);
    bool is_shown =
        ec_canvas_get_figure(input->canvas)->view.layers & LAYER_BIT(LAYER_TRAJECTORIES);
    edit(input, is_shown ? g_strdup(text) : settings_set_layer(text, LAYER_TRAJECTORIES, true));
}

static void count_clicks(Input *input, int count, double x, double y)
{
    if (count == 2 && input->drag != DRAG_EDIT)
        add_trajectory(input, to_page(input, x, y));
}

static void end_drag(Input *input)
{
    if (input->drag == DRAG_PRESSED)
        click(input);
    if (input->drag == DRAG_EDIT)
        ec_document_set_dragging(input->document, false);
    input->drag = DRAG_NONE;
    g_clear_pointer(&input->problem, problem_unref);
    show_pointer(input);
}

static void continue_drag(Input *input, double dx, double dy)
{
    Point shift = to_page(input, dx, dy);
    if (input->drag == DRAG_VIEW)
        ec_canvas_set_view(input->canvas, plot_pan(&input->plot, shift));
    if (input->drag == DRAG_PRESSED && hypot(dx, dy) >= DRAG_THRESHOLD) {
        input->drag = DRAG_EDIT;
        ec_document_set_dragging(input->document, true);
    }
    /* An undo, or another document, ends the drag while the button is still down. */
    if (input->drag != DRAG_EDIT ||
        !ec_session_is_dragging(ec_document_get_session(input->document)))
        return;
    Point end = {input->start.x + shift.x, input->start.y + shift.y};
    Figure before = {.data.problem = input->problem, .view.display = input->display};
    edit(input, input->part
                    ? drag_display_part(&before, &input->plot, input->part, shift)
                    : drag_box(input->problem, &input->plot, input->grip, input->start, end));
}

static void zoom_about(Input *input, Point about, double factor)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || input->drag != DRAG_NONE)
        return;
    if (can_edit_at(input, about) && display_part_under(input, about) == PART_PANEL) {
        Figure figure = editable_figure(input);
        edit(input, strengthen_lens(&figure, plot, factor));
    } else {
        ec_canvas_set_view(input->canvas, plot_zoom(plot, about, factor));
    }
    show_pointer(input);
}

static gboolean scroll(Input *input, G_GNUC_UNUSED double dx, double dy,
                       GtkEventControllerScroll *controller)
{
    bool is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    zoom_about(input, input->pointer, pow(WHEEL_ZOOM, is_wheel ? -dy : -dy / PIXELS_PER_NOTCH));
    return GDK_EVENT_STOP;
}

static void begin_pinch(Input *input)
{
    end_drag(input);
    input->pinch_scale = 1;
}

static void pinch(Input *input, double scale, GtkGesture *gesture)
{
    Point centre = input->pointer;
    if (gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y))
        centre = to_page(input, centre.x, centre.y);
    zoom_about(input, centre, scale / input->pinch_scale);
    input->pinch_scale = scale;
}

/* An arrow key pans. With Shift it moves the box or turns the cube, and with Ctrl moves the lens.
 */
static void press_arrow(Input *input, Point way, GdkModifierType modifiers)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || input->drag != DRAG_NONE)
        return;
    if (!(modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))) {
        ec_canvas_set_view(input->canvas,
                           plot_pan(plot, (Point){-way.x * KEY_PAN, -way.y * KEY_PAN}));
        return;
    }
    if (!can_edit_at(input, rect_centre(plot->frame)))
        return;

    Figure figure = editable_figure(input);
    Point nudge = {way.x * KEY_NUDGE, way.y * KEY_NUDGE};
    Point stride = {way.x * KEY_PAN / 2, way.y * KEY_PAN / 2};
    ec_document_set_dragging(input->document, true);
    if (figure.view.display.is_3d)
        edit(input, drag_display_part(&figure, plot, PART_CUBE, stride));
    else if (!(modifiers & GDK_CONTROL_MASK))
        edit(input, drag_box(figure.data.problem, plot, GRIP_BODY, (Point){0, 0}, nudge));
    else if (figure.view.display.zoom > 0 && modifiers & GDK_SHIFT_MASK)
        edit(input, drag_display_part(&figure, plot, PART_PANEL, stride));
    else if (figure.view.display.zoom > 0)
        edit(input, drag_display_part(&figure, plot, PART_LENS, nudge));
    ec_document_set_dragging(input->document, false);
}

/* Where the pointer is, or else in the middle. */
static void press_trajectory_key(const Input *input)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (plot)
        add_trajectory(input, rect_contains(plot->frame, input->pointer)
                                  ? input->pointer
                                  : rect_centre(plot->frame));
}

static void set_space(Input *input, bool is_down)
{
    input->space_is_down = is_down;
    show_pointer(input);
}

static gboolean press_key(Input *input, guint key, G_GNUC_UNUSED guint code,
                          GdkModifierType modifiers)
{
    Point way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                 (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    if (way.x != 0 || way.y != 0)
        press_arrow(input, way, modifiers);
    else if (key == GDK_KEY_space)
        set_space(input, true);
    else if (key == GDK_KEY_t && !(modifiers & GDK_ALT_MASK))
        press_trajectory_key(input);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static void release_key(Input *input, guint key)
{
    if (key == GDK_KEY_space)
        set_space(input, false);
}

static void lose_focus(Input *input)
{
    input->space_is_down = false;
}

static gpointer add_controller(Input *input, gpointer controller)
{
    gtk_widget_add_controller(GTK_WIDGET(input->canvas), controller);
    return controller;
}

static void input_free(gpointer data)
{
    Input *input = data;
    g_clear_pointer(&input->problem, problem_unref);
    g_free(input);
}

void canvas_input_attach(EcCanvas *canvas, EcDocument *document)
{
    Input *input = g_new(Input, 1);
    *input = (Input){.canvas = canvas, .document = document, .pointer = {-1, -1}};
    g_object_set_data_full(G_OBJECT(canvas), "input", input, input_free);

    gpointer motion = add_controller(input, gtk_event_controller_motion_new());
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(move_pointer), input);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(move_pointer), input);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(lose_pointer), input);

    gpointer drag = add_controller(input, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(begin_drag), input);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(continue_drag), input);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(end_drag), input);

    gpointer clicks = add_controller(input, gtk_gesture_click_new());
    g_signal_connect_swapped(clicks, "released", G_CALLBACK(count_clicks), input);

    gpointer wheel = add_controller(
        input, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(scroll), input);

    gpointer zoom = add_controller(input, gtk_gesture_zoom_new());
    g_signal_connect_swapped(zoom, "begin", G_CALLBACK(begin_pinch), input);
    g_signal_connect_swapped(zoom, "scale-changed", G_CALLBACK(pinch), input);

    gpointer keys = add_controller(input, gtk_event_controller_key_new());
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), input);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(release_key), input);

    gpointer focus = add_controller(input, gtk_event_controller_focus_new());
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(lose_focus), input);
}
