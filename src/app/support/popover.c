/* Gives a popover a parent, and takes it away again. */
#include "app/support/popover.h"

static void remove_and_release(gpointer popover)
{
    if (gtk_widget_get_parent(popover))
        gtk_widget_unparent(popover);
    g_object_unref(popover);
}

/* A menu closes first, and then activates the item that was chosen. */
static void remove_soon(GtkPopover *popover, GtkWidget *widget)
{
    gtk_widget_grab_focus(widget);
    g_idle_add_once(remove_and_release, g_object_ref(popover));
}

/* A box places and frees its popovers, which a drawing area does not. */
void popover_show_once(GtkPopover *popover, GtkWidget *widget, double x, double y)
{
    GtkWidget *box = gtk_widget_get_ancestor(widget, GTK_TYPE_BOX);
    gtk_widget_translate_coordinates(widget, box, x, y, &x, &y);
    gtk_widget_set_parent(GTK_WIDGET(popover), box);
    gtk_popover_set_pointing_to(popover, &(GdkRectangle){(int)x, (int)y, 1, 1});
    g_signal_connect_object(popover, "closed", G_CALLBACK(remove_soon), widget, 0);
    gtk_popover_popup(popover);
}
