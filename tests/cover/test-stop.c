/* Runs that can't finish: they are never certified, say why, and keep what was proved. */
#include <math.h>
#include <string.h>

#include "judge.h"
#include "reference.h"

typedef struct {
    const char *name;
    const char *model;
    Cause cause;
    const char *words;
    double least, most; /* the time that it is certified until */
} Measures;

#define VORTEX "r = x^2 + y^2; x' = -y/r; y' = x/r;"

static const Measures cases[] = {
    {"blow-up", "x' = x^2; x(0) = [1, 1.1]; @ total=2", CAUSE_BLOW_UP, "0.9091", 0.9, 1 / 1.1},
    {"blow-up-backward", "x' = -x^3; x(0) = 1; @ total=-1", CAUSE_BLOW_UP, "-0.5", -0.5, -0.49},
    {"blow-up-beside-a-quotient", "x' = exp(x) + 1/(2 + x^2); @ total=2", CAUSE_BLOW_UP, "blow up",
     0.5, 1},
    {"eg2-as-printed", "x' = y; y' = -(1 - x^2) y - x; x(0) = -3 +- 0.1; y(0) = 3 +- 0.1",
     CAUSE_BLOW_UP, "blow up", 0.6, 0.77},
    {"root", "x' = -sqrt(x); x(0) = 1; @ total=3", CAUSE_DOMAIN, "sqrt(x)", 1.95, 2},
    {"not-unique", "x' = x^(1/3)", CAUSE_DOMAIN, "x^(1/3)", 0, 0},
    {"pole-ahead", "x' = -1/x; x(0) = [1, 2]", CAUSE_DOMAIN, "1/x", 0.49, 0.5},
    {"pole-in-time", "x' = 1/(1 - t); @ total=2", CAUSE_DOMAIN, "1/(1 - t)", 0.99, 1},
    {"pole-inside", VORTEX "x(0) = [-1, 1]; y(0) = [-1, 1]", CAUSE_DOMAIN, "/r", 0, 0},
    {"pole-off-centre", VORTEX "x(0) = [-1, 1.3]; y(0) = [-0.7, 1]", CAUSE_DOMAIN, "/r", 0, 0},
    {"pole-between-two-faces", "x' = 0/x; x(0) = [-1, 2]", CAUSE_DOMAIN, "0/x", 0, 0},
    {"overflow", "x' = x; x(0) = 1; @ total=1000", CAUSE_OVERFLOW, "1e300", 20, 40},
    {"boxes", "x' = x; y' = y; x(0) = [0, 1]; y(0) = [0, 1]; @ total=20", CAUSE_BOX_LIMIT,
     "larger ε", 1, 20},
};

static void test_stop(gconstpointer data)
{
    const Measures *c = data;
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm <= ALGORITHM_END; algorithm++) {
        g_autoptr(Result) result =
            compute(c->model, (Options){.algorithm = algorithm, .max_boxes = 1000000});
        g_test_message("%s Certified until %g.", result->reason, result->certified_until);
        g_assert_cmpint(result->cause, ==, c->cause);
        g_assert_nonnull(strstr(result->reason, c->words));
        g_assert_cmpfloat(result->certified_until, >=, c->least);
        g_assert_cmpfloat(result->certified_until, <=, c->most);

        g_assert_cmpuint(result->n_slices, ==, 1);
        g_assert_cmpfloat(result->slices->time, ==, result->certified_until);
        assert_well_formed(result, result->slices);
        if (result->certified_until != 0)
            assert_sound(result, result->slices, reference_end_map, 4);
    }
}

/* Steep, nearly singular or long, but each has a solution. */
static void test_hard_but_valid(void)
{
    static const char *const models[] = {
        "x' = x^2 - x^3; x(0) = 0.001; @ total=1100",
        "x' = x^2; x(0) = [0.9, 1]; @ total=0.999, eps=1",
        "x' = 1/(1e-8 + (1 - t)^2); @ total=2",
        "x' = -x log(x)^2; x(0) = 1e-9; @ total=0.01",
        "x' = x - x^3; x(0) = [-1, 1]; @ total=8",
        "x' = -1000 (x - cos(t)); x(0) = [0, 1]; @ eps=0.001",
    };
    for (guint i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Result) result =
            compute_certified(models[i], (Options){.algorithm = ALGORITHM_END});
        assert_sound(result, result->slices, reference_end_map, 2);
    }
}

static void test_box_limit_is_exact(void)
{
    const char *model = "x' = y; y' = -x; x(0) = [0, 1]; y(0) = [0, 1]";
    g_autoptr(Result) free = compute_certified(model, (Options){0});
    guint64 count = free->slices->boxes.count + free->slices->filler.count;
    g_autoptr(Result) enough = compute_certified(model, (Options){.max_boxes = count});
    g_autoptr(Result) one_short = compute(model, (Options){.max_boxes = count - 1});
    g_assert_cmpint(one_short->cause, ==, CAUSE_BOX_LIMIT);
    for (guint i = 0; i < one_short->n_slices; i++)
        g_assert_cmpuint(one_short->slices[i].boxes.count + one_short->slices[i].filler.count, <,
                         count);
}

#define ENDLESS_MODEL "x' = y; y' = -x; x(0) = [1, 2]; @ total=1e9"

static void test_time_limit(void)
{
    g_autoptr(Result) result = compute(ENDLESS_MODEL, (Options){.max_seconds = 0.2});
    g_assert_cmpint(result->cause, ==, CAUSE_TIME_LIMIT);
    g_assert_cmpfloat(result->certified_until, <, 1e9);
    for (guint i = 0; i < result->n_slices; i++) {
        double time = result->slices[i].time;
        g_assert_true(
            boxes_hold(&result->slices[i].boxes, 2, (double[]){cos(time), -sin(time)}, 1e-9));
    }
}

/* Doubles soon stop for want of range. Whether the time runs out before that, among the samples
 * that explain it, or in more bits, it is the cause. */
static void test_time_limit_at_any_stage(void)
{
    const char *model = "x' = y; y' = -x + 1/(exp(t) + exp(2t)); x(0) = 1; @ total=1e9";
    g_autoptr(Result) in_doubles = compute(model, (Options){.precision = 53});
    g_assert_cmpint(in_doubles->cause, ==, CAUSE_PRECISION);
    for (guint tenths = 1; tenths <= 15; tenths++) {
        g_autoptr(Result) result =
            compute(model, (Options){.max_seconds = in_doubles->stats.seconds * tenths / 10});
        g_assert_cmpint(result->cause, ==, CAUSE_TIME_LIMIT);
        g_assert_nonnull(strstr(result->reason, "--max-seconds"));
        g_assert_cmpuint(result->n_slices, ==, 1);
    }
}

static gpointer cancel_once_under_way(gpointer monitor)
{
    while (monitor_get_progress(monitor).fraction == 0)
        g_thread_yield();
    monitor_cancel(monitor);
    return NULL;
}

/* Neither would end: one has a single long cell, and the other ever more of them. */
static void test_cancel(void)
{
    static const char *const models[] = {
        ENDLESS_MODEL, "x' = y; y' = -x^3; x(0) = [1, 2]; y(0) = [0, 1]; @ total=1e5"};
    for (guint i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Problem) problem = read_problem(models[i]);
        g_autoptr(Monitor) monitor = monitor_new();
        GThread *watcher = g_thread_new("watcher", cancel_once_under_way, monitor);
        g_autoptr(Result) result = cover_compute(problem, &(Options){0}, monitor);
        g_thread_join(watcher);
        g_assert_cmpint(result->cause, ==, CAUSE_CANCELLED);
        g_assert_cmpuint(result->n_slices, ==, 0);
    }
}

static void test_beyond_the_precision(void)
{
    static const char *const models[] = {
        "x' = -x; x(0) = 1; @ eps=1e-20",
        "x' = x; x(0) = 1; @ total=100",
    };
    for (guint i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Result) result = compute(models[i], (Options){.precision = 53});
        g_assert_cmpint(result->cause, ==, CAUSE_PRECISION);
    }
}

/* The integration that so fine an ε would take is never begun. */
static void test_box_limit_is_foreseen(void)
{
    for (Method method = 0; method < N_METHODS; method++) {
        g_autoptr(Result) result =
            compute("x' = y; y' = -x^3; x(0) = [1, 2]; y(0) = [0, 1]; @ eps=1e-7",
                    (Options){ALGORITHM_END, method, .max_boxes = 10000000});
        g_assert_cmpint(result->cause, ==, CAUSE_BOX_LIMIT);
        g_assert_cmpuint(result->stats.integrations, ==, 0);
        g_assert_nonnull(strstr(result->reason, "boundary algorithm"));
    }
    /* A set that shrinks needs few boxes, however many B₀ would. */
    g_autoptr(Result) shrunk =
        compute_certified("x' = -x; y' = -y; x(0) = [1, 2]; y(0) = [0, 1]; @ total=20, eps=1e-7",
                          (Options){ALGORITHM_END, .max_boxes = 100});
    assert_well_formed(shrunk, shrunk->slices);
}

/* These series would take terabytes. */
static void test_memory(void)
{
    g_autoptr(GString) model = g_string_new("@ eps=1e-300; x' = 0");
    for (guint i = 0; i < 64; i++)
        g_string_append_printf(model, " + sin(x%u)", i % 63);
    for (guint i = 0; i < 63; i++)
        g_string_append_printf(model, "; x%u' = sin(x%u) x + cos(x + x%u); x%u(0) = [0, 1]", i, i,
                               i, i);
    g_autoptr(Result) result = compute(model->str, (Options){.precision = 16384});
    g_assert_cmpint(result->cause, ==, CAUSE_MEMORY);
    g_assert_cmpuint(result->n_slices, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/stop/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_stop);
    }
    g_test_add_func("/stop/hard-but-valid", test_hard_but_valid);
    g_test_add_func("/stop/box-limit-is-exact", test_box_limit_is_exact);
    g_test_add_func("/stop/box-limit-is-foreseen", test_box_limit_is_foreseen);
    g_test_add_func("/stop/memory", test_memory);
    g_test_add_func("/stop/time-limit", test_time_limit);
    g_test_add_func("/stop/time-limit-at-any-stage", test_time_limit_at_any_stage);
    g_test_add_func("/stop/cancel", test_cancel);
    g_test_add_func("/stop/beyond-the-precision", test_beyond_the_precision);
    return g_test_run();
}
