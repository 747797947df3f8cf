/* What depends on the screen: the renderer, and how many of its pixels make one of GTK's. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Without a GPU, GTK's usual renderer is many times slower than its Cairo one. Call the first
 * before any thread starts, and the second once the display is open. Together they choose Cairo
 * if there is no GPU and the user has not set GSK_RENDERER. */
void screen_assume_no_gpu(void);
void screen_look_for_gpu(GdkDisplay *display);

/* Whether a driver that gives this GL_RENDERER draws with the CPU. */
bool screen_driver_is_software(const char *renderer);

/* A fraction such as 1.25, where GTK knows of one; otherwise the widget's scale factor. A change
 * is announced by "notify::scale" on the surface, or by "notify::scale-factor" on the widget. */
double screen_get_scale(GtkWidget *widget);
