/* Every method under every algorithm, with the trace and the complexity bounds. */
#include <math.h>

#include "judge.h"
#include "reference.h"

#define TWIST "r = x^2 + y^2; x' = -y r; y' = x r; x(0) = [0.8, 1.1]; y(0) = 0 +- 0.15;"

static void twist(const Problem *problem, const double *shares, double time, double *end)
{
    double x[2];
    locate_start(problem, shares, x);
    double angle = time * (x[0] * x[0] + x[1] * x[1]);
    end[0] = x[0] * cos(angle) - x[1] * sin(angle);
    end[1] = x[0] * sin(angle) + x[1] * cos(angle);
}

static void test_covers(gconstpointer method)
{
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm <= ALGORITHM_END; algorithm++) {
        g_autoptr(Result) result =
            compute_certified(TWIST "@ total=-0.6, eps=0.2",
                              (Options){algorithm, .method = GPOINTER_TO_UINT(method)});
        g_autoptr(Result) earlier = cover_at_time(result, "-0.31", NULL);
        g_assert_cmpint(earlier->cause, ==, CAUSE_NONE);
        for (Result *const *r = (Result *[]){result, earlier, NULL}; *r != NULL; r++) {
            assert_well_formed(*r, (*r)->slices);
            assert_sound(*r, (*r)->slices, twist, 1000);
            assert_tight(*r, (*r)->slices, twist, 30);
        }
    }
}

/* The shrunken box is B₀ scaled about p₀, and its corners end in the one box. */
static void test_enclose(gconstpointer method)
{
    g_autoptr(Problem) problem = read_problem(TWIST "@ total=1, eps=0.001");
    Constant corner[] = {problem->variables[0].high, problem->variables[1].low};
    for (guint at_corner = 0; at_corner < 2; at_corner++) {
        problem->point = at_corner ? corner : NULL;
        g_autoptr(Result) result = cover_compute(
            problem, &(Options){ALGORITHM_ENCLOSE, .method = GPOINTER_TO_UINT(method)}, NULL);
        g_assert_cmpint(result->cause, ==, CAUSE_NONE);
        assert_well_formed(result, result->slices);
        g_assert_cmpuint(result->slices->boxes.count, ==, 1);

        const Range *initial = result->initial.ranges;
        double share = (initial[0].hi - initial[0].lo) / 0.3,
               point[] = {at_corner ? 1 : 0.5, at_corner ? 0 : 0.5};
        g_assert_true(share > 0x1p-15 && share < 0x1p-8);
        g_assert_cmpfloat_with_epsilon(initial[0].lo, 0.8 + 0.3 * point[0] * (1 - share), 1e-14);
        g_assert_cmpfloat_with_epsilon(initial[1].hi,
                                       -0.15 + 0.3 * (point[1] * (1 - share) + share), 1e-14);
        for (guint k = 0; k < 4; k++) {
            double shares[] = {point[0] + share * ((k & 1) - point[0]),
                               point[1] + share * ((k >> 1) - point[1])},
                   end[2];
            twist(problem, shares, 1, end);
            g_assert_true(boxes_hold(&result->slices->boxes, 2, end, 0));
        }
    }
    problem->point = NULL;
}

static void test_enclose_keeps_a_box_that_fits(void)
{
    g_autoptr(Result) result = compute_certified("x' = -x; x(0) = [1, 2]; @ total=5, eps=0.1",
                                                 (Options){.algorithm = ALGORITHM_ENCLOSE});
    g_assert_cmpfloat_with_epsilon(result->initial.ranges->lo, 1, 1e-15);
    g_assert_cmpfloat_with_epsilon(result->initial.ranges->hi, 2, 1e-15);
}

/* One turn of a rotation gives the box back, but for the direct method, which wraps it. */
static void test_single_shows_wrapping(void)
{
    for (Method method = 0; method < N_METHODS; method++) {
        g_autoptr(Result) result = compute_certified(
            "x' = -y; y' = x; x(0) = 1 +- 0.1; y(0) = 0 +- 0.1; @ total=8pi, eps=1e-9",
            (Options){ALGORITHM_SINGLE, .method = method});
        const Range *box = result->slices->boxes.ranges;
        g_assert_cmpuint(result->slices->boxes.count, ==, 1);
        g_assert_true(box[0].lo <= 0.9 && box[0].hi >= 1.1 && box[1].lo <= -0.1 &&
                      box[1].hi >= 0.1);
        g_assert_true(method == METHOD_DIRECT ? box[0].hi > 2 : box[0].hi < 1.101);
    }
    g_autoptr(Result) burst =
        compute(TWIST "@ total=20", (Options){ALGORITHM_SINGLE, .method = METHOD_DIRECT});
    g_assert_cmpint(burst->cause, ==, CAUSE_TOO_WIDE);
    assert_sound(burst, burst->slices, twist, 100);
}

static guint count_events(const Result *result, EventKind kind, Why why)
{
    guint count = 0;
    for (guint i = 0; i < result->trace->events->len; i++) {
        const Event *event = &g_array_index(result->trace->events, Event, i);
        count += event->kind == kind && event->why == why;
    }
    return count;
}

static Result *trace_tube(const char *model)
{
    return compute_certified(
        model, (Options){ALGORITHM_ENCLOSE, METHOD_TUBE, .trace = true, .complexity = true});
}

static void test_refine_uses_every_branch(void)
{
    g_autoptr(Result) curved = trace_tube(TWIST "@ eps=0.01");
    g_assert_cmpuint(count_events(curved, EVENT_BISECT, WHY_ABOVE_H_EULER), >, 0);
    g_assert_cmpuint(count_events(curved, EVENT_SHRINK, WHY_CONDITION_1_FAILS), >, 0);

    /* Euler's method is all but exact here, so δ soon falls below what Condition 2 asks. */
    g_autoptr(Result) straight = trace_tube("x' = 1 - x/1e6; x(0) = [0, 1]; @ eps=0.001");
    g_assert_cmpuint(count_events(straight, EVENT_EULER_TUBE, WHY_BELOW_H_EULER), >, 0);
    g_assert_cmpuint(count_events(straight, EVENT_SKIP, WHY_CONDITION_2), >, 0);
    g_assert_cmpuint(count_events(straight, EVENT_EULER_TUBE, WHY_CONDITION_3), >, 0);

    /* A point has no r₀-part, and its step errors grow. */
    g_autoptr(Result) point = trace_tube("x' = 2x - x^2/1e7; x(0) = 1e-9; @ total=12, eps=0.01");
    g_assert_cmpuint(count_events(point, EVENT_KEEP, WHY_CONDITION_1), >, 0);
    g_assert_cmpuint(count_events(point, EVENT_SHRINK, WHY_CONDITION_1_FAILS), ==, 0);
}

static void test_transform_can_be_left_out(void)
{
    for (guint off = 0; off < 2; off++) {
        g_autoptr(Result) result = compute_certified(
            "x' = x^2; x(0) = [1, 1.1]; @ total=0.3, eps=0.01",
            (Options){ALGORITHM_END, METHOD_TUBE, .no_transform = off, .trace = true});
        Stage stage = result_get_stage(result, result->slices, 0, 1);
        g_assert_true((stage.substructure->transform_degree == 0) == off);
        g_assert_cmpfloat(stage.log_norm, >=, 2);
    }
}

/* Cells start before they extend, parents split before their halves start, and accepted cells are
 * kept. */
static void test_trace_tells_the_run(gconstpointer method)
{
    g_autoptr(Result) result =
        compute_certified(TWIST "@ total=3, eps=0.5",
                          (Options){ALGORITHM_BOUNDARY, GPOINTER_TO_UINT(method), .trace = true});
    const GArray *events = result->trace->events;
    g_autofree EventKind *last = g_new0(EventKind, result->stats.integrations);
    guint starts = 0;
    for (guint i = 0; i + 1 < events->len; i++) {
        const Event *event = &g_array_index(events, Event, i);
        g_assert_cmpuint(event->cell, <, result->stats.integrations);
        g_assert_true(event->parent == NO_CELL || last[event->parent] == EVENT_SPLIT);
        g_assert_true(event->kind != EVENT_EXTEND ||
                      (event->time > 0 && isfinite(event->log_norm)));
        starts += event->kind == EVENT_START;
        last[event->cell] = event->kind;
    }
    g_assert_cmpuint(starts, ==, result->stats.integrations);
    g_assert_cmpint(g_array_index(events, Event, events->len - 1).kind, ==, EVENT_FILL);
    for (guint c = 0; c < result->slices->n_cells; c++) {
        CellInfo cell = result_get_cell(result, result->slices, c);
        g_assert_cmpint(last[cell.id], ==, EVENT_ACCEPT);
        g_assert_cmpfloat_with_epsilon(cell.initial[cell.face / 2].lo,
                                       ((double[]){0.8, 1.1, -0.15, 0.15})[cell.face], 1e-9);
    }
}

/* A corner of each piece ends in its box. */
static void test_pieces(void)
{
    g_autoptr(Result) result =
        compute_certified(TWIST "@ total=3, eps=0.05", (Options){.algorithm = ALGORITHM_END});
    const Slice *slice = result->slices;
    for (guint c = 0; c < slice->n_cells; c++) {
        g_autofree Range *pieces = cover_find_pieces(result, slice, c, NULL);
        for (gsize b = slice->cell_starts[c]; b < slice->cell_starts[c + 1]; b++) {
            const Range *piece = pieces + 2 * (b - slice->cell_starts[c]);
            double shares[] = {(piece[0].lo - 0.8) / 0.3, (piece[1].hi + 0.15) / 0.3}, end[2];
            twist(result->problem, shares, 3, end);
            g_assert_true(
                boxes_hold(&(Boxes){.count = 1, slice->boxes.ranges + 2 * b}, 2, end, 1e-12));
        }
    }
}

static void assert_corrected_bounds_hold(const Result *result)
{
    const Complexity *c = result->complexity;
    for (const Count *const *count =
             (const Count *[]){&c->stages, &c->halvings, &c->phases, &c->calls, NULL};
         *count; count++)
        g_assert_cmpfloat((*count)->observed, <=, (*count)->corrected);
}

static void test_complexity(void)
{
    Options options = {ALGORITHM_END, METHOD_TUBE, .complexity = true};
    g_autoptr(Result) halved = compute_certified("x' = cos(t); @ total=1000", options);
    g_assert_cmpfloat(halved->complexity->stages.observed, >, halved->complexity->stages.printed);
    g_assert_cmpfloat(halved->complexity->halvings.observed, >, 0);
    assert_corrected_bounds_hold(halved);

    /* The printed bounds leave the time out of e^μ. */
    g_autoptr(Result) slow = compute_certified("x' = x; x(0) = [0, 1]; @ total=5, eps=1", options);
    g_assert_cmpfloat(slow->complexity->calls.observed, >, slow->complexity->calls.printed);
    assert_corrected_bounds_hold(slow);

    /* With μ < 0 they promise a contraction that a short time does not give. */
    g_autoptr(Result) brief = trace_tube("x' = -20x; x(0) = [0, 1]; @ total=0.001, eps=0.01");
    g_assert_cmpfloat(brief->complexity->phases.observed, >, brief->complexity->phases.printed);
    assert_corrected_bounds_hold(brief);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc test;
    } each[] = {
        {"covers", test_covers}, {"enclose", test_enclose}, {"trace", test_trace_tells_the_run}};
    g_test_init(&argc, &argv, NULL);
    for (guint k = 0; k < N_METHODS * G_N_ELEMENTS(each); k++) {
        g_autofree char *path =
            g_strdup_printf("/methods/%s/%s", method_name(k % N_METHODS), each[k / N_METHODS].name);
        g_test_add_data_func(path, GUINT_TO_POINTER(k % N_METHODS), each[k / N_METHODS].test);
    }
    g_test_add_func("/methods/enclose-keeps-a-box-that-fits", test_enclose_keeps_a_box_that_fits);
    g_test_add_func("/methods/single-shows-wrapping", test_single_shows_wrapping);
    g_test_add_func("/methods/refine-uses-every-branch", test_refine_uses_every_branch);
    g_test_add_func("/methods/transform-can-be-left-out", test_transform_can_be_left_out);
    g_test_add_func("/methods/pieces", test_pieces);
    g_test_add_func("/methods/complexity", test_complexity);
    return g_test_run();
}
