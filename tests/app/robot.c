/* Starts an X server, and sends it keys and clicks. */
#include "robot.h"

#include <gdk/x11/gdkx.h>
#include <glib/gstdio.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>

#define DEADLINE_SECONDS 120

static GSubprocess *server;
static char *home;

static void seal_environment(void)
{
    static const char *const folders[] = {"HOME",           "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                          "XDG_CACHE_HOME", "XDG_STATE_HOME",  "XDG_RUNTIME_DIR"};
    static const char *const settings[][2] = {
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"DBUS_SYSTEM_BUS_ADDRESS", "disabled:"},
        {"ADW_DISABLE_PORTAL", "1"},
        {"GDK_BACKEND", "x11"},
        {"GDK_DEBUG", "gl-disable"},
        {"GDK_SCALE", "1"},
        {"GIO_USE_VFS", "local"},
        {"GIO_USE_VOLUME_MONITOR", "unix"},
        {"GSETTINGS_BACKEND", "memory"},
        {"GTK_A11Y", "none"},
        {"GTK_IM_MODULE", "simple"},
    };
    static const char *const unset[] = {"GSK_RENDERER", "GTK_THEME",       "GTK_USE_PORTAL",
                                        "LANGUAGE",     "WAYLAND_DISPLAY", "XAUTHORITY"};

    home = g_dir_make_tmp("endcover-test-XXXXXX", NULL);
    g_assert_nonnull(home);
    g_assert_cmpint(g_chdir(home), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
        g_setenv(folders[i], home, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
        g_setenv(settings[i][0], settings[i][1], TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(unset); i++)
        g_unsetenv(unset[i]);
}

static void die_with_parent(G_GNUC_UNUSED gpointer data)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

void robot_start(void)
{
    seal_environment();

    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_subprocess_launcher_set_child_setup(launcher, die_with_parent, NULL, NULL);
    server =
        g_subprocess_launcher_spawn(launcher, &error, "Xvfb", "-displayfd", "1", "-screen", "0",
                                    "1920x1080x24", "-nolisten", "tcp", "-noreset", "-r", NULL);
    g_assert_no_error(error);

    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(server));
    g_autofree char *number = g_data_input_stream_read_line(output, NULL, NULL, NULL);
    g_assert_nonnull(number);
    g_autofree char *display = g_strconcat(":", number, NULL);
    g_setenv("DISPLAY", display, TRUE);
}

static void remove_tree(const char *path)
{
    g_autoptr(GDir) dir =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_remove(path);
}

void robot_stop(void)
{
    g_subprocess_send_signal(server, SIGTERM);
    g_subprocess_wait(server, NULL, NULL);
    g_clear_object(&server);
    remove_tree(home);
    g_clear_pointer(&home, g_free);
}

static gboolean keep_waking(G_GNUC_UNUSED gpointer data)
{
    return G_SOURCE_CONTINUE;
}

bool robot_wait(bool is_met, gint64 began, const char *condition, const char *place)
{
    if (is_met)
        return false;
    if (g_get_monotonic_time() - began > (gint64)DEADLINE_SECONDS * G_USEC_PER_SEC)
        g_error("%s: gave up waiting until %s", place, condition);
    guint waker = g_timeout_add(20, keep_waking, NULL);
    g_main_context_iteration(NULL, TRUE);
    g_source_remove(waker);
    return true;
}

static void note_exit(GObject *process, GAsyncResult *result, gpointer has_exited)
{
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    *(bool *)has_exited = true;
}

static gboolean note_idle(gpointer is_idle)
{
    *(bool *)is_idle = true;
    return G_SOURCE_REMOVE;
}

/* On return the window has handled the events: the server sent them before it answered the sync. */
static void await_events(void)
{
    gdk_display_sync(gdk_display_get_default());
    bool is_idle = false;
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, note_idle, &is_idle, NULL);
    WAIT_UNTIL(is_idle);
}

static GSubprocess *start_xdotool(const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    GSubprocess *process = g_subprocess_newv(argv, G_SUBPROCESS_FLAGS_NONE, &error);
    g_assert_no_error(error);
    return process;
}

static void run_xdotool(const char *const *argv)
{
    g_autoptr(GSubprocess) process = start_xdotool(argv);
    bool has_exited = false;
    g_subprocess_wait_check_async(process, NULL, note_exit, &has_exited);
    WAIT_UNTIL(has_exited);
    await_events();
}

G_GNUC_PRINTF(1, 2) static void xdotool(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *arguments = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *command = g_strconcat("xdotool ", arguments, NULL);
    g_auto(GStrv) argv = g_strsplit(command, " ", -1);
    run_xdotool((const char *const *)argv);
}

static GtkWidget *find_below(GtkWidget *widget, const char *id)
{
    if (g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), id) == 0)
        return widget;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_below(child, id);
    return found;
}

gpointer robot_find(gpointer root, const char *id)
{
    GtkWidget *widget = find_below(root, id);
    if (!widget)
        g_error("no widget has the id %s", id);
    return widget;
}

static gulong xid_of(GtkNative *native)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

void robot_raise(bool *flag)
{
    *flag = true;
}

void robot_await_frame(GtkWidget *widget)
{
    WAIT_UNTIL(gtk_widget_get_mapped(widget));
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(widget));
    bool is_painted = false;
    gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(robot_raise), &is_painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    WAIT_UNTIL(is_painted);
    g_signal_handler_disconnect(clock, handler);
}

void robot_focus(GtkWindow *window)
{
    robot_await_frame(GTK_WIDGET(window));
    xdotool("windowfocus --sync %lu", xid_of(GTK_NATIVE(window)));
    WAIT_UNTIL(gtk_window_is_active(window));
}

static GtkWindow *dialog_over(GtkWindow *parent)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(window) == parent &&
            gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

GtkWindow *robot_await_dialog(GtkWindow *parent)
{
    WAIT_UNTIL(dialog_over(parent));
    robot_focus(dialog_over(parent));
    return dialog_over(parent);
}

void robot_await_no_dialog(GtkWindow *parent)
{
    WAIT_UNTIL(!dialog_over(parent));
    robot_focus(parent);
}

void robot_hold(const char *key, bool is_down)
{
    xdotool("%s %s", is_down ? "keydown" : "keyup", key);
}

void robot_press(const char *keys)
{
    xdotool("key %s", keys);
}

void robot_type(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        if (**line)
            run_xdotool((const char *[]){"xdotool", "type", "--", *line, NULL});
        if (line[1])
            robot_press("Return");
    }
}

static Point place_on_surface(GtkWidget *widget, Point point)
{
    GtkNative *native = gtk_widget_get_native(widget);
    Point shadow;
    gtk_native_get_surface_transform(native, &shadow.x, &shadow.y);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), point.x, point.y,
                                                   &point.x, &point.y));
    return (Point){round(point.x + shadow.x), round(point.y + shadow.y)};
}

void robot_move(gpointer widget, Point point)
{
    robot_await_frame(widget);
    Point place = place_on_surface(widget, point);
    xdotool("mousemove --window %lu %d %d", xid_of(gtk_widget_get_native(widget)), (int)place.x,
            (int)place.y);
    robot_await_frame(widget);
}

void robot_button(int button, bool is_down)
{
    xdotool("%s %d", is_down ? "mousedown" : "mouseup", button);
}

/* The main loop rests meanwhile. So nothing moves before the press, and no slow frame comes between
 * that and the release, which GTK would take for a long press. */
static void click(int button)
{
    g_autofree char *name = g_strdup_printf("%d", button);
    g_autoptr(GSubprocess) process =
        start_xdotool((const char *[]){"xdotool", "mousedown", name, "mouseup", name, NULL});
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
    await_events();
}

void robot_click_at(gpointer widget, Point point, int button)
{
    robot_move(widget, point);
    click(button);
}

static Point middle_of(GtkWidget *widget)
{
    return (Point){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0};
}

/* Moves to a widget, and returns whether a click would now reach it. */
static bool aim_at(GtkWidget *widget)
{
    robot_await_frame(widget);
    robot_move(widget, middle_of(widget));
    GtkNative *native = gtk_widget_get_native(widget);
    GdkSeat *seat = gdk_display_get_default_seat(gdk_display_get_default());
    Point wanted = place_on_surface(widget, middle_of(widget)), at;
    return gdk_surface_get_device_position(gtk_native_get_surface(native),
                                           gdk_seat_get_pointer(seat), &at.x, &at.y, NULL) &&
           hypot(at.x - wanted.x, at.y - wanted.y) < 2 && gtk_widget_is_sensitive(widget) &&
           gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT;
}

void robot_click(gpointer widget)
{
    WAIT_UNTIL(aim_at(widget));
    click(1);
}

void robot_drag(gpointer widget, Point from, Point to, int button)
{
    robot_move(widget, from);
    robot_button(button, true);
    for (int step = 1; step <= 4; step++)
        robot_move(widget, (Point){from.x + (to.x - from.x) * step / 4,
                                   from.y + (to.y - from.y) * step / 4});
    robot_button(button, false);
}
