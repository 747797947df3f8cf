/* Ranges of time, projections, squeezed sets and bands, against closed forms. */
#include <math.h>
#include <string.h>

#include "judge.h"
#include "reference.h"

#define ROTATION "x' = y; y' = -x; x(0) = [1, 2]; y(0) = [0, 1]; "

static void rotate(const Problem *problem, const double *shares, double time, double *end)
{
    double start[MAX_VARIABLES];
    locate_start(problem, shares, start);
    end[0] = start[0] * cos(time) + start[1] * sin(time);
    end[1] = start[1] * cos(time) - start[0] * sin(time);
}

static void decay(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    for (guint i = 0; i < problem->n_variables; i++)
        end[i] /= 1 + end[i] * time;
}

/* y rises at the rate 1 until x passes 0, and then falls. */
static void bounce(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    end[1] += -end[0] - fabs(time + end[0]);
    end[0] += time;
}

/* Half of the samples lie on a face of B₀, or at an end of the range. */
static double draw_sample(GRand *rand, const Slice *slice, guint n, double *shares)
{
    for (guint i = 0; i <= n; i++)
        shares[i] = fmax(0, fmin(1, g_rand_double_range(rand, -0.15, 1.15)));
    Range times = slice_times(slice);
    return times.lo + shares[n] * (times.hi - times.lo);
}

static void assert_passes_through(const Result *result, EndMap map)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    const Slice *slice = result->slices;
    guint n = result->problem->n_variables;
    double shares[MAX_VARIABLES + 1], end[MAX_VARIABLES] = {0};
    for (guint sample = 0; sample < 2000; sample++) {
        map(result->problem, shares, draw_sample(rand, slice, n, shares), end);
        g_assert_true(boxes_hold(&slice->boxes, n, end, 1e-13) ||
                      boxes_hold(&slice->filler, n, end, 1e-13));
    }
    g_assert_cmpuint(slice->cell_starts[slice->n_cells], ==, slice->boxes.count);
    for (gsize k = 0; k < slice->boxes.count * n; k++)
        g_assert_true(!(slice->variables >> k % n & 1) ||
                      slice->boxes.ranges[k].hi - slice->boxes.ranges[k].lo <
                          result->problem->eps.nearest);
}

/* Each box comes within `slack` of one of many samples, in the projection's variables. */
static void assert_near_samples(const Result *result, EndMap map, double slack)
{
    const Slice *slice = result->slices;
    guint n = result->problem->n_variables;
    double shares[MAX_VARIABLES + 1], end[MAX_VARIABLES] = {0};
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (gsize b = 0; b < slice->boxes.count; b += slice->boxes.count / 100 + 1) {
        const Range *box = slice->boxes.ranges + b * n;
        double distance = INFINITY;
        for (guint sample = 0; sample < 1000000 && distance > slack; sample++) {
            map(result->problem, shares, draw_sample(rand, slice, n, shares), end);
            distance = 0;
            for (guint i = 0; i < n; i++)
                if (slice->variables >> i & 1)
                    distance = fmax(distance, fmax(box[i].lo - end[i], end[i] - box[i].hi));
        }
        g_assert_cmpfloat(distance, <=, slack);
    }
}

typedef struct {
    const char *name, *model;
    EndMap map;
    Options options;
} Sweep;

#define DECAY "x' = -x^2; y' = -y^2; x(0) = [1, 2]; y(0) = [0.25, 0.5]; "
#define DECAY_3 DECAY "z' = -z^2; z(0) = [2, 3]; "

static const Sweep sweeps[] = {
    {"faces", ROTATION "@ total=[0, pi/2]", rotate, {0}},
    {"short", ROTATION "@ total=[1/3, 0.4], eps=0.05", rotate, {0}},
    {"whole-box", ROTATION "@ total=[1, 2]", rotate, {.algorithm = ALGORITHM_END}},
    {"backward", DECAY "@ total=[-0.3, -0.1]", decay, {0}},
    {"up-to-zero", ROTATION "@ total=[-1, 0]", rotate, {0}},
    {"around-zero", DECAY "@ total=[-0.2, 2]", decay, {0}},
    {"no-length", ROTATION "@ total=[pi, pi]", rotate, {.algorithm = ALGORITHM_END}},
    {"at-zero", ROTATION "@ total=[0, 0]", rotate, {0}},
    {"point", "x' = y; y' = -x; x(0) = 1; @ total=[0, 9], eps=0.02", rotate, {0}},
    {"lohner", DECAY "@ total=[0.5, 2]", decay, {.method = METHOD_LOHNER}},
    {"direct", DECAY "@ total=[0.5, 1], eps=0.2", decay, {.method = METHOD_DIRECT}},
    {"tube", ROTATION "@ total=[0.5, 1], eps=0.5", rotate, {.method = METHOD_TUBE}},
    {"128-bits", DECAY "@ total=[0.5, 2]", decay, {.precision = 128}},
    {"jump",
     "x' = 1; y' = -sign(x); x(0) = [-1, -0.5]; y(0) = [0, 0.5]; @ total=[0, 2]",
     bounce,
     {0}},
    {"projection", DECAY_3 "@ total=0.5, eps=0.02, project=z,x", decay, {0}},
    {"projection-of-all",
     DECAY_3 "@ total=0.5, eps=0.02, project=x,y",
     decay,
     {.algorithm = ALGORITHM_END}},
    {"projected-range", DECAY_3 "@ total=[0, 1], eps=0.05, project=x,z", decay, {0}},
    {"projected-boxes", DECAY "@ total=1, project=x", decay, {.method = METHOD_DIRECT}},
};

static void test_sweep(gconstpointer data)
{
    const Sweep *sweep = data;
    g_autoptr(Result) result = compute_certified(sweep->model, sweep->options);
    assert_passes_through(result, sweep->map);
    assert_near_samples(result, sweep->map, result->problem->eps.nearest / 5);
}

/* From one turn on, the set is the ring 1 ≤ r ≤ √5, and each box must meet it. */
static void test_many_turns(void)
{
    g_autoptr(Result) once = compute_certified(ROTATION "@ total=[0, 7]", (Options){.threads = 1});
    g_autoptr(Result) often =
        compute_certified(ROTATION "@ total=[0, 100]", (Options){.threads = 1});
    const Boxes *boxes = &often->slices->boxes;
    g_assert_cmpuint(boxes->count, <, 1.3 * once->slices->boxes.count);
    assert_passes_through(often, rotate);
    for (const Range *box = boxes->ranges; box < boxes->ranges + 2 * boxes->count; box += 2) {
        g_assert_cmpfloat(hypot(fmax(-box[0].lo, box[0].hi), fmax(-box[1].lo, box[1].hi)), >=, 1);
        g_assert_cmpfloat(hypot(CLAMP(0, box[0].lo, box[0].hi), CLAMP(0, box[1].lo, box[1].hi)), <=,
                          sqrt(5));
    }
}

/* With one variable, the hull is the true range to within ε. One box is snug however large ε is. */
static void test_true_range(void)
{
    g_autoptr(Result) result =
        compute_certified(ROTATION "@ total=[0, pi/2], eps=1e-4, project=x", (Options){0});
    Range hull = result->slices->hull[0];
    g_assert_true(-1e-4 < hull.lo && hull.lo <= 0 && sqrt(5) <= hull.hi &&
                  hull.hi < sqrt(5) + 1e-4);

    for (Algorithm algorithm = FIRST_ALGORITHM; algorithm < N_ALGORITHMS; algorithm++) {
        g_autoptr(Result) one = compute_certified(ROTATION "@ total=[0, pi/2], eps=100",
                                                  (Options){.algorithm = algorithm});
        hull = one->slices->hull[0];
        g_assert_true(-0.1 < hull.lo && hull.lo <= 0);
        g_assert_true(sqrt(5) <= hull.hi && hull.hi < sqrt(5) + 0.1);
    }
}

/* A range far finer than a double can tell. */
static void test_many_digits(void)
{
    g_autoptr(Result) result =
        compute_certified("x' = x; x(0) = 1; @ total=[1, 1 + 1e-28], eps=1e-30", (Options){0});
    MPFR_DECL_INIT(offset, REFERENCE_BITS);
    for (guint end = 0; end < 2; end++) {
        mpfr_set_ui(offset, 1, MPFR_RNDN);
        mpfr_exp(offset, offset, MPFR_RNDN);
        mpfr_sub(offset, result->slices->precise_hull[end], offset, MPFR_RNDN);
        double beyond =
            end ? mpfr_get_d(offset, MPFR_RNDN) - G_E * 1e-28 : -mpfr_get_d(offset, MPFR_RNDN);
        g_assert_true(0 < beyond && beyond < 1e-30);
    }
    g_assert_cmpuint(result->slices->boxes.count, <, 1000);
}

#define AGREEING 10

/* Each variable decays toward the mean of all. */
static void agree(const Problem *problem, const double *shares, double time, double *end)
{
    double mean = 0;
    locate_start(problem, shares, end);
    for (guint i = 0; i < AGREEING; i++)
        mean += end[i] / AGREEING;
    for (guint i = 0; i < AGREEING; i++)
        end[i] = mean + (end[i] - mean) * exp(-time);
}

static void test_squeezed(void)
{
    g_autoptr(GString) model = g_string_new("@ total=7, eps=0.01; mean = (0");
    for (guint i = 0; i < AGREEING; i++)
        g_string_append_printf(model, " + x%u", i);
    g_string_append(model, ")/" G_STRINGIFY(AGREEING));
    for (guint i = 0; i < AGREEING; i++)
        g_string_append_printf(model, "; x%u' = mean - x%u; x%u(0) = [0, 1]", i, i, i);
    g_autoptr(Result) result = compute_certified(model->str, (Options){0});
    g_assert_cmpuint(result->slices->boxes.count, <, 300);
    assert_passes_through(result, agree);

    /* The set holds the diagonal from 0 to 1, and lies within exp(−7) of it. */
    for (gsize b = 0; b < result->slices->boxes.count; b++) {
        const Range *box = result->slices->boxes.ranges + b * AGREEING;
        Range common = {0, 1};
        for (guint i = 0; i < AGREEING; i++)
            common = (Range){fmax(common.lo, box[i].lo), fmin(common.hi, box[i].hi)};
        g_assert_cmpfloat(common.lo, <=, common.hi + exp(-7));
    }
}

/* Many cells with errors of their own, which come to lie on one line. */
static void funnel(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    end[0] = (end[0] + end[1]) / (1 + (end[0] + end[1]) * time);
    end[1] *= exp(-9 * time);
    end[0] -= end[1];
}

static void test_squeezed_cells(void)
{
    const char *model =
        "x' = 9 y - (x + y)^2; y' = -9 y; x(0) = [0, 2]; y(0) = [0, 2]; @ eps=0.002";
    Options options = {.algorithm = ALGORITHM_END, .method = METHOD_LOHNER, .threads = 1};
    g_autoptr(Result) alone = compute_certified(model, options);
    options.threads = 3;
    g_autoptr(Result) shared = compute_certified(model, options);
    const Boxes *boxes = &alone->slices->boxes;
    g_assert_true(alone->slices->is_merged && alone->slices->n_cells > 100);
    g_assert_cmpuint(boxes->count, <, 2000);
    g_assert_cmpmem(boxes->ranges, 2 * boxes->count * sizeof(Range), shared->slices->boxes.ranges,
                    2 * shared->slices->boxes.count * sizeof(Range));
    assert_passes_through(alone, funnel);
}

static void test_stops(void)
{
    g_autoptr(Result) blown = compute("x' = x^2; x(0) = [0.5, 1]; @ total=[0, 3]", (Options){0});
    g_assert_cmpint(blown->cause, ==, CAUSE_BLOW_UP);
    g_autoptr(Result) behind = compute("x' = -x^2; x(0) = 1; @ total=[-3, 1]", (Options){0});
    g_assert_true(behind->cause == CAUSE_BLOW_UP && behind->certified_until < -0.9);
    g_autoptr(Result) full = compute(ROTATION "@ total=[0, 7]", (Options){.max_boxes = 500});
    g_assert_cmpint(full->cause, ==, CAUSE_BOX_LIMIT);
    g_autoptr(Result) one =
        compute(ROTATION "@ total=[0, 1]", (Options){.algorithm = ALGORITHM_ENCLOSE});
    g_assert_nonnull(strstr(one->reason, "shorter range"));
}

static void test_part_of_a_range(void)
{
    g_autoptr(Result) run = compute_certified(ROTATION "@ total=[pi/4, 3]", (Options){0});
    g_autoptr(Result) part = cover_until(run, "1.5", NULL), before = cover_until(run, "0.5", NULL);
    g_assert_cmpstr(part->slices->from_text, ==, "pi/4");
    g_assert_cmpstr(before->slices->from_text, ==, NULL);
    assert_passes_through(part, rotate);
    assert_near_samples(part, rotate, 0.02);
}

static void test_band(void)
{
    g_autoptr(Result) run = compute_certified(ROTATION "@ total=[-2, 5]", (Options){0});
    double times[141];
    for (guint k = 0; k <= 140; k++)
        times[k] = k / 20.0 - 2;
    g_autofree Range *boxes = cover_find_band(run, times, 140, 1, 0);
    for (gsize k = 0; k < 140; k++) {
        Range truth = {INFINITY, -INFINITY};
        for (guint i = 0; i < 4 * 11; i++) {
            double end[2];
            rotate(run->problem, (double[]){i & 1, i >> 1 & 1}, times[k] + (i >> 2) / 200.0, end);
            truth = range_hull(truth, (Range){end[0], end[0]});
        }
        Range band = boxes[2 * k];
        g_assert_true(band.lo <= truth.lo && truth.hi <= band.hi);
        g_assert_true(truth.lo - 0.03 < band.lo && band.hi < truth.hi + 0.03);
    }
}

static void test_long_boundary(void)
{
    g_autoptr(Result) result = compute_certified(ROTATION "@ total=1, eps=8e-5", (Options){0});
    const Boxes *filler = &result->slices->filler;
    g_assert_cmpuint(result->slices->boxes.count, >, 40000);
    double area = 0;
    for (const Range *box = filler->ranges; box < filler->ranges + 2 * filler->count; box += 2) {
        area += (box[0].hi - box[0].lo) * (box[1].hi - box[1].lo);
        for (guint corner = 0; corner < 4; corner++) {
            double x = corner & 1 ? box[0].hi : box[0].lo, y = corner & 2 ? box[1].hi : box[1].lo;
            g_assert_cmpfloat(fabs(x * cos(1) - y * sin(1) - 1.5), <=, 0.5);
            g_assert_cmpfloat(fabs(x * sin(1) + y * cos(1) - 0.5), <=, 0.5);
        }
    }
    g_assert_cmpfloat(area, >, 1 - 4 * 8e-5);
    g_assert_cmpuint(result->slices->holes.count, ==, 0);
    assert_sound(result, result->slices, rotate, 200);
}

/* The set winds round the unit disc, closer to itself than ε. */
static void test_long_false_hole(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = (x + 4y)(1 - x^2 - y^2); y' = (y - 4x)(1 - x^2 - y^2); x(0) = [0.3, 1.7];"
        "y(0) = 0 +- 0.05; @ total=6, eps=3e-4",
        (Options){0});
    const Slice *slice = result->slices;
    g_assert_cmpuint(slice->boxes.count, >, 40000);
    g_assert_false(boxes_hold(&slice->filler, 2, (double[]){0, 0}, 0.5));
    g_assert_true(boxes_hold(&slice->holes, 2, (double[]){0.6, -0.7}, 0));
    g_assert_false(boxes_hold(&slice->holes, 2, (double[]){0.9, 0.9}, 0));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(sweeps); i++) {
        g_autofree char *path = g_strconcat("/sweeps/closed-form/", sweeps[i].name, NULL);
        g_test_add_data_func(path, &sweeps[i], test_sweep);
    }
    g_test_add_func("/sweeps/many-turns", test_many_turns);
    g_test_add_func("/sweeps/true-range", test_true_range);
    g_test_add_func("/sweeps/many-digits", test_many_digits);
    g_test_add_func("/sweeps/squeezed", test_squeezed);
    g_test_add_func("/sweeps/squeezed-cells", test_squeezed_cells);
    g_test_add_func("/sweeps/stops", test_stops);
    g_test_add_func("/sweeps/part-of-a-range", test_part_of_a_range);
    g_test_add_func("/sweeps/band", test_band);
    g_test_add_func("/sweeps/long-boundary", test_long_boundary);
    g_test_add_func("/sweeps/long-false-hole", test_long_false_hole);
    return g_test_run();
}
