/* Arrows, Space, and the keys that act at the pointer. */
#include "app/input/keys.h"

#include "app/input/claim-input.h"
#include "app/input/context-menu.h"

/* In pixels, for each press. */
#define KEY_PAN 40.0
#define KEY_NUDGE 5.0

/* An arrow key pans. With Shift it moves the box or turns the cube, with Ctrl it moves the lens,
 * and with Alt the last forbidden box. */
static void press_arrow(Input *input, Point way, GdkModifierType modifiers)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!plot || input->drag != DRAG_NONE)
        return;
    if (modifiers & GDK_ALT_MASK) {
        claim_input_nudge_last(input, (Point){way.x * KEY_NUDGE, way.y * KEY_NUDGE});
        return;
    }
    if (!(modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))) {
        ec_canvas_set_view(input->canvas,
                           plot_pan(plot, (Point){-way.x * KEY_PAN, -way.y * KEY_PAN}));
        return;
    }
    if (!input_can_edit_at(input, rect_centre(plot->frame)))
        return;

    Figure figure = input_get_figure(input);
    Point nudge = {way.x * KEY_NUDGE, way.y * KEY_NUDGE};
    Point stride = {way.x * KEY_PAN / 2, way.y * KEY_PAN / 2};
    ec_document_set_dragging(input->document, true);
    if (figure.view.display.is_3d)
        input_edit(input, drag_display_part(&figure, plot, PART_CUBE, stride));
    else if (!(modifiers & GDK_CONTROL_MASK))
        input_edit(input, drag_box(figure.data.problem, plot, GRIP_BODY, (Point){0, 0}, nudge));
    else if (figure.view.display.zoom > 0 && modifiers & GDK_SHIFT_MASK)
        input_edit(input, drag_display_part(&figure, plot, PART_PANEL, stride));
    else if (figure.view.display.zoom > 0)
        input_edit(input, drag_display_part(&figure, plot, PART_LENS, nudge));
    ec_document_set_dragging(input->document, false);
}

/* Where the pointer is, or else in the middle. */
static Point place_for_key(const Input *input)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    return !plot || rect_contains(plot->frame, input->pointer) ? input->pointer
                                                               : rect_centre(plot->frame);
}

static void set_space(Input *input, bool is_down)
{
    input->space_is_down = is_down;
    input_show_pointer(input);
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
        input_add_trajectory(input, place_for_key(input));
    else if (key == GDK_KEY_b && !(modifiers & GDK_ALT_MASK) && input->drag == DRAG_NONE)
        claim_input_add(input, place_for_key(input));
    else if (key == GDK_KEY_Delete && input->drag == DRAG_NONE)
        claim_input_remove(input, place_for_key(input));
    else if (key == GDK_KEY_i && !(modifiers & GDK_ALT_MASK))
        ec_equilibrium_cards_show_next(input->cards, input->canvas);
    else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers & GDK_SHIFT_MASK))
        context_menu_show(input, place_for_key(input));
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

void keys_attach(Input *input)
{
    gpointer keys = input_add_controller(input, gtk_event_controller_key_new());
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), input);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(release_key), input);

    gpointer focus = input_add_controller(input, gtk_event_controller_focus_new());
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(lose_focus), input);
}
