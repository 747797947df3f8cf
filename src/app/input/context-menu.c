/* Shows the plot's menu, with the actions named "place.…" that act where it was opened. */
#include "app/input/context-menu.h"

#include "app/input/claim-input.h"
#include "app/support/popover.h"

static void add_trajectory(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                           gpointer data)
{
    const Input *input = data;
    input_add_trajectory(input, input->start);
}

/* As a drag, it leaves the view where it is. */
static void move_box(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                     gpointer data)
{
    Input *input = data;
    if (!input_can_edit_at(input, input->start))
        return;
    input_begin(input);
    View box = view_of_initial_box(input->plot.view.axes, input->problem);
    ec_document_set_dragging(input->document, true);
    input_drag_box(input, GRIP_BODY, rect_centre(plot_place(&input->plot, box)), input->start);
    ec_document_set_dragging(input->document, false);
}

static void forbid_box(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                       gpointer data)
{
    claim_input_add(data, ((const Input *)data)->start);
}

static void remove_claim(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                         gpointer data)
{
    claim_input_remove(data, ((const Input *)data)->start);
}

void context_menu_show(Input *input, Point at)
{
    static const GActionEntry entries[] = {
        {.name = "add-trajectory", .activate = add_trajectory},
        {.name = "move-box", .activate = move_box},
        {.name = "forbid-box", .activate = forbid_box},
        {.name = "remove-claim", .activate = remove_claim},
    };
    if (!ec_canvas_get_plot(input->canvas))
        return;
    input->start = at;
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    if (input_can_edit_at(input, at) && input_part_at(input, at) <= PART_LENS)
        g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries),
                                        input);
    Grip grip;
    if (input_claim_at(input, at, &grip) == NO_CLAIM)
        g_action_map_remove_action(G_ACTION_MAP(actions), "remove-claim");
    gtk_widget_insert_action_group(gtk_widget_get_ancestor(GTK_WIDGET(input->canvas), GTK_TYPE_BOX),
                                   "place", G_ACTION_GROUP(actions));

    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/endcover/EndCover/context-menu.ui");
    GtkWidget *menu = gtk_popover_menu_new_from_model(
        G_MENU_MODEL(gtk_builder_get_object(builder, "context_menu")));
    g_object_set(menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    double magnification = ec_canvas_get_magnification(input->canvas);
    popover_show_once(GTK_POPOVER(menu), GTK_WIDGET(input->canvas), at.x * magnification,
                      at.y * magnification);
}
