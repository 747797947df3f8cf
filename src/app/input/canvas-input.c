/* Turns the events of a canvas into moves, picks and edits. */
#include "app/input/canvas-input.h"

#include <math.h>

#include "app/input/context-menu.h"
#include "app/input/keys.h"
#include "figure/simulate/trajectory.h"

#define DRAG_THRESHOLD 4.0 /* a click that slips by fewer pixels leaves the box alone */
#define WHEEL_ZOOM 1.25    /* for each notch */
#define PIXELS_PER_NOTCH 25.0

/* In a larger cover, finding a box and its piece costs too much to do on every move. */
#define MAX_HOVERED_BOXES 200000

static bool can_hover(const Input *input)
{
    const Figure *figure = ec_canvas_get_figure(input->canvas);
    return input->drag == DRAG_NONE && figure && figure_count_slices(figure) > 0 &&
           figure_get_slice(figure, 0)->boxes.count <= MAX_HOVERED_BOXES;
}

static void move_pointer(Input *input, double x, double y)
{
    input->pointer = input_to_page(input, x, y);
    ec_selection_point_at(ec_canvas_get_selection(input->canvas),
                          can_hover(input) ? input_box_at(input, input->pointer) : FOCUS_NONE);
    input_show_pointer(input);
}

static void lose_pointer(Input *input)
{
    move_pointer(input, -1, -1);
}

/* With Shift, a drag draws a new forbidden box. */
static void choose_box(Input *input, GtkGestureSingle *gesture)
{
    bool draws = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
                 GDK_SHIFT_MASK;
    input->claim = draws ? NO_CLAIM : input_claim_at(input, input->start, &input->grip);
    input->forbids = draws || input->claim != NO_CLAIM;
    if (draws)
        input->grip = GRIP_NONE;
}

static void begin_drag(Input *input, double x, double y, GtkGestureSingle *gesture)
{
    gtk_widget_grab_focus(GTK_WIDGET(input->canvas));
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot)
        return;

    input->start = input_to_page(input, x, y);
    input->plot = *plot;
    guint button = gtk_gesture_single_get_current_button(gesture);
    if (button == GDK_BUTTON_SECONDARY) {
        input->drag = DRAG_MENU;
    } else if (input->space_is_down || button > GDK_BUTTON_PRIMARY) {
        input->drag = DRAG_VIEW;
    } else if (input_can_edit_at(input, input->start)) {
        input->drag = DRAG_PRESSED;
        input_begin(input);
        choose_box(input, gesture);
    } else if (input->start.x < plot->frame.left || input->start.y > plot->frame.bottom) {
        input->drag = DRAG_AXIS;
    }
    input_show_pointer(input);
}

/* On an equilibrium it opens its card. On a box of the cover it picks that box, and in the initial
 * box the one that comes from there. Elsewhere it clears what is picked, or starts a trajectory. */
static void click(const Input *input)
{
    if (!input_can_edit_at(input, input->start) || input->part > PART_LENS ||
        ec_equilibrium_cards_show_at(input->cards, input->canvas, input->start))
        return;
    EcSelection *selection = ec_canvas_get_selection(input->canvas);
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    guint box = input_box_at(input, input->start);
    if (box != FOCUS_NONE) {
        ec_selection_pick_box(selection, box);
    } else if (input->grip != GRIP_NONE && !input->forbids) {
        Particle start = particle_at(input_get_problem(input), plot->view.axes,
                                     plot_from_page(plot, input->start));
        ec_selection_pick_start(selection, start.x);
    } else if (!ec_selection_clear(selection)) {
        input_add_trajectory(input, input->start);
    }
}

static void end_drag(Input *input)
{
    if (input->drag == DRAG_PRESSED)
        click(input);
    if (input->drag == DRAG_MENU)
        context_menu_show(input, input->start);
    if (input->drag == DRAG_AXIS)
        gtk_widget_activate_action(GTK_WIDGET(input->canvas), "view.axes", NULL);
    if (input->drag == DRAG_EDIT)
        ec_document_set_dragging(input->document, false);
    input->drag = DRAG_NONE;
    g_clear_pointer(&input->problem, problem_unref);
    input_show_pointer(input);
}

static void continue_drag(Input *input, double dx, double dy)
{
    Point shift = input_to_page(input, dx, dy);
    if ((input->drag == DRAG_MENU || input->drag == DRAG_AXIS) && hypot(dx, dy) >= DRAG_THRESHOLD)
        input->drag = DRAG_VIEW;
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
    Figure before = {.data.problem = input->problem, .view = input->view};
    if (input->part)
        input_edit(input, drag_display_part(&before, &input->plot, input->part, shift));
    else if (input->forbids)
        input_edit(input, drag_claim(input->problem, &input->plot, input->claim, input->grip,
                                     input->start, end));
    else
        input_drag_box(input, input->grip, input->start, end);
}

static void zoom_about(Input *input, Point about, double factor)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || input->drag != DRAG_NONE)
        return;
    if (input_can_edit_at(input, about) && input_part_at(input, about) == PART_PANEL) {
        Figure figure = input_get_figure(input);
        input_edit(input, strengthen_lens(&figure, plot, factor));
    } else {
        ec_canvas_set_view(input->canvas, plot_zoom(plot, about, factor));
    }
    input_show_pointer(input);
}

static gboolean scroll(Input *input, G_GNUC_UNUSED double dx, double dy,
                       GtkEventControllerScroll *controller)
{
    bool is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    zoom_about(input, input->pointer, pow(WHEEL_ZOOM, is_wheel ? -dy : -dy / PIXELS_PER_NOTCH));
    return GDK_EVENT_STOP;
}

/* Another gesture has taken over, so this was no click. */
static void cancel_drag(Input *input)
{
    if (input->drag != DRAG_EDIT)
        input->drag = DRAG_NONE;
    end_drag(input);
}

/* A second finger also ends the drag of the first. */
static void lift(Input *input, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy,
                 GtkEventController *drag)
{
    GdkEvent *event = gtk_event_controller_get_current_event(drag);
    GdkEventType type = event ? gdk_event_get_event_type(event) : GDK_BUTTON_RELEASE;
    (type == GDK_TOUCH_BEGIN || type == GDK_TOUCH_CANCEL ? cancel_drag : end_drag)(input);
}

static void hold_finger(Input *input, double x, double y)
{
    cancel_drag(input);
    context_menu_show(input, input_to_page(input, x, y));
}

static void begin_pinch(Input *input)
{
    cancel_drag(input);
    input->pinch_scale = 1;
}

static void pinch(Input *input, double scale, GtkGesture *gesture)
{
    Point centre = input->pointer;
    if (gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y))
        centre = input_to_page(input, centre.x, centre.y);
    zoom_about(input, centre, scale / input->pinch_scale);
    input->pinch_scale = scale;
}

static void input_free(gpointer data)
{
    Input *input = data;
    g_clear_pointer(&input->problem, problem_unref);
    g_object_unref(input->cards);
    g_free(input);
}

void canvas_input_attach(EcCanvas *canvas, EcDocument *document)
{
    Input *input = g_new(Input, 1);
    *input = (Input){.canvas = canvas, .document = document, .pointer = {-1, -1}};
    input->cards = g_object_new(EC_TYPE_EQUILIBRIUM_CARDS, NULL);
    g_object_set_data_full(G_OBJECT(canvas), "input", input, input_free);

    gpointer motion = input_add_controller(input, gtk_event_controller_motion_new());
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(move_pointer), input);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(move_pointer), input);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(lose_pointer), input);

    gpointer drag = input_add_controller(input, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(begin_drag), input);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(continue_drag), input);

    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(lift), input);

    gpointer held = input_add_controller(input, gtk_gesture_long_press_new());
    gtk_gesture_single_set_touch_only(held, TRUE);
    g_signal_connect_swapped(held, "pressed", G_CALLBACK(hold_finger), input);

    gpointer wheel = input_add_controller(
        input, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(scroll), input);

    gpointer zoom = input_add_controller(input, gtk_gesture_zoom_new());
    g_signal_connect_swapped(zoom, "begin", G_CALLBACK(begin_pinch), input);
    g_signal_connect_swapped(zoom, "scale-changed", G_CALLBACK(pinch), input);

    keys_attach(input);
}
