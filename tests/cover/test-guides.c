/* Runs that begin with the cells of another. */
#include "judge.h"
#include "model/model.h"
#include "whirl.h"

#define WIDE "x(0) = 1 ± 0.3; y(0) = 0.2 ± 0.3; @ total=1, eps=0.05"
#define MOVED "x(0) = 1.01 ± 0.3; y(0) = 0.2 ± 0.3; @ total=1, eps=0.05"
#define STAGGERED "x(0) = 1.1 ± 0.05; y(0) = 0.2 ± 0.05; @ total=20.1, eps=0.05"
#define SMALL "x(0) = 1 ± 0.01; y(0) = 0 ± 0.01; @ total=1, eps=0.05"

static const Algorithm splitting[] = {ALGORITHM_END, ALGORITHM_BOUNDARY};

static void whirl_end_map(const Problem *problem, const double *shares, double time, double *end)
{
    double start[2];
    locate_start(problem, shares, start);
    whirl_flow(start, time, end);
}

static Result *compute_guided(const char *lines, Options options, const Result *guide)
{
    g_autofree char *text = g_strdelimit(g_strdup(lines), ";", '\n');
    g_autoptr(Problem) problem = model_read(text, NULL, NULL);
    Result *result = cover_compute_guided(problem, &options, guide, NULL);
    g_assert_cmpstr(result->reason, ==, NULL);
    assert_well_formed(result, result->slices);
    assert_sound(result, result->slices, whirl_end_map, 200);
    return result;
}

static void test_tries_are_spared(void)
{
    for (gsize a = 0; a < G_N_ELEMENTS(splitting); a++) {
        Options options = {.algorithm = splitting[a]};
        g_autoptr(Result) guide = compute_certified(WHIRL WIDE, options);
        g_autoptr(Result) alone = compute_guided(WHIRL MOVED, options, NULL);
        g_autoptr(Result) guided = compute_guided(WHIRL MOVED, options, guide);
        g_assert_false(alone->is_guided);
        g_assert_true(guided->is_guided);
        g_assert_cmpuint(3 * guided->stats.integrations, <, 2 * alone->stats.integrations);
        assert_tight(guided, guided->slices, whirl_end_map, 10);
    }
}

static void test_needless_splits_lapse(void)
{
    for (gsize a = 0; a < G_N_ELEMENTS(splitting); a++) {
        Options options = {.algorithm = splitting[a]};
        g_autoptr(Result) alone = compute_certified(WHIRL SMALL, options);
        g_autoptr(Result) latest = compute_certified(WHIRL WIDE, options);
        g_assert_cmpuint(latest->stats.cells, >, 2 * alone->stats.cells);
        for (guint run = 0; run < 16; run++) {
            g_autoptr(Result) guide = latest;
            latest = compute_guided(WHIRL SMALL, options, guide);
        }
        g_assert_cmpuint(latest->stats.cells, ==, alone->stats.cells);
        g_assert_false(latest->is_guided);
    }
}

static void test_any_guide_gives_a_cover(void)
{
    static const struct {
        const char *lines;
        Options options;
        bool is_followed;
    } guides[] = {
        {WHIRL STAGGERED, {.algorithm = ALGORITHM_BOUNDARY}, true},
        {"x' = y; y' = -x^3; x(0) = 1 ± 0.4; y(0) = 0 ± 0.01; @ total=9",
         {.algorithm = ALGORITHM_BOUNDARY},
         true},
        {WHIRL WIDE, {.algorithm = ALGORITHM_END}, false},
        {WHIRL SMALL, {.algorithm = ALGORITHM_BOUNDARY, .precision = 128}, false},
        {WHIRL "x(0) = 1 ± 0.3; y(0) = 0; @ total=3", {.algorithm = ALGORITHM_BOUNDARY}, false},
        {WHIRL "x(0) = 1 ± 0.3; y(0) = 0 ± 0.3; @ total=-3",
         {.algorithm = ALGORITHM_BOUNDARY},
         false},
        {"x' = x^2; x(0) = [-9, 0]; @ total=9", {.algorithm = ALGORITHM_BOUNDARY}, false},
        {"x' = 1/x; y' = 1; x(0) = [-1, 1]; y(0) = [0, 1]",
         {.algorithm = ALGORITHM_BOUNDARY},
         false},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(guides); k++) {
        g_autoptr(Result) guide = compute(guides[k].lines, guides[k].options);
        g_autoptr(Result) guided =
            compute_guided(WHIRL WIDE, (Options){.algorithm = ALGORITHM_BOUNDARY}, guide);
        g_assert_cmpint(guided->is_guided, ==, guides[k].is_followed);
    }
}

static void test_a_trace_has_every_try(void)
{
    g_autoptr(Result) guide = compute_certified(WHIRL WIDE, (Options){0});
    g_autoptr(Result) traced = compute_guided(WHIRL WIDE, (Options){.trace = true}, guide);
    g_assert_false(traced->is_guided);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/guides/tries-are-spared", test_tries_are_spared);
    g_test_add_func("/guides/needless-splits-lapse", test_needless_splits_lapse);
    g_test_add_func("/guides/any-guide", test_any_guide_gives_a_cover);
    g_test_add_func("/guides/trace", test_a_trace_has_every_try);
    return g_test_run();
}
