/* Draws the line of progress. */
#include "cli/progress.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define FIRST_DELAY (500 * G_TIME_SPAN_MILLISECOND)
#define INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define BAR_COLUMNS 24
#define ERASE_REST "\033[K"

/* The lock guards the flags and the terminal's line. */
static GMutex lock;
static bool is_drawn, is_over;

/* A job in the background leaves the line to the shell. */
static bool is_in_background(void)
{
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

static glong count_columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void append_activity(GString *line, Progress progress)
{
    gulong cells = progress.cells, boxes = progress.boxes;
    if (progress.phase == PHASE_INTEGRATING)
        g_string_append_printf(
            line, ngettext("integrating, %lu cell", "integrating, %lu cells", cells), cells);
    else if (progress.phase == PHASE_CUTTING)
        g_string_append_printf(line, ngettext("cutting, %lu box", "cutting, %lu boxes", boxes),
                               boxes);
    else
        g_string_append(line, _("filling"));
}

static void draw(Progress progress, gint64 seconds)
{
    double fraction = progress.fraction > 0 ? MIN(progress.fraction, 1) : 0;
    g_autoptr(GString) line = g_string_new("[");
    for (int i = 0; i < BAR_COLUMNS; i++)
        g_string_append_c(line, i < (int)(fraction * BAR_COLUMNS) ? '#' : '-');
    g_string_append_printf(line, "] %3d%%  %d:%02d  ", (int)(fraction * 100), (int)(seconds / 60),
                           (int)(seconds % 60));
    append_activity(line, progress);

    /* A line that wrapped could not be drawn over. */
    glong length = MIN(g_utf8_strlen(line->str, -1), count_columns() - 1);
    g_autofree char *shown = g_utf8_substring(line->str, 0, length);
    g_printerr("\r%s" ERASE_REST, shown);
    is_drawn = true;
}

static gpointer follow(gpointer monitor)
{
    gint64 start = g_get_monotonic_time();
    g_usleep(FIRST_DELAY);
    g_mutex_lock(&lock);
    while (!is_over) {
        if (!is_in_background())
            draw(monitor_get_progress(monitor), (g_get_monotonic_time() - start) / G_USEC_PER_SEC);
        g_mutex_unlock(&lock);
        g_usleep(INTERVAL);
        g_mutex_lock(&lock);
    }
    g_mutex_unlock(&lock);
    return NULL;
}

void progress_show(Monitor *monitor)
{
    if (isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0)
        g_thread_unref(g_thread_new("progress", follow, monitor));
}

void progress_hide(void)
{
    g_mutex_lock(&lock);
    if (is_drawn && !is_over && !is_in_background())
        g_printerr("\r" ERASE_REST);
    is_over = true;
    g_mutex_unlock(&lock);
}
