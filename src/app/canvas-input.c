#include "app/canvas-input.h"

#include <math.h>

#include "app/box-drag.h"
#include "figure/ticks.h"

#define DRAG_THRESHOLD 4.0 /* a click that slips by fewer pixels leaves the box alone */
#define WHEEL_ZOOM 1.25    /* for each notch */
#define PIXELS_PER_NOTCH 25.0
#define KEY_PAN 40.0
#define KEY_NUDGE 5.0

typedef enum {
    DRAG_NONE,
    DRAG_VIEW,
    DRAG_BOX_PRESSED, /* not yet past the threshold */
    DRAG_BOX,
} DragKind;

typedef struct {
    EcCanvas *canvas;
    EcDocument *document;
    Point pointer;
    bool space_is_down;
    double pinch_scale;

    /* The drag under way, and how things stood when it began. */
    DragKind drag;
    Grip grip;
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

static Grip grip_under(const Input *input, Point pointer)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    if (!(figure->layers & LAYER_BIT(LAYER_INITIAL)))
        return GRIP_NONE;
    return grip_at(figure->problem, ec_canvas_get_plot(input->canvas), pointer);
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
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (input->drag != DRAG_NONE)
        return input->drag == DRAG_VIEW ? "grabbing" : by_grip[input->grip];
    if (input->space_is_down)
        return "grab";
    if (!plot || !editable_problem(input) || !rect_contains(plot->frame, input->pointer))
        return "default";
    return by_grip[grip_under(input, input->pointer)];
}

static char *describe_pointer(const Input *input)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || !rect_contains(plot->frame, input->pointer))
        return g_strdup("");

    const Problem *problem = ec_canvas_get_figure(input->canvas)->problem;
    View view = plot->view;
    Point value = plot_from_page(plot, input->pointer);
    g_autofree char *x =
        round_label(value.x, round_step((view.x.hi - view.x.lo) / rect_width(plot->frame)));
    g_autofree char *y =
        round_label(value.y, round_step((view.y.hi - view.y.lo) / rect_height(plot->frame)));
    return g_strdup_printf("%s = %s   %s = %s", axis_name(problem, view.axes.x), x,
                           axis_name(problem, view.axes.y), y);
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

static void move_pointer(Input *input, double x, double y)
{
    input->pointer = (Point){x, y};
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

    input->start = (Point){x, y};
    input->plot = *plot;
    if (input->space_is_down ||
        gtk_gesture_single_get_current_button(gesture) > GDK_BUTTON_PRIMARY) {
        input->drag = DRAG_VIEW;
    } else if (editable_problem(input) && rect_contains(plot->frame, input->start)) {
        input->drag = DRAG_BOX_PRESSED;
        input->grip = grip_under(input, input->start);
        input->problem = problem_ref(editable_problem(input));
    }
    show_pointer(input);
}

static void end_drag(Input *input)
{
    if (input->drag == DRAG_BOX)
        ec_document_set_dragging(input->document, false);
    input->drag = DRAG_NONE;
    g_clear_pointer(&input->problem, problem_unref);
    show_pointer(input);
}

static void continue_drag(Input *input, double dx, double dy)
{
    if (input->drag == DRAG_VIEW)
        ec_canvas_set_view(input->canvas, plot_pan(&input->plot, (Point){dx, dy}));
    if (input->drag == DRAG_BOX_PRESSED && hypot(dx, dy) >= DRAG_THRESHOLD) {
        input->drag = DRAG_BOX;
        ec_document_set_dragging(input->document, true);
    }
    /* An undo, or another document, ends the drag while the button is still down. */
    if (input->drag == DRAG_BOX &&
        ec_session_is_dragging(ec_document_get_session(input->document))) {
        Point end = {input->start.x + dx, input->start.y + dy};
        g_autofree char *text =
            drag_box(input->problem, &input->plot, input->grip, input->start, end);
        ec_document_edit(input->document, text);
    }
}

static void zoom_about(Input *input, Point about, double factor)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (plot && input->drag == DRAG_NONE)
        ec_canvas_set_view(input->canvas, plot_zoom(plot, about, factor));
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
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    zoom_about(input, centre, scale / input->pinch_scale);
    input->pinch_scale = scale;
}

/* An arrow key pans, or with Shift moves the box. */
static void press_arrow(Input *input, Point way, GdkModifierType modifiers)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || input->drag != DRAG_NONE)
        return;

    if (!(modifiers & GDK_SHIFT_MASK)) {
        ec_canvas_set_view(input->canvas,
                           plot_pan(plot, (Point){-way.x * KEY_PAN, -way.y * KEY_PAN}));
    } else if (editable_problem(input)) {
        Point to = {way.x * KEY_NUDGE, way.y * KEY_NUDGE};
        g_autofree char *text =
            drag_box(editable_problem(input), plot, GRIP_BODY, (Point){0, 0}, to);
        ec_document_set_dragging(input->document, true);
        ec_document_edit(input->document, text);
        ec_document_set_dragging(input->document, false);
    }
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
