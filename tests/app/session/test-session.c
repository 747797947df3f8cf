/* The session and its status, which need no display. */
#include <math.h>

#include "app/session/status.h"
#include "model/edit.h"
#include "model/model.h"

#define ENDLESS_GRACE_MS G_MAXINT
#define HEAVY                                                                                      \
    "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ eps=0.005, algorithm=end, cover_method=tube"
#define DRIFT "x' = 1\nx(0) = [0, 1]\n"

static const Slice *settle(EcSession *session)
{
    while (!ec_session_is_settled(session))
        g_main_context_iteration(NULL, TRUE);
    return ec_session_get_result(session)->slices;
}

static StatusKind kind_of(EcSession *session, const Result *drawn)
{
    g_auto(Status) status = status_of(session, drawn);
    return status.kind;
}

static void test_a_claim_needs_the_current_picture(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    ec_session_set_text(session, DRIFT "@ total=2");
    settle(session);
    g_autoptr(Result) first = result_ref(ec_session_get_result(session));
    g_assert_cmpint(kind_of(session, first), ==, STATUS_CERTIFIED);
    g_assert_cmpint(kind_of(session, NULL), ==, STATUS_BUSY);

    ec_session_seek(session, 0.5);
    g_assert_cmpint(kind_of(session, first), ==, STATUS_BUSY);
    g_assert_cmpstr(settle(session)->time_text, ==, "1");
    g_assert_cmpint(kind_of(session, first), ==, STATUS_BUSY);

    ec_session_set_text(session, DRIFT "@ total=");
    g_assert_cmpint(kind_of(session, ec_session_get_result(session)), ==, STATUS_INVALID);
    g_assert_false(ec_session_is_settled(session));
}

/* The second text comes while the first is still being read. */
static void test_large_models_are_read_in_the_background(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    g_autoptr(GString) text = g_string_new("x(0) = 1\nx' = 0");
    for (int i = 1; i <= 500; i++)
        g_string_append_printf(text, " + sin(%d)", i);
    ec_session_set_text(session, text->str);
    g_assert_null(ec_session_get_problem(session));
    g_assert_cmpint(kind_of(session, NULL), ==, STATUS_BUSY);

    ec_session_set_text(session, g_string_append(text, "\n@ total=2")->str);
    g_assert_cmpstr(settle(session)->time_text, ==, "2");
    g_assert_null(ec_session_get_error(session));
}

static void test_a_range_grows_with_the_time(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    ec_session_set_text(session, DRIFT "@ total=[1, 4]");
    g_assert_cmpfloat_with_epsilon(settle(session)->hull->hi, 5.05, 0.05);
    ec_session_seek(session, 0.5);
    g_assert_cmpfloat_with_epsilon(settle(session)->hull->lo, 0.95, 0.05);
    g_assert_cmpfloat_with_epsilon(settle(session)->hull->hi, 3.05, 0.05);

    ec_session_set_text(session, DRIFT "@ total=[-2, -1]");
    ec_session_seek(session, 0.75);
    g_assert_cmpstr(settle(session)->from_text, ==, "-1.5");
}

#define FOUR "a' = b\nb' = c\nc' = d\nd' = -a\na(0) = [0, 1]\n"

static void test_many_variables_are_projected_on_the_axes(void)
{
    static const struct {
        const char *text;
        guint64 variables;
    } cases[] = {
        {FOUR "@ total=1", 3},
        {FOUR "@ total=1, yp=d", 9},
        {FOUR "@ total=1, yp=d, xp=t", 8},
        {FOUR "@ total=1, axes=3", 7},
        {FOUR "@ total=1, project=b,c,d", 14},
        {FOUR "@ total=1, project=b,c,d, yp=a, xp=c", 5},
    };
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        ec_session_set_text(session, cases[i].text);
        g_assert_cmpuint(settle(session)->variables, ==, cases[i].variables);
    }
}

static void test_each_choice_states_its_own_claim(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm < N_ALGORITHMS; algorithm++) {
        for (Method method = 0; method < N_METHODS; method++) {
            g_autofree char *text = g_strdup_printf(DRIFT "@ algorithm=%s, cover_method=%s",
                                                    algorithm_name(algorithm), method_name(method));
            ec_session_set_text(session, text);
            settle(session);
            const Result *result = ec_session_get_result(session);
            g_auto(Status) status = status_of(session, result);
            g_assert_cmpint(result->algorithm, ==, algorithm);
            g_assert_cmpint(result->method, ==, method);
            g_assert_cmpstr(status.headline, ==,
                            algorithm == ALGORITHM_SINGLE ? "Enclosed" : "Certified");
            g_assert_cmpint(strstr(status.detail, "shrunken") != NULL, ==,
                            algorithm == ALGORITHM_ENCLOSE);
            g_assert_cmpint(strstr(status.detail, "true set") != NULL, ==,
                            algorithm <= ALGORITHM_END);
            g_assert_nonnull(strstr(status.detail, "53 bits"));
        }
    }
}

static void check_settled_result(EcSession *session)
{
    if (!ec_session_is_settled(session))
        return;
    const Result *result = ec_session_get_result(session);
    g_assert_null(ec_session_get_error(session));
    g_assert_cmpstr(result->problem->text, ==, ec_session_get_problem(session)->text);
    if (result->cause == CAUSE_NONE)
        g_assert_cmpstr(result->slices[0].time_text, ==, ec_session_get_time_text(session));
}

static void act_at_random(EcSession *session)
{
    g_autofree char *text = g_strdup_printf("x' = %d\n@ total=%d", g_test_rand_int_range(1, 4),
                                            g_test_rand_int_range(-1, 3));
    switch (g_test_rand_int_range(0, 8)) {
    case 0:
        ec_session_set_text(session, g_test_rand_int_range(0, 5) ? text : "x' = (");
        break;
    case 1:
        ec_session_seek(session, g_test_rand_int_range(0, 5) / 4.0);
        break;
    case 2:
        ec_session_set_dragging(session, g_test_rand_bit());
        break;
    case 3:
        (g_test_rand_bit() ? ec_session_stop : ec_session_restart)(session);
        break;
    default:
        g_main_context_iteration(NULL, ec_session_get_progress(session, &(Progress){0}));
    }
}

static void test_late_results_never_settle(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    g_signal_connect(session, "changed", G_CALLBACK(check_settled_result), NULL);
    for (int i = 0; i < 3000; i++)
        act_at_random(session);

    ec_session_set_text(session, DRIFT "@ total=7");
    g_assert_cmpfloat_with_epsilon(settle(session)->hull[0].hi, 8, 1e-9);
}

/* Each run is overtaken before it can be handed over, and yet its cover is shown. */
static void test_overtaken_runs_show_only_during_a_drag(void)
{
    for (int dragging = 0; dragging < 2; dragging++) {
        g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
        ec_session_set_dragging(session, dragging);
        ec_session_set_text(session, DRIFT "@ total=1");
        ec_session_set_text(session, DRIFT "@ total=2");
        while (!ec_session_get_result(session))
            g_main_context_iteration(NULL, TRUE);
        g_assert_cmpfloat(ec_session_get_result(session)->slices[0].time, ==, dragging ? 1 : 2);
        g_assert_cmpfloat(settle(session)->time, ==, 2);
    }
}

#define SPIRAL(x) "x' = y\ny' = -x^3\nx(0) = " x " ± 0.3\ny(0) = 0 ± 0.3\n@ total=4, eps=0.04"

/* The pointer is let go once the last run has ended, or before. */
static void test_boxes_at_rest_forget_the_drag(void)
{
    g_autoptr(EcSession) fresh = ec_session_new(ENDLESS_GRACE_MS);
    ec_session_set_text(fresh, SPIRAL("1"));
    const Boxes *wanted = &settle(fresh)->boxes;
    for (int waits = 0; waits < 2; waits++) {
        g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
        ec_session_set_text(session, SPIRAL("1.5"));
        settle(session);
        bool is_quick = ec_session_get_run(session)->stats.seconds < SESSION_GUIDE_SECONDS;
        ec_session_set_dragging(session, true);
        ec_session_set_text(session, SPIRAL("1"));
        if (waits) {
            settle(session);
            g_assert_cmpint(ec_session_get_result(session)->is_guided, ==, is_quick);
        }
        ec_session_set_dragging(session, false);
        const Boxes *found = &settle(session)->boxes;
        g_assert_false(ec_session_get_result(session)->is_guided);
        g_assert_cmpmem(found->ranges, 2 * found->count * sizeof(Range), wanted->ranges,
                        2 * wanted->count * sizeof(Range));
    }
}

static void test_grace_ends(void)
{
    g_autoptr(EcSession) session = ec_session_new(1);
    ec_session_set_dragging(session, true);
    ec_session_set_text(session, "x' = y\ny' = -x\nx(0) = 1\n@ total=1e11");
    ec_session_set_text(session, DRIFT "@ total=2");
    while (!ec_session_get_result(session))
        g_main_context_iteration(NULL, TRUE);
    g_assert_true(ec_session_is_settled(session));
}

static void test_times_are_short_and_within_the_run(void)
{
    static const struct {
        const char *total;
        double fraction;
        const char *time;
    } cases[] = {
        {"2pi", 1, "2pi"}, {"2pi", 0.5, "3.14"},  {"1/3", 0.9999, "1/3"}, {"-3", 1 / 3.0, "-1"},
        {"-3", 0, "0"},    {"1e-7", 0.5, "5e-8"}, {"0", 0.5, "0"},        {"1", -0.2, "0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
        g_autofree char *text = model_set_option(DRIFT, "total", cases[i].total);
        ec_session_set_text(session, text);
        ec_session_seek(session, cases[i].fraction);
        g_assert_cmpstr(settle(session)->time_text, ==, cases[i].time);
    }
}

static void note_coarse_cover(EcSession *session, double *finest)
{
    if (!ec_session_has_coarse_cover(session))
        return;
    const Result *coarse = ec_session_get_result(session);
    g_auto(Status) status = status_of(session, coarse);
    g_assert_cmpint(status.kind, ==, STATUS_COARSE);
    g_assert_nonnull(strstr(status.detail, coarse->problem->eps.text));
    g_assert_cmpfloat(coarse->problem->eps.nearest, <=, *finest);
    *finest = coarse->problem->eps.nearest;
}

/* The real run would take far longer than the test, which cancels it. */
static void test_coarser_covers_come_first(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    double finest = INFINITY;
    g_signal_connect(session, "changed", G_CALLBACK(note_coarse_cover), &finest);
    ec_session_set_text(session, HEAVY);
    while (finest > 0.5 && !ec_session_is_settled(session))
        g_main_context_iteration(NULL, TRUE);
    g_assert_false(ec_session_is_settled(session));

    ec_session_set_text(session, DRIFT);
    g_assert_false(ec_session_has_coarse_cover(session));
    settle(session);
}

static void assert_coarse_cover_stands(EcSession *session, StatusKind kind, const char *time)
{
    g_assert_cmpstr(settle(session)->time_text, ==, time);
    const Result *result = ec_session_get_result(session);
    g_auto(Status) status = status_of(session, result);
    g_assert_cmpint(result->cause, ==, CAUSE_NONE);
    g_assert_cmpint(status.kind, ==, kind);
    g_assert_nonnull(strstr(status.detail, "coarser"));
}

static void test_a_coarse_cover_outlasts_a_stop(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    ec_session_set_text(session, HEAVY);
    while (!ec_session_has_coarse_cover(session))
        g_main_context_iteration(NULL, TRUE);
    ec_session_stop(session);
    assert_coarse_cover_stands(session, STATUS_STOPPED, "1");
    ec_session_set_time(session, "0.99");
    assert_coarse_cover_stands(session, STATUS_STOPPED, "0.99");
    ec_session_set_time(session, NULL);
    assert_coarse_cover_stands(session, STATUS_STOPPED, "1");

    ec_session_set_text(session, DRIFT);
    settle(session);
    g_assert_cmpint(kind_of(session, ec_session_get_result(session)), ==, STATUS_CERTIFIED);
}

static void test_portraits(void)
{
    static const struct {
        const char *model;
        bool is_portrait;
    } cases[] = {
        {"x' = y\ny' = -x", true},
        {"x' = 1 - x", true},
        {"x' = y\ny' = -x\n@ total=5", true},
        {"x' = 1/x\n@ total=5", true},
        {"x' = -a x\na = [1, 2]", true},
        {"x' = y\ny' = -x\ny(0) = 0", false},
        {"x' = y\ny' = -x\ninit x=0", false},
        {"x'' = sin(pi t) - x\n@ total=16", false},
    };
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        ec_session_set_text(session, cases[i].model);
        settle(session);
        g_assert_cmpint(kind_of(session, ec_session_get_result(session)), ==,
                        cases[i].is_portrait ? STATUS_PORTRAIT : STATUS_CERTIFIED);
    }
}

static OutcomeMap *await_map(EcVerdicts *verdicts)
{
    while (!ec_verdicts_has_current_map(verdicts) || ec_verdicts_is_mapping(verdicts))
        g_main_context_iteration(NULL, TRUE);
    return ec_verdicts_get_map(verdicts);
}

static void test_a_map_outlasts_a_change_of_the_total(void)
{
    g_autoptr(EcSession) session = ec_session_new(ENDLESS_GRACE_MS);
    EcVerdicts *verdicts = ec_session_get_verdicts(session);
    ec_verdicts_want_map(verdicts, &(PixelGrid){{0, 0}, {7, 0}});
    ec_session_set_text(session, DRIFT "always x > 2.5 at 2\n@ total=1");
    g_assert_cmpuint(await_map(verdicts)->grid.levels[0], ==, 7);
    ec_session_set_text(session, DRIFT "always x > 2.5 at 2\n@ total=2");
    g_assert_true(ec_verdicts_has_current_map(verdicts));

    ec_session_set_text(session, DRIFT "always x < 2.5\n@ total=2");
    g_assert_cmpint(await_map(verdicts)->pixels[127], ==, OUTCOME_BROKEN);
    ec_session_set_text(session, DRIFT "always x < 2.5\n@ total=1");
    g_assert_cmpint(await_map(verdicts)->pixels[127], ==, OUTCOME_KEPT);
    settle(session);
    while (ec_verdicts_is_checking(verdicts))
        g_main_context_iteration(NULL, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/session/claim", test_a_claim_needs_the_current_picture);
    g_test_add_func("/session/large-models", test_large_models_are_read_in_the_background);
    g_test_add_func("/session/choices", test_each_choice_states_its_own_claim);
    g_test_add_func("/session/late-results", test_late_results_never_settle);
    g_test_add_func("/session/overtaken", test_overtaken_runs_show_only_during_a_drag);
    g_test_add_func("/session/at-rest", test_boxes_at_rest_forget_the_drag);
    g_test_add_func("/session/grace", test_grace_ends);
    g_test_add_func("/session/times", test_times_are_short_and_within_the_run);
    g_test_add_func("/session/coarse-covers", test_coarser_covers_come_first);
    g_test_add_func("/session/stop-keeps-coarse-cover", test_a_coarse_cover_outlasts_a_stop);
    g_test_add_func("/session/portraits", test_portraits);
    g_test_add_func("/session/range", test_a_range_grows_with_the_time);
    g_test_add_func("/session/projection", test_many_variables_are_projected_on_the_axes);
    g_test_add_func("/session/map-and-total", test_a_map_outlasts_a_change_of_the_total);
    return g_test_run();
}
