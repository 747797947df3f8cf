/* Verdicts against closed forms and dense sampling. Each counterexample is replayed in MPFR. */
#include <math.h>

#include "cover/cover.h"
#include "model/model.h"
#include "model/simulator.h"
#include "reference.h"

#define ROTATION "x' = y; y' = -x; x(0) = [1, 2]; y(0) = [0, 1]; "

/* Each circle turns clockwise at the rate of its radius squared. */
#define TWIST "x' = y (x^2 + y^2); y' = -x (x^2 + y^2); x(0) = [0.8, 1.2]; y(0) = [-0.2, 0.3]; "

#define SQUARE "x(0) = [-1, 1]; y(0) = [-1, 1]; "
#define VAN_DER_POL "x' = y; y' = (1 - x^2) y - x; x(0) = [1.25, 1.55]; y(0) = [2.35, 2.45]; "

static void follow_twist(double x, double y, double time, double *end)
{
    double angle = (x * x + y * y) * time;
    end[0] = x * cos(angle) + y * sin(angle);
    end[1] = y * cos(angle) - x * sin(angle);
}

static bool breaks(Simulator *condition, const Claim *claim, double time, const double *point)
{
    double truth;
    return simulator_field(condition, time, point, &truth) && (truth != 0) == claim->is_never;
}

/* The problem that starts at the counterexample, and ends at its time. */
static Problem *read_counterexample(const Problem *problem, const Counterexample *example)
{
    g_autoptr(GPtrArray) initials = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (guint i = 0; i < problem->n_variables; i++)
        g_ptr_array_add(initials,
                        g_strdup_printf("%s=%s", problem->variables[i].name, example->initial[i]));
    Overrides overrides = {example->time_text, .initials = (const char *const *)initials->pdata};
    Problem *single = model_read(problem->text, &overrides, NULL);
    g_assert_nonnull(single);
    return single;
}

static void assert_between(const Constant *x, const Constant *low, const Constant *high)
{
    g_assert_cmpfloat(x->nearest, >=, low->nearest);
    g_assert_cmpfloat(x->nearest, <=, high->nearest);
}

static void replay(Problem *problem, const Claim *claim, const Counterexample *example)
{
    static const double shares[MAX_VARIABLES];
    g_autoptr(Problem) single = read_counterexample(problem, example);
    assert_between(&single->times[0], &claim->from, &claim->to);
    g_autoptr(Point) point = point_new(single, shares);
    MPFR_DECL_INIT(time, REFERENCE_BITS);
    reference_constant(time, single, &single->times[0]);
    g_assert_true(mpfr_zero_p(time) || reference_flow(single, point, time, 60));

    double end[MAX_VARIABLES];
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *side = &problem->variables[i];
        assert_between(&single->variables[i].low, &side->low, &side->high);
        end[i] = mpfr_get_d(point->x[i], MPFR_RNDN);
    }
    g_autoptr(Simulator) condition = simulator_new_for(problem, claim->condition);
    g_assert_true(breaks(condition, claim, example->time, end));
}

static Result *check_with(const char *lines, Options options)
{
    g_test_message("%s", lines);
    g_autoptr(Problem) problem = read_problem(lines);
    return cover_check(problem, &options, NULL);
}

static Result *check(const char *lines)
{
    Result *result = check_with(lines, (Options){.threads = 1});
    for (guint c = 0; c < result->problem->n_claims; c++)
        if (result->findings[c].verdict == CLAIM_FAILS)
            replay(result->problem, &result->problem->claims[c],
                   &result->findings[c].counterexample);
    return result;
}

static void assert_verdict(const char *lines, ClaimVerdict verdict)
{
    g_autoptr(Result) result = check(lines);
    g_assert_cmpstr(claim_verdict_name(result->findings[0].verdict), ==,
                    claim_verdict_name(verdict));
}

/* Each pair differs by a hair: the first holds, and the second fails. */
static void test_closed_forms(void)
{
    static const char *const pairs[][3] = {
        {ROTATION "@ total=7; always x^2 + y^2 < ", "5.000001", "4.999999"},
        {ROTATION "@ total=7; always sqrt(x^2 + 2y^2) > ", "0.999", "1.001"},
        {ROTATION "@ total=-1; never y >= ", "2.2233", "2.2232"},
        {ROTATION "always y > -2.1 during [-1, ", "1.683]", "1.684]"},
        {ROTATION "always y < 2.2 during [", "-0.92, 1]", "-0.93, 1]"},
        {ROTATION "@ total=-2; always x + 3t > ", "-7.742", "-7.741"},
        {ROTATION "@ total=3; always x sin(t) + y cos(t) < ", "1.0001", "0.9999"},
        {ROTATION "@ total=7; never |x| < 0.7 and |y| < ", "0.714", "0.715"},
        {ROTATION "@ total=7; always max(|x|, |y|) > ", "0.707", "0.708"},
        {ROTATION "@ total=7; never floor(x) >= 2 and y > ", "1.001", "0.999"},
        {ROTATION "@ total=7; always x <= 0.1 or log(x) < ", "0.8048", "0.8047"},
        {ROTATION "@ total=7; always heav(x) x - 1/(3 + y)^2 < ", "2.131", "2.130"},
        {ROTATION "always heav(x - 1.9) - x > ", "-1.92 at 0.1", "-1.88 at 0.1"},
        {ROTATION "never (x - 0.3)^2 + (y + 2.00001)^2 < ", "9e-11 at pi/2", "11e-11 at pi/2"},
        /* Only a solution from the inside of B₀, or from where the field points in, breaks these.
         */
        {SQUARE "x' = 1; y' = -y; @ total=9; never |x + t| < 0.1 and t > ", "0.551", "0.549"},
        {SQUARE "x' = 1; y' = -y; never x < ", "-0.501 during [0.5, 9]", "-0.499 during [0.5, 9]"},
        {SQUARE "x' = -x; y' = -y; @ total=9; never x^2 + y^2 < ", "-1e-9", "1e-9"},
        {"x' = -x; x(0) = [-1, 1]; @ total=3; always sqrt(x^2) < ", "1.01", "0.99"},
        {"x' = -x; x(0) = [1, 2]; always x > ", "9.3e-14 at 30", "9.4e-14 at 30"},
        {"x' = x^2; x(0) = [0.5, 1]; always x < 100 during [0, ", "0.9899]", "0.9901]"},
        {"x' = x (1 - x); x(0) = 1/3; always x < ", "0.9868 at 5", "0.9866 at 5"},
        {"x' = 1; x(0) = 0; @ total=10; never |x - 7.123456| < ", "-1e-9", "1e-9"},
        {"x' = t; x(0) = [0, 1]; @ t0=1, total=1; always x - t < ", "0.51", "0.49"},
        {VAN_DER_POL "@ total=7; always y < ", "2.6787", "2.6786"},
    };
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(pairs); i++) {
        g_autofree char *lines = g_strconcat(pairs[i / 2][0], pairs[i / 2][1 + i % 2], NULL);
        assert_verdict(lines, i % 2 == 0 ? CLAIM_HOLDS : CLAIM_FAILS);
    }
}

/* e¹⁰⁰ is 2.688e43. Doubles will do, since errors grow and shrink with the solutions. */
static void test_far_scales(void)
{
    static const char *const models[] = {
        "x' = -x; x(0) = [1, 2]; always x > 3.7e-44 at 100; always x > 3.8e-44 at 100",
        "x' = x; x(0) = [1, 2]; always x < 5.38e43 at 100; always x < 5.37e43 at 100",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Result) result = check_with(models[i], (Options){.threads = 1});
        g_assert_cmpint(result->findings[0].verdict, ==, CLAIM_HOLDS);
        g_assert_cmpint(result->findings[1].verdict, ==, CLAIM_FAILS);
        g_assert_cmpuint(result->precision, ==, 53);
    }
}

/* Times that underflow, or whose order the reader can't tell. */
static void test_extreme_times(void)
{
    static const char *const models[] = {
        "x' = 1; always x > 1 during [0, 1e-400]",
        "x' = 1; always x > 1 during [-exp(-800), 0]",
        "x' = 1; always x > 1; @ total=1e-400",
        "x' = 1; always x > 0; @ total=sin(pi) + 1e-200",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_test_message("%s", models[i]);
        g_autoptr(Result) result = check(models[i]);
        g_assert_cmpint(result->findings[0].verdict, !=, CLAIM_HOLDS);
    }
}

/* Each bound is from the energy. The relay is fastest on its switch, where a cell lies astride. */
static void test_across_jumps(void)
{
    static const char *const pairs[][3] = {
        {"x' = v; v' = -1 - heav(x - 1.2); x(0) = 1; v(0) = [0.8, 1]; always x < ", "1.351",
         "1.349"},
        {"x' = v; v' = -sign(x); x(0) = [0.8, 1]; v(0) = [-0.1, 0.1]; @ total=2; always |v| < ",
         "1.4178", "1.4177"},
        {"x' = 1; y' = -sign(x); x(0) = [-1, -0.5]; y(0) = [0, 0.1]; @ total=2; "
         "never |x| < 0.01 and 0.01 > |y - ",
         "1.12|", "0.8|"},
    };
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(pairs); i++) {
        g_autofree char *lines = g_strconcat(pairs[i / 2][0], pairs[i / 2][1 + i % 2], NULL);
        g_autoptr(Result) result = check_with(lines, (Options){.threads = 1});
        g_assert_cmpint(result->findings[0].verdict, ==, i % 2 ? CLAIM_FAILS : CLAIM_HOLDS);
        g_assert_cmpuint(result->stats.integrations, <, 20);
    }
}

/* The largest x of the twist at a time, by zooming in on the best of a grid. */
static double find_largest_x(double time)
{
    double best = -INFINITY, centre[] = {1, 0.05}, end[2];
    for (int zoom = 0; zoom < 14; zoom++) {
        double step = ldexp(0.25 / 40, -2 * zoom), around[] = {centre[0], centre[1]};
        for (int k = 0; k < 81 * 81; k++) {
            int across = k % 81 - 40, up = k / 81 - 40;
            double x = CLAMP(around[0] + across * step, 0.8, 1.2);
            double y = CLAMP(around[1] + up * step, -0.2, 0.3);
            follow_twist(x, y, time, end);
            if (end[0] > best) {
                best = end[0];
                centre[0] = x;
                centre[1] = y;
            }
        }
    }
    return best;
}

/* The gap is far below the first cell's remainder, and the worst start is often no corner. */
static void test_thresholds(void)
{
    for (int trial = 0; trial < 24; trial++) {
        double time = 0.5 + trial / 4.0;
        double gap = pow(10, -5 - trial % 4);
        g_autofree char *lines = g_strdup_printf(
            TWIST "always x < %.15f at %g", find_largest_x(time) + (trial % 3 ? -gap : gap), time);
        assert_verdict(lines, trial % 3 ? CLAIM_FAILS : CLAIM_HOLDS);
    }
}

static char *invent_twist_claim(void)
{
    double x = g_test_rand_double_range(-1.3, 1.3), y = g_test_rand_double_range(-1.3, 1.3);
    double size = g_test_rand_double_range(0.02, 0.5);
    double from = g_test_rand_double_range(-2, 2), to = from + g_test_rand_double_range(0, 2);
    g_autofree char *region =
        g_test_rand_bit()
            ? g_strdup_printf("never (x - (%g))^2 + (y - (%g))^2 < %g", x, y, size * size)
            : g_strdup_printf("always |x - (%g)| > %g or y - t/4 > %g or y < %g", x, size, y + size,
                              y - size);
    return g_test_rand_int_range(0, 4) == 0
               ? g_strdup_printf(TWIST "%s at %g", region, to)
               : g_strdup_printf(TWIST "%s during [%g, %g]", region, from, to);
}

/* Whether the solution from a start breaks the claim at one of so many evenly spaced times. */
static bool twist_breaks(Simulator *condition, const Claim *claim, double x, double y, int times)
{
    times = claim->from.operation == claim->to.operation ? 1 : times;
    for (int k = 0; k < times; k++) {
        double time =
            claim->from.nearest + (claim->to.nearest - claim->from.nearest) * k / MAX(times - 1, 1);
        double end[2];
        follow_twist(x, y, time, end);
        if (breaks(condition, claim, time, end))
            return true;
    }
    return false;
}

static void test_sampling(void)
{
    guint counts[3] = {0};
    for (int trial = 0; trial < 60; trial++) {
        g_autofree char *lines = invent_twist_claim();
        g_autoptr(Result) result = check(lines);
        const Claim *claim = result->problem->claims;
        g_autoptr(Simulator) condition = simulator_new_for(result->problem, claim->condition);
        counts[result->findings[0].verdict]++;
        for (int k = 0; k < 15 * 15 && result->findings[0].verdict == CLAIM_HOLDS; k++) {
            int column = k % 15, row = k / 15;
            g_assert_false(
                twist_breaks(condition, claim, 0.8 + 0.4 * column / 14, -0.2 + 0.5 * row / 14, 60));
        }
    }
    g_assert_cmpuint(counts[CLAIM_UNDECIDED], ==, 0);
    g_assert_cmpuint(MIN(counts[CLAIM_HOLDS], counts[CLAIM_FAILS]), >, 0);
}

static void test_undecided(void)
{
    static const char *const cases[][2] = {
        {ROTATION "@ total=1; always x^2 + y^2 >= 1", "touch the edge"},
        {"x' = cos(t); x(0) = [-1, 0]; @ total=3; always x <= 1", "holds up to t = 1.5"},
        {"x' = x^2; x(0) = [0.5, 1]; @ total=2; always x > 0", "blow up"},
        {"x' = x^2; x(0) = 1; @ total=2; always x > 0", "blow up"},
        {ROTATION "@ total=3; always log(x) < 1", "log(x) is undefined"},
        {ROTATION "@ total=3; never sqrt(x) > 2", "sqrt(x) is undefined"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Result) result = check(cases[i][0]);
        g_assert_cmpint(result->findings[0].verdict, ==, CLAIM_UNDECIDED);
        if (!strstr(result->findings[0].reason, cases[i][1]))
            g_error("“%s” is not in: %s", cases[i][1], result->findings[0].reason);
    }
}

static void test_cancelled(void)
{
    g_autoptr(Problem) problem = read_problem(ROTATION "always x < 3");
    g_autoptr(Monitor) monitor = monitor_new();
    monitor_cancel(monitor);
    g_autoptr(Result) result = cover_check(problem, &(Options){0}, monitor);
    g_assert_cmpint(result->findings[0].verdict, ==, CLAIM_UNDECIDED);
    g_autoptr(OutcomeMap) map =
        cover_map_outcomes(problem, &(Options){0}, (PixelGrid){{0, 1}, {1, 1}}, monitor);
    g_assert_false(map->is_complete);
    for (gsize k = 0; k < pixel_grid_size(&map->grid); k++)
        g_assert_cmpint(map->pixels[k], ==, OUTCOME_UNDECIDED);
}

/* What stops one claim leaves the others alone, and ε plays no part. */
static void test_several(void)
{
    g_autoptr(Result) result =
        check("x' = x^2; x(0) = [0.5, 1]; @ total=2, eps=1e-400; always x > 0; always x < 10; "
              "always x < 3 during [0, 0.5]; always x > 0.3 at -1; always x > 0.34 at -1");
    static const ClaimVerdict verdicts[] = {CLAIM_UNDECIDED, CLAIM_FAILS, CLAIM_HOLDS, CLAIM_HOLDS,
                                            CLAIM_FAILS};
    for (gsize c = 0; c < G_N_ELEMENTS(verdicts); c++)
        g_assert_cmpint(result->findings[c].verdict, ==, verdicts[c]);
    g_assert_cmpuint(result->precision, ==, 53);
}

static void test_digits(void)
{
    static const char *const cases[][2] = {
        {ROTATION "never (x - 0.3)^2 + (y + 1.6)^2 < 1e-10 at pi/2", "1.6 0.3 pi/2"},
        {"x' = -x; x(0) = [0.05, 0.1]; always x < 0.1", "0.1 0"},
        {"x' = 0; x(0) = [1.23, 1.27]; always x < 1 at 0.125", "1.25 0.125"},
        {"x' = 0; y' = 0; x(0) = 1/3; y(0) = pi; always x > y at 1", "1/3 pi 1"},
        {"x' = 0; x(0) = [-2e-9, 3e12]; always x > -1e-9 at 2", "-2e-9 2"},
        {"x' = 1; x(0) = [0, 1/3]; always x < 1/3 at 0", "1/3 0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Result) result = check_with(cases[i][0], (Options){.threads = 1});
        const Counterexample *example = &result->findings[0].counterexample;
        g_assert_cmpint(result->findings[0].verdict, ==, CLAIM_FAILS);
        g_autofree char *start = g_strjoinv(" ", example->initial);
        g_autofree char *written = g_strjoin(" ", start, example->time_text, NULL);
        g_assert_cmpstr(written, ==, cases[i][1]);
    }
}

/* e is 2.718281828459045235360287… */
static void test_more_bits(void)
{
    for (guint fails = 0; fails < 2; fails++) {
        g_autofree char *lines = g_strdup_printf(
            "x' = x; x(0) = [0, 1]; always x < 2.71828182845904523536%s", fails ? "02" : "03");
        g_autoptr(Result) result = check_with(lines, (Options){.threads = 1});
        g_assert_cmpint(result->findings[0].verdict, ==, fails ? CLAIM_FAILS : CLAIM_HOLDS);
        g_assert_cmpuint(result->precision, >, 53);
    }
}

static void test_threads(void)
{
    static const char *const lines = TWIST "never (x + 0.5)^2 + (y - 0.9)^2 < 1e-6 at 10";
    g_autoptr(Result) one = check_with(lines, (Options){.threads = 1});
    g_autoptr(Result) many = check_with(lines, (Options){.threads = 4});
    g_assert_cmpint(one->findings[0].verdict, ==, CLAIM_FAILS);
    g_assert_cmpstrv(one->findings[0].counterexample.initial,
                     many->findings[0].counterexample.initial);
}

/* Counts each outcome, and tests each decided pixel at a corner and at a random point. */
static void judge_twist_map(const OutcomeMap *map, guint *counts)
{
    const Claim *claim = map->problem->claims;
    g_autoptr(Simulator) condition = simulator_new_for(map->problem, claim->condition);
    guint columns = pixel_grid_count(&map->grid, 0), rows = pixel_grid_count(&map->grid, 1);
    for (guint k = 0; k < 2 * columns * rows; k++) {
        guint column = k / 2 % columns, row = k / 2 / columns;
        Outcome outcome = map->pixels[k / 2];
        double across = k % 2 ? g_test_rand_double() : g_test_rand_bit();
        double up = k % 2 ? g_test_rand_double() : g_test_rand_bit();
        double x = 0.8 + 0.4 * (column + across) / columns, y = -0.2 + 0.5 * (row + up) / rows;
        counts[outcome]++;
        if (outcome == OUTCOME_KEPT)
            g_assert_false(twist_breaks(condition, claim, x, y, 100));
        if (outcome == OUTCOME_BROKEN)
            g_assert_true(twist_breaks(condition, claim, x, y, 20) ||
                          twist_breaks(condition, claim, x, y, 50000));
    }
}

static void test_outcomes(void)
{
    static const char *const claims[] = {
        TWIST "always x > 0 at 5",
        TWIST "never x^2 + (y + 1.3)^2 < 0.1 during [0, 2]",
        TWIST "never y > 1 and x < 0 during [-1.5, 1]",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(claims); i++) {
        guint counts[3] = {0};
        g_autoptr(Problem) problem = read_problem(claims[i]);
        g_autoptr(OutcomeMap) map = cover_map_outcomes(problem, &(Options){.threads = 2},
                                                       (PixelGrid){{0, 1}, {6, 5}}, NULL);
        judge_twist_map(map, counts);
        g_assert_true(map->is_complete);
        g_assert_cmpuint(MIN(counts[OUTCOME_KEPT], counts[OUTCOME_BROKEN]), >, 200);
        g_assert_cmpuint(counts[OUTCOME_UNDECIDED], <, 400);
    }
}

/* With y off the axes, a column is decided only where all of it agrees. */
static void test_hidden_sides(void)
{
    g_autoptr(Problem) problem = read_problem(TWIST "always x > 0 at 8");
    g_autoptr(OutcomeMap) map =
        cover_map_outcomes(problem, &(Options){.threads = 1}, (PixelGrid){{0, 0}, {6, 0}}, NULL);
    guint counts[3] = {0};
    for (int round = 0; round < 10; round++)
        judge_twist_map(map, counts);
    for (Outcome outcome = 0; outcome < 3; outcome++)
        g_assert_cmpuint(counts[outcome], >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/claims/closed-forms", test_closed_forms);
    g_test_add_func("/claims/far-scales", test_far_scales);
    g_test_add_func("/claims/across-jumps", test_across_jumps);
    g_test_add_func("/claims/thresholds", test_thresholds);
    g_test_add_func("/claims/sampling", test_sampling);
    g_test_add_func("/claims/undecided", test_undecided);
    g_test_add_func("/claims/cancelled", test_cancelled);
    g_test_add_func("/claims/several", test_several);
    g_test_add_func("/claims/digits", test_digits);
    g_test_add_func("/claims/more-bits", test_more_bits);
    g_test_add_func("/claims/extreme-times", test_extreme_times);
    g_test_add_func("/claims/threads", test_threads);
    g_test_add_func("/claims/outcomes", test_outcomes);
    g_test_add_func("/claims/hidden-sides", test_hidden_sides);
    return g_test_run();
}
