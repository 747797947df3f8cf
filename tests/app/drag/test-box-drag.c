/* The edits that dragging the initial box makes in a model. */
#include "app/drag/box-drag.h"
#include "model/model.h"

/* A pixel is 0.01, and the origin is at (0, 1000). */
static const Plot plot = {{{0, 1}, {0, 10}, {0, 10}}, {0, 0, 1000, 1000}};

static void test_drags_write_short_numbers(void)
{
    static const struct {
        const char *x, *y;
        Point from, to;
        const char *new_x, *new_y;
    } cases[] = {
        {"2 ± 0.5", "[1, 2]", {200, 850}, {233.3, 800}, "2.33 ± 0.5", "[1.5, 2.5]"},
        {"2 ± 0.5", "[1/3, pi]", {200, 850}, {100, 850}, "1 ± 0.5", "[1/3, pi]"},
        {"2 ± 1e-9", "3", {203, 697}, {303, 597}, "3 ± 1e-9", "4"},
        {"[1.2345, 3]", "[1, 2]", {300, 850}, {410, 700}, "[1.2345, 4.1]", "[1, 2]"},
        {"[1, 3]", "[1, 2]", {300, 800}, {50, 950}, "[0.5, 1]", "[0.5, 1]"},
        {"[1, 3]", "[1, 2]", {700, 100}, {500.2, 300}, "[5, 7]", "[7, 9]"},
        {"[1, 3]", "[1, 2]", {700, 100}, {700, 300}, "7", "[7, 9]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
#define MODEL "x' = y\ny' = x\nx(0) = %s # kept\ny(0) = %s\n"
        g_autofree char *before = g_strdup_printf(MODEL, cases[i].x, cases[i].y);
        g_autofree char *after = g_strdup_printf(MODEL, cases[i].new_x, cases[i].new_y);
        g_autoptr(Problem) problem = model_read(before, NULL, NULL);
        Grip grip = grip_at(problem, &plot, cases[i].from);
        g_autofree char *text = drag_box(problem, &plot, grip, cases[i].from, cases[i].to);
        g_assert_cmpstr(text, ==, after);
    }
}

static void test_time_is_not_dragged(void)
{
    Plot against_time = plot;
    against_time.view.axes = (Axes){AXIS_TIME, 0};
    g_autoptr(Problem) problem = model_read("x' = 1\nx(0) = [0, 1]\n", NULL, NULL);
    g_autofree char *text =
        drag_box(problem, &against_time, GRIP_NONE, (Point){500, 800}, (Point){600, 700});
    g_assert_cmpstr(text, ==, "x' = 1\nx(0) = [2, 3]\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/drag/numbers", test_drags_write_short_numbers);
    g_test_add_func("/drag/time-axis", test_time_is_not_dragged);
    return g_test_run();
}
