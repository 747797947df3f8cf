/* Covers, stages and pictures of cells that were staggered. */
#include "judge.h"
#include "whirl.h"

#define LONG_WHIRL WHIRL "x(0) = 1.1 ± 0.05; y(0) = 0.2 ± 0.05; @ total=20.1, eps=0.02"

static void whirl_end_map(const Problem *problem, const double *shares, double time, double *end)
{
    double start[2];
    locate_start(problem, shares, start);
    whirl_flow(start, time, end);
}

static guint count_staggered_cells(const Result *result)
{
    guint count = 0;
    for (guint c = 0; c < result->slices->n_cells; c++) {
        bool has_lead = false;
        for (guint k = 0; k < result_count_stages(result, result->slices, c); k++)
            has_lead |= result_get_stage(result, result->slices, c, k).lead > 0;
        count += has_lead;
    }
    return count;
}

static void assert_cover(const Result *result)
{
    g_assert_cmpstr(result->reason, ==, NULL);
    assert_well_formed(result, result->slices);
    assert_sound(result, result->slices, whirl_end_map, 400);
    assert_tight(result, result->slices, whirl_end_map, 20);
}

static void test_covers(void)
{
    static const char *const times[] = {"0", "0.3", "7.7", "19.99"};
    static const Algorithm algorithms[] = {ALGORITHM_END, ALGORITHM_BOUNDARY};
    for (gsize a = 0; a < G_N_ELEMENTS(algorithms); a++) {
        g_autoptr(Result) result = compute(LONG_WHIRL, (Options){.algorithm = algorithms[a]});
        assert_cover(result);
        g_assert_cmpuint(count_staggered_cells(result), >, 4);
        for (gsize t = 0; t < G_N_ELEMENTS(times); t++) {
            g_autoptr(Result) earlier = cover_at_time(result, times[t], NULL);
            assert_cover(earlier);
        }
    }
}

/* Holding back takes explicit steps, so in a stiff phase it waits until few of them will do. */
static void test_relaxation(void)
{
    g_autoptr(Result) result = compute_certified("x' = y; y' = 100 (1 - x^2) y - x; x(0) = 2 +- "
                                                 "0.01; y(0) = 0 +- 0.01; @ total=300, eps=0.05",
                                                 (Options){.precision = 53});
    g_assert_cmpuint(result->stats.integrations, <, 40);
}

static void test_backward(void)
{
    g_autoptr(Result) result =
        compute(WHIRL "x(0) = 0.8 ± 0.05; y(0) = 0 ± 0.05; @ total=-4 pi, eps=0.01", (Options){0});
    assert_cover(result);
    g_assert_cmpuint(count_staggered_cells(result), >, 0);
}

static void assert_box_holds(const Range *box, const double *start, double time)
{
    double end[2];
    whirl_flow(start, time, end);
    for (guint i = 0; i < 2; i++)
        g_assert_true(box[i].lo <= end[i] + 1e-12 && end[i] - 1e-12 <= box[i].hi);
}

/* They speak of one time for all solutions, as those of any other cell do. */
static void test_stages(void)
{
    g_autoptr(Result) result = compute(LONG_WHIRL, (Options){.algorithm = ALGORITHM_END});
    for (guint c = 0; c < result->slices->n_cells; c++) {
        const Range *cell = result_get_stage(result, result->slices, c, 0).end;
        for (guint corner = 0; corner < 4; corner++) {
            double start[2];
            for (guint i = 0; i < 2; i++)
                start[i] = corner >> i & 1 ? cell[i].hi - 1e-12 : cell[i].lo + 1e-12;
            for (guint k = 1; k < result_count_stages(result, result->slices, c); k++) {
                Stage stage = result_get_stage(result, result->slices, c, k);
                double before = result_get_stage(result, result->slices, c, k - 1).time;
                g_assert_cmpfloat(before + 1e-9, <, stage.time);
                assert_box_holds(stage.end, start, stage.time);
                for (guint part = 0; part <= 4; part++)
                    assert_box_holds(stage.full, start, before + (stage.time - before) * part / 4);
            }
        }
    }
}

static void test_band_and_projection(void)
{
    g_autoptr(Result) result = compute(LONG_WHIRL, (Options){0});
    const double times[] = {9, 9.001};
    g_autofree Range *band = cover_find_band(result, times, 1, 3, 0);
    g_autoptr(Result) shadow = cover_between(result, "9", "9.001", 1, NULL);
    g_assert_nonnull(band);
    g_assert_cmpstr(shadow->reason, ==, NULL);
    Range truth = {INFINITY, -INFINITY};
    for (guint k = 0; k <= 400; k++) {
        double start[2], end[2];
        locate_start(result->problem, (double[]){k / 400.0, k / 400.0}, start);
        assert_box_holds(band, start, 9);
        whirl_flow(start, 9, end);
        truth = range_hull(truth, (Range){end[0], end[0]});
    }
    Range hull = shadow->slices->hull[0];
    g_assert_true(hull.lo <= truth.lo && truth.hi <= hull.hi);
    g_assert_cmpfloat(hull.hi - hull.lo, <, truth.hi - truth.lo + 0.1);
}

/* With time in the field, solutions at different times would need different fields. */
static void test_forced(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = -3 y u; y' = 3 x u + 0.01 sin(t); u = x^2 + y^2; x(0) = 1 ± 0.05; y(0) = 0 ± 0.05;"
        "@ total=8, eps=0.05",
        (Options){0});
    g_assert_cmpuint(result->slices->n_cells, >, 4);
    g_assert_cmpuint(count_staggered_cells(result), ==, 0);
}

/* Just before the blow-up the set is huge, though the staggered states are not. */
static void test_last_cover_is_modest(void)
{
    g_autoptr(Result) result =
        compute("x'' = x^2; x(0) = [1, 1.3]; x'(0) = [0, 0.1]; @ total=5, eps=0.05", (Options){0});
    g_assert_cmpint(result->cause, ==, CAUSE_BLOW_UP);
    g_assert_cmpuint(count_staggered_cells(result), >, 0);
    g_assert_cmpfloat(result->certified_until, >, 2);
    g_assert_cmpuint(result->slices->boxes.count, <, 200000);
}

static void test_threads(void)
{
    g_autoptr(Result) one = compute(LONG_WHIRL, (Options){.threads = 1});
    g_autoptr(Result) three = compute(LONG_WHIRL, (Options){.threads = 3});
    const Boxes *a = &one->slices->boxes, *b = &three->slices->boxes;
    g_assert_cmpmem(a->ranges, 2 * a->count * sizeof(Range), b->ranges,
                    2 * b->count * sizeof(Range));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/staggering/covers", test_covers);
    g_test_add_func("/staggering/backward", test_backward);
    g_test_add_func("/staggering/stages", test_stages);
    g_test_add_func("/staggering/band-and-projection", test_band_and_projection);
    g_test_add_func("/staggering/forced", test_forced);
    g_test_add_func("/staggering/last-cover-is-modest", test_last_cover_is_modest);
    g_test_add_func("/staggering/threads", test_threads);
    g_test_add_func("/staggering/relaxation", test_relaxation);
    return g_test_run();
}
