/* Random problems against the reference, for each method, cover algorithm and kind of number. */
#include <math.h>

#include "judge.h"
#include "reference.h"

/* Above the reference's error, and far below the least ε. */
#define SLACK 1e-11
#define REFERENCE_ACCURACY 44

/* Terms in U and V that are defined everywhere, and too mild to blow up in the time allowed. */
static const char *const terms[] = {
    "U",
    "U V/2",
    "U^2/2",
    "U^3/8",
    "U/(2 + V^2)",
    "(1 + U^2)^-2",
    "(1 + U^2)^(1/3)",
    "(2 + sin(U))^cos(V)",
    "sqrt(1 + U^2)",
    "exp(-U^2)",
    "log(1 + U^2)",
    "log10(2 + cos(U))",
    "sin(2 U + V)",
    "cos(pi U)",
    "tan(sin(U))",
    "asin(sin(U)/2)",
    "acos(cos(U)/2)",
    "atan(U - V)",
    "sinh(U/2)",
    "cosh(U/3)",
    "tanh(U V)",
    "abs(U - 0.1)",
    "min(U, V/2)",
    "max(U, 0.2 - V)",
};
#define N_KINKS 3

typedef struct {
    GRand *rand;
    Options options;
    guint n;
    GString *field; /* in x, y, z and the time s */
    bool has_kink;
    int hundredths; /* of the end time */
    double eps;
} Trial;

typedef struct {
    guint trials, certified, returned, filler_points;
    guint32 terms; /* a bit for each that was in a certified field */
} Tally;

static void append_number(GString *text, double x)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_dtostr(digits, sizeof(digits), x));
}

static void append_term(Trial *trial, guint term)
{
    char names[2];
    for (guint i = 0; i < 2; i++)
        names[i] = g_rand_int_range(trial->rand, 0, 6) == 0
                       ? 's'
                       : "xyz"[g_rand_int_range(trial->rand, 0, (gint32)trial->n)];
    g_string_append_printf(trial->field, " %c 0.%d * ", g_rand_boolean(trial->rand) ? '+' : '-',
                           g_rand_int_range(trial->rand, 1, 10));
    for (const char *c = terms[term]; *c != '\0'; c++)
        g_string_append_c(trial->field, *c == 'U' ? names[0] : *c == 'V' ? names[1] : *c);
    trial->has_kink |= term >= G_N_ELEMENTS(terms) - N_KINKS;
}

/* The field has the term `first`, so that trials in turn use them all. */
static void draw_field(Trial *trial, guint first)
{
    for (guint i = 0; i < trial->n; i++) {
        g_string_append_printf(trial->field, "%c' = 0", "xyz"[i]);
        for (guint k = 0; k < 2; k++)
            append_term(trial, i + k == 0 ? first
                                          : (guint)g_rand_int_range(trial->rand, 0,
                                                                    G_N_ELEMENTS(terms) - N_KINKS));
        g_string_append_c(trial->field, ';');
    }
}

/* The problem from `box` to the trial's time, or back from that time to 0. */
static Problem *pose(const Trial *trial, const Range *box, bool is_return)
{
    g_autoptr(GString) model = g_string_new(trial->field->str);
    for (guint i = 0; i < trial->n; i++) {
        g_string_append_printf(model, "%c(0) = [", "xyz"[i]);
        append_number(model, box[i].lo);
        g_string_append(model, ", ");
        append_number(model, box[i].hi);
        g_string_append(model, "];");
    }
    g_string_append_printf(
        model, "s = t + (%d)/100; @ total=%de-2, eps=", is_return ? trial->hundredths : 0,
        is_return ? -trial->hundredths : trial->hundredths);
    append_number(model, trial->eps);
    return read_problem(model->str);
}

/* Moves x over the problem's time. */
static void flow(const Problem *problem, double *x)
{
    MPFR_DECL_INIT(time, REFERENCE_BITS);
    reference_constant(time, problem, &problem->times[0]);
    g_autoptr(Point) point = point_new(problem, (double[3]){0});
    for (guint i = 0; i < point->n; i++)
        mpfr_set_d(point->x[i], x[i], MPFR_RNDN);
    g_assert_true(reference_flow(problem, point, time, REFERENCE_ACCURACY));
    for (guint i = 0; i < point->n; i++)
        x[i] = mpfr_get_d(point->x[i], MPFR_RNDN);
}

static void draw_point(const Trial *trial, const Range *box, bool is_corner, double *x)
{
    for (guint i = 0; i < trial->n; i++)
        x[i] = box[i].lo + (box[i].hi - box[i].lo) * (is_corner ? g_rand_boolean(trial->rand)
                                                                : g_rand_double(trial->rand));
}

static void assert_covered(const Result *result, const double *x)
{
    guint n = result->problem->n_variables;
    if (!boxes_hold(&result->slices->boxes, n, x, SLACK) &&
        !boxes_hold(&result->slices->filler, n, x, SLACK))
        g_error("The cover misses (%.17g, %.17g, %.17g) in\n%s", x[0], x[1], x[2],
                result->problem->text);
}

/* The flow back from a box of the cover that holds `end` must hold `start`. */
static bool check_return(const Trial *trial, const Slice *slice, const double *start,
                         const double *end)
{
    Boxes box = {.count = 1, slice->boxes.ranges};
    while (!boxes_hold(&box, trial->n, end, SLACK)) {
        box.ranges += trial->n;
        g_assert_true(box.ranges < slice->boxes.ranges + slice->boxes.count * trial->n);
    }
    Range widened[3] = {0};
    for (guint i = 0; i < trial->n; i++)
        widened[i] = (Range){box.ranges[i].lo - 2 * SLACK, box.ranges[i].hi + 2 * SLACK};
    g_autoptr(Problem) problem = pose(trial, widened, true);
    g_autoptr(Result) result = cover_compute(problem, &trial->options, NULL);
    if (result->cause == CAUSE_NONE)
        assert_covered(result, start);
    return result->cause == CAUSE_NONE;
}

/* A corner of the filler flows back into B₀. */
static void check_filler(const Trial *trial, const Boxes *filler, Range *initial)
{
    g_autoptr(Problem) problem = pose(trial, initial, true);
    double x[3] = {0};
    draw_point(trial,
               filler->ranges +
                   (gsize)g_rand_int_range(trial->rand, 0, (gint32)filler->count) * trial->n,
               true, x);
    flow(problem, x);
    if (!boxes_hold(&(Boxes){.count = 1, initial}, trial->n, x, SLACK))
        g_error("The filler reaches outside the end set of the reverse of\n%s", problem->text);
}

/* Sides are up to a few ε long, and some are points. Kinks are near the origin. */
static void draw_box(const Trial *trial, Range *box)
{
    double most = trial->options.precision > 53 || trial->n == 3 ? 1.5 : 6;
    for (guint i = 0; i < trial->n; i++) {
        double low = g_rand_double_range(trial->rand, -1, 1) * (trial->has_kink ? 0.3 : 1);
        double width = trial->eps * g_rand_double_range(trial->rand, 0.1, most);
        box[i] = (Range){low, g_rand_int_range(trial->rand, 0, 6) == 0 ? low : low + width};
    }
}

static bool check(Trial *trial, Tally *tally)
{
    Range box[3] = {0};
    draw_box(trial, box);
    g_autoptr(Problem) problem = pose(trial, box, false);
    g_autoptr(Result) result = cover_compute(problem, &trial->options, NULL);
    if (result->cause != CAUSE_NONE) {
        g_test_message("%s\n%s", result->reason, problem->text);
        return false;
    }
    const Slice *slice = result->slices;
    g_assert_cmpuint(result->precision, ==, trial->options.precision);
    assert_well_formed(result, slice);
    for (guint sample = 0; sample < 3; sample++) {
        double start[3] = {0}, end[3];
        draw_point(trial, box, sample < 2, start);
        flow(problem, memcpy(end, start, sizeof(end)));
        assert_covered(result, end);
        if (sample == 0)
            tally->returned += check_return(trial, slice, start, end);
    }
    for (guint sample = 0; sample < 2 && slice->filler.count > 0; sample++, tally->filler_points++)
        check_filler(trial, &slice->filler, box);
    return true;
}

static void run_trial(GRand *rand, guint precision, Tally *tally)
{
    /* Each run of eight has every method under both algorithms, and the terms shift against them.
     */
    guint index = tally->trials++,
          term = (index + index / G_N_ELEMENTS(terms)) % G_N_ELEMENTS(terms);
    Trial trial = {rand, OPTIONS_DEFAULT, .n = g_rand_int_range(rand, 1, precision > 53 ? 3 : 4)};
    trial.options.method = index % N_METHODS;
    trial.options.algorithm = index / N_METHODS % 2 == 0 ? ALGORITHM_BOUNDARY : ALGORITHM_END;
    trial.options.precision = precision;
    g_autoptr(GString) field = trial.field = g_string_new(NULL);
    draw_field(&trial, term);
    trial.hundredths =
        g_rand_int_range(rand, 5, precision > 53 ? 40 : 100) * (g_rand_boolean(rand) ? 1 : -1);
    trial.eps = pow(10, -g_rand_double_range(rand, 1, trial.has_kink ? 2.5 : 7));
    if (check(&trial, tally)) {
        tally->certified++;
        tally->terms |= 1U << term;
    }
}

static void test_random_problems(gconstpointer data)
{
    guint precision = GPOINTER_TO_UINT(data);
    g_autoptr(GRand) rand =
        g_rand_new_with_seed(g_test_thorough() ? (guint32)g_test_rand_int() : precision);
    guint count = G_N_ELEMENTS(terms) * (precision > 53 ? 1 : 4) * (g_test_thorough() ? 10 : 1);
    Tally tally = {0};
    while (tally.trials < count)
        run_trial(rand, precision, &tally);
    g_test_message("%u trials, %u certified, %u also backward, %u points of fillers", tally.trials,
                   tally.certified, tally.returned, tally.filler_points);
    g_assert_cmpuint(tally.certified, >=, count * 9 / 10);
    g_assert_cmpuint(tally.returned, >=, count * 9 / 10);
    g_assert_cmpuint(tally.filler_points, >=, count / 8);
    g_assert_cmpuint(tally.terms, ==, (1U << G_N_ELEMENTS(terms)) - 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/properties/53", GUINT_TO_POINTER(53), test_random_problems);
    g_test_add_data_func("/properties/128", GUINT_TO_POINTER(128), test_random_problems);
    return g_test_run();
}
