/* A user at a private X server. The window runs in the test's process, so that the test can see
 * its widgets, but every click and key comes through the server, from xdotool. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#include "figure/scene/geometry.h"

/* Starts the server, and moves into a fresh home folder. Call it before anything else. */
void robot_start(void);
void robot_stop(void);

/* Runs the main loop until the condition holds. Only a test that hangs meets the deadline. */
#define WAIT_UNTIL(condition)                                                                      \
    do {                                                                                           \
        gint64 began = g_get_monotonic_time();                                                     \
        while (robot_wait(condition, began, #condition, G_STRLOC))                                 \
            continue;                                                                              \
    } while (0)
bool robot_wait(bool is_met, gint64 began, const char *condition, const char *place);

/* Sets a flag: a callback for a swapped signal. */
void robot_raise(bool *flag);

/* The widget below `root` with this id in its template. */
gpointer robot_find(gpointer root, const char *id);

/* After a frame, pending pointer motion has been delivered and widgets are where they seem. */
void robot_await_frame(GtkWidget *widget);

/* Gives a window the keyboard, as a window manager would. */
void robot_focus(GtkWindow *window);

/* Waits for a dialog over `parent`, and gives it the keyboard. */
GtkWindow *robot_await_dialog(GtkWindow *parent);
void robot_await_no_dialog(GtkWindow *parent);

/* Keys as xdotool names them, such as "ctrl+z Return". */
void robot_press(const char *keys);
void robot_hold(const char *key, bool is_down);

/* ASCII, in which a newline is the Return key. */
void robot_type(const char *text);

/* Points are in the widget's coordinates. Buttons 4 and 5 are the wheel. */
void robot_move(gpointer widget, Point point);
void robot_button(int button, bool is_down);
void robot_click_at(gpointer widget, Point point, int button);
void robot_drag(gpointer widget, Point from, Point to, int button);

/* Clicks the middle of a widget, once that is sensitive and has come to rest. */
void robot_click(gpointer widget);
