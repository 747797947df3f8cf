/* Claims on the command line: exit statuses, reports, figures and reopened figures. */
#include "program.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ total=2\n"
#define HOLDS "never x >= 3\n"
#define FAILS "always y > -2.1 at 2\n"
#define UNDECIDED "always log(x) < 1\n"

static JsonObject *get_claim(JsonObject *result, guint index)
{
    return json_array_get_object_element(json_object_get_array_member(result, "claims"), index);
}

static void test_statuses(void)
{
    outcome_free(run(0, ROTATION HOLDS, ARGS("-")));
    outcome_free(run(3, ROTATION HOLDS, ARGS("-", "--max-boxes=2")));
    outcome_free(run(0, ROTATION HOLDS, ARGS("-", "--check", "--max-boxes=2")));
    outcome_free(run(3, ROTATION HOLDS UNDECIDED, ARGS("-", "--check")));
    outcome_free(run(4, ROTATION FAILS, ARGS("-", "--max-boxes=2")));
    outcome_free(run(2, ROTATION, ARGS("-", "--check")));
    outcome_free(run(2, ROTATION HOLDS, ARGS("-", "--check", "--stats")));
    outcome_free(run(2, ROTATION HOLDS, ARGS("-", "--check", "--frames=2", "-o", "a.svg")));

    g_autoptr(Outcome) both = run(4, ROTATION FAILS UNDECIDED, ARGS("-"));
    assert_contains(both->out, "Certified");
    assert_contains(both->out, "Fails: always y > -2.1 at 2\n  The solution from x = 2, y = 1");
    assert_contains(both->err, "line 7 is undecided");
    g_autoptr(Outcome) wrong = run(2, ROTATION "always x > 0 during 5\n", ARGS("-"));
    assert_contains(wrong->err, "<stdin>:6:21: ");
}

static void test_reports(void)
{
    g_autoptr(JsonObject) result = run_json(4, ROTATION HOLDS FAILS UNDECIDED,
                                            ARGS("-", "--check", "--format=json", "-o", "a.csv"));
    g_assert_cmpstr(json_object_get_string_member(result, "status"), ==, "checked");
    g_assert_cmpuint(count(result, "slices"), ==, 0);
    g_assert_cmpint(json_object_get_int_member(get_claim(result, 0), "line"), ==, 6);
    g_assert_cmpstr(json_object_get_string_member(get_claim(result, 0), "text"), ==,
                    "never x >= 3");
    g_assert_cmpstr(json_object_get_string_member(get_claim(result, 0), "verdict"), ==, "holds");
    JsonObject *example = json_object_get_object_member(get_claim(result, 1), "counterexample");
    g_assert_cmpuint(count(example, "initial"), ==, 2);
    g_assert_cmpstr(json_object_get_string_member(example, "time"), ==, "2");
    assert_contains(json_object_get_string_member(get_claim(result, 2), "reason"), "undefined");

    g_autofree char *csv = read_file("a.csv");
    g_assert_cmpstr(csv, ==,
                    "time,kind,x_lo,x_hi,y_lo,y_hi\n,holds,,,,\n2,fails,2,2,1,1\n,undecided,,,,\n");
}

/* The reader rewrites such a text before it reads it. */
static void test_places(void)
{
    g_autoptr(JsonObject) result =
        run_json(0, "\\dot{x} = -\\alpha x\n\\alpha = 1; b = 3\nx(0) = 1; never x >= b\n",
                 ARGS("-", "--check", "--format=json"));
    g_assert_cmpint(json_object_get_int_member(get_claim(result, 0), "line"), ==, 3);
    g_assert_cmpstr(json_object_get_string_member(get_claim(result, 0), "text"), ==,
                    "never x >= b");
}

static void test_figures(void)
{
    static const char *const model = ROTATION "never x^2 + (y + 2)^2 < 0.1\n" HOLDS;
    outcome_free(
        run(4, model, ARGS("-", "--check", "--show=outcomes", "--size=300x300", "-o", "a.svg")));
    g_autofree char *first = read_file("a.svg");
    assert_contains(first, "<g id=\"claims\"");
    assert_contains(first, "<g id=\"outcomes\"");
    assert_contains(first, "Counterexample, t = ");
    assert_contains(first, "verdict=\"fails\"");
    g_assert_null(strstr(first, "<g id=\"boxes\""));

    g_autoptr(Outcome) again = run(4, NULL, ARGS("a.svg", "-o", "b.svg"));
    assert_contains(again->out, "Checked");
    g_autofree char *second = read_file("b.svg");
    assert_contains(second, "<g id=\"outcomes\"");
    assert_contains(second, "Counterexample, t = ");

    outcome_free(run(0, ROTATION HOLDS, ARGS("-", "-o", "c.svg")));
    g_autoptr(Outcome) both = run(0, NULL, ARGS("c.svg"));
    assert_contains(both->out, "Certified");
    assert_contains(both->out, "Holds: never x >= 3");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/verdicts/statuses", test_statuses);
    add_test("/verdicts/reports", test_reports);
    add_test("/verdicts/places", test_places);
    add_test("/verdicts/figures", test_figures);
    return g_test_run();
}
