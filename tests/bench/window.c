/* Times the real window at a private X server. A move is timed from the moment the pointer is told
 * to move until the server has the frame that shows the new certified cover. */
#define Font XFont     /* the figures have a type of that name too, */
#define Screen XScreen /* and the engine one of this */
#include <gdk/x11/gdkx.h>
#undef Font
#undef Screen
#include <stdio.h>

#include "app/application.h"
#include "app/window.h"
#include "fixture.h"
#include "model/edit.h"
#include "model/examples.h"

#define CANVAS_WIDTH 1200
#define CANVAS_HEIGHT 800
#define MOVES 40

/* About a million boxes, and a run that only a cancellation ends. */
#define HEAVY "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ total=2, eps=0.0011, algorithm=end"
#define ENDLESS "x' = y\ny' = -x\nx(0) = 1\n@ total=1e11"

static double now_ms(void)
{
    return (double)g_get_monotonic_time() / 1000;
}

static void idle_for(guint ms)
{
    bool has_passed = false;
    g_timeout_add_once(ms, (GSourceOnceFunc)robot_raise, &has_passed);
    WAIT_UNTIL(has_passed);
}

typedef struct {
    Fixture *f;
    const Result *before;
    double painted_at; /* 0 until then */
} Watch;

/* A verdict and a swept region may come later than the cover, and then count too. */
static bool awaits_more(Fixture *f)
{
    bool is_swept = ec_canvas_get_figure(f->canvas)->view.layers & LAYER_BIT(LAYER_SWEPT);
    return ec_verdicts_is_checking(ec_session_get_verdicts(f->session)) ||
           (is_swept && ec_canvas_is_painting(f->canvas));
}

static void note_frame(Watch *watch)
{
    const Result *drawn = ec_canvas_get_drawn_result(watch->f->canvas);
    if (watch->painted_at == 0 && is_up_to_date(watch->f) && drawn != watch->before &&
        !awaits_more(watch->f)) {
        gdk_display_sync(gdk_display_get_default());
        watch->painted_at = now_ms();
    }
}

/* When a cover other than `before` is on the screen. */
static double await_painted(Fixture *f, const Result *before)
{
    Watch watch = {f, before, 0};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(f->window));
    gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(note_frame), &watch);
    WAIT_UNTIL(watch.painted_at > 0);
    g_signal_handler_disconnect(clock, handler);
    return watch.painted_at;
}

static void nudge_pointer(int across)
{
    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    XWarpPointer(display, None, None, 0, 0, 0, 0, across, 0);
    XFlush(display);
}

/* Holds the button down at a point, and moves to and fro from there, to the left first. */
static void time_moves(Fixture *f, gpointer widget, Point from, int stride, GArray *times)
{
    robot_move(widget, from);
    robot_button(1, true);
    robot_move(widget, (Point){from.x - 12, from.y});
    for (int i = 0; i < MOVES; i++) {
        await_certified(f);
        idle_for(10 + i % 17); /* so that moves fall anywhere between two frames */
        g_autoptr(Result) before = result_ref(ec_session_get_result(f->session));
        double start_ms = now_ms();
        nudge_pointer(i / 5 % 2 ? stride : -stride);
        double took = await_painted(f, before) - start_ms;
        g_array_append_val(times, took);
    }
    robot_button(1, false);
}

static void time_slider(Fixture *f, GtkRange *scale, int stride, GArray *times)
{
    int start = 0;
    int end = 0;
    gtk_range_get_slider_range(scale, &start, &end);
    time_moves(f, scale,
               (Point){(start + end) / 2.0, gtk_widget_get_height(GTK_WIDGET(scale)) / 2.0}, stride,
               times);
}

static int compare_times(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_times(GArray *times)
{
    g_array_sort(times, compare_times);
    if (times->len == 0)
        printf("  %13s", "-");
    else
        printf("  %6.1f /%5.1f", g_array_index(times, double, times->len / 2),
               g_array_index(times, double, times->len * 95 / 100));
}

/* An example, with options that replace its own: a name, a value, and so on. */
typedef struct {
    const char *name;
    const char *options[11];
} Example;

#define FINE "eps", "0.01"
#define SWEPT "show_swept", "yes"

/* The gallery follows FitzHugh–Nagumo through a spike, and the paper only to t = 1. */
#define AS_IN_THE_PAPER "total", "1", "pins", "none", "time_plots", "no", "show_nullclines", "no"

static void load_example(Fixture *f, const Example *example)
{
    g_autofree char *text = example_text(example->name);
    for (gsize i = 0; example->options[i]; i += 2) {
        g_autofree char *old = text;
        text = model_set_option(old, example->options[i], example->options[i + 1]);
    }
    ec_document_load(f->document, text);
    await_certified(f);
}

/* The slider of the first parameter, or NULL. */
static GtkRange *find_parameter(Fixture *f)
{
    GtkWidget *child = gtk_widget_get_first_child(robot_find(f->window, "parameters"));
    while (child && !GTK_IS_RANGE(child))
        child = gtk_widget_get_next_sibling(child);
    return child && gtk_widget_get_mapped(child) ? GTK_RANGE(child) : NULL;
}

static void time_example(Fixture *f, const Example *example, GArray **all)
{
    printf("%-16s", example->name);
    for (int kind = 0; kind < 3; kind++) {
        g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
        load_example(f, example);
        const Plot *plot = ec_canvas_get_plot(f->canvas);
        Rect box =
            plot_place(plot, figure_initial_box(ec_canvas_get_figure(f->canvas), plot->view.axes));
        GtkRange *parameter = find_parameter(f);
        if (kind == 0 && !ec_canvas_get_figure(f->canvas)->view.display.is_3d)
            time_moves(f, f->canvas, rect_centre(box), 3, times);
        else if (kind == 1 && parameter)
            time_slider(f, parameter, 2, times);
        else if (kind == 2)
            time_slider(f, robot_find(f->window, "time_scale"), 12, times);
        print_times(times);
        g_array_append_vals(all[kind], times->data, times->len);
    }
    printf("\n");
}

static void time_examples(Fixture *f, const char *title, const Example *examples)
{
    GArray *all[3];
    for (int kind = 0; kind < 3; kind++)
        all[kind] = g_array_new(FALSE, FALSE, sizeof(double));
    printf("From a move to %s, in ms: median / 95th percentile\n", title);
    printf("%-16s  %13s  %13s  %13s\n", "", "box", "parameter", "time");
    for (const Example *example = examples; example->name; example++)
        time_example(f, example, all);
    printf("%-16s", "all");
    for (int kind = 0; kind < 3; kind++) {
        print_times(all[kind]);
        g_array_unref(all[kind]);
    }
    printf("\n\n");
}

static void time_drags(Fixture *f)
{
    time_examples(f, "its cover",
                  (Example[]){{"lotka-volterra", {FINE}},
                              {"van-der-pol", {FINE}},
                              {"asymptote", {FINE}},
                              {"quadratic", {FINE}},
                              {"fitzhugh-nagumo", {FINE, AS_IN_THE_PAPER}},
                              {0}});
    time_examples(f, "the cover of a heavier example",
                  (Example[]){{"fitzhugh-nagumo", {NULL}}, {"chaos", {NULL}}, {0}});
    time_examples(f, "its swept region",
                  (Example[]){{"lotka-volterra", {SWEPT}},
                              {"van-der-pol", {SWEPT}},
                              {"asymptote", {SWEPT}},
                              {"quadratic", {SWEPT}},
                              {0}});
    time_examples(f, "the swept region of the other planar examples",
                  (Example[]){{"competition", {SWEPT}},
                              {"saddle", {SWEPT}},
                              {"separatrix", {SWEPT}},
                              {"relay", {SWEPT}},
                              {"limit-cycle", {SWEPT}},
                              {"fitzhugh-nagumo", {SWEPT}},
                              {"false-hole", {SWEPT}},
                              {"forced", {SWEPT}},
                              {"spiral", {SWEPT}},
                              {0}});
    time_examples(f, "its verdict", (Example[]){{"speed-limit", {"show_swept", "no"}}, {0}});
}

typedef struct {
    double last, longest;
} Pulse;

static gboolean beat(gpointer data)
{
    Pulse *pulse = data;
    pulse->longest = MAX(pulse->longest, now_ms() - pulse->last);
    pulse->last = now_ms();
    return G_SOURCE_CONTINUE;
}

static void print_stall(Pulse *pulse, const char *during)
{
    printf("Longest stall %-28s %7.1f ms\n", during, pulse->longest);
    *pulse = (Pulse){now_ms(), 0};
}

static void time_heavy(Fixture *f)
{
    /* Starting the robot's process slows the next frames, so it is done well before the timing. */
    robot_move(f->canvas, (Point){CANVAS_WIDTH / 3.0, CANVAS_HEIGHT * 0.75});
    ec_document_load(f->document, "x' = y\ny' = -x\nx(0) = 1");
    await_certified(f);
    Pulse pulse = {now_ms(), 0};
    guint timer = g_timeout_add_full(G_PRIORITY_HIGH, 1, beat, &pulse, NULL);
    double start_ms = now_ms();
    ec_document_edit(f->document, HEAVY);
    WAIT_UNTIL(label_has(f, "headline", "Sharpening") || is_up_to_date(f));
    printf("%-42s %7.1f ms\n", "First cover of a heavy problem", now_ms() - start_ms);
    g_autofree char *label =
        g_strdup_printf("Its %lu boxes painted", (gulong)await_certified(f)->boxes.count);
    printf("%-42s %7.1f ms\n", label, now_ms() - start_ms);
    print_stall(&pulse, "while they are computed");

    for (int i = 0; i < 10; i++) {
        nudge_pointer(2);
        idle_for(50);
        ec_canvas_zoom(f->canvas, i < 5 ? 1.25 : 0.8);
        idle_for(50);
    }
    print_stall(&pulse, "on hovering and zooming");

    robot_press("ctrl+e");
    GtkWindow *dialog = await_export_dialog(f);
    robot_click(robot_find(dialog, "write_button"));
    choose_file(dialog, "heavy.svg");
    pulse = (Pulse){now_ms(), 0};
    WAIT_UNTIL(g_file_test("heavy.svg", G_FILE_TEST_EXISTS));
    print_stall(&pulse, "while they are exported");

    ec_document_set_option(f->document, "eps", "0.1");
    await_certified(f);
    print_stall(&pulse, "while they are freed");
    g_source_remove(timer);
}

static void time_cancelling(Fixture *f)
{
    ec_document_load(f->document, ENDLESS);
    WAIT_UNTIL(gtk_widget_get_mapped(robot_find(f->window, "stop_button")));
    double start_ms = now_ms();
    act(f, "win.stop", NULL);
    WAIT_UNTIL(ec_session_is_settled(f->session));
    printf("%-42s %7.1f ms\n", "Stopping a run", now_ms() - start_ms);
}

static void size_canvas(Fixture *f)
{
    GtkWidget *canvas = GTK_WIDGET(f->canvas);
    gtk_widget_set_size_request(canvas, CANVAS_WIDTH, CANVAS_HEIGHT);
    WAIT_UNTIL(gtk_widget_get_width(canvas) == CANVAS_WIDTH &&
               gtk_widget_get_height(canvas) == CANVAS_HEIGHT);
}

static void time_one_example(Fixture *f, char **words)
{
    Example examples[2] = {{.name = words[0]}};
    for (gsize i = 0; words[i + 1] && i + 1 < G_N_ELEMENTS(examples->options); i++)
        examples->options[i] = words[i + 1];
    time_examples(f, "its picture", examples);
}

/* With arguments it times one example: NAME [OPTION VALUE]... */
int main(int argc, char **argv)
{
    g_set_prgname("bench-window");
    robot_start();
    double start_ms = now_ms();
    g_autoptr(GtkApplication) application = application_new();
    if (!g_application_register(G_APPLICATION(application), NULL, NULL))
        g_error("the application could not start");
    EcWindow *window = ec_window_new(application, NULL);
    Fixture f = {GTK_WINDOW(window), ec_window_get_document(window), NULL,
                 robot_find(window, "canvas")};
    f.session = ec_document_get_session(f.document);
    printf("%-42s %7.1f ms\n\n", "From the start to the first cover",
           await_painted(&f, NULL) - start_ms);

    size_canvas(&f);
    robot_focus(f.window);
    if (argc > 1) {
        time_one_example(&f, argv + 1);
    } else {
        time_drags(&f);
        time_heavy(&f);
        time_cancelling(&f);
    }
    gtk_window_destroy(f.window);
    robot_stop();
    return 0;
}
