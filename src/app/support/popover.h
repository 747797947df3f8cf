/* Popovers that are made for one showing. */
#pragma once

#include <gtk/gtk.h>

/* Takes the popover, and points it at a place in `widget`, which must lie in a GtkBox. When it is
 * closed, `widget` gets the focus. */
void popover_show_once(GtkPopover *popover, GtkWidget *widget, double x, double y);
