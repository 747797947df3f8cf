/* Ranges of time and projections on the command line. */
#include <string.h>

#include "program.h"

#define HELIX "x' = y\ny' = -x\nz' = 1\nx(0) = [1, 2]\ny(0) = [0, 1]\n"

static const char *get_name(JsonObject *result, const char *list, guint index)
{
    return json_array_get_string_element(json_object_get_array_member(result, list), index);
}

static void test_json(void)
{
    g_autoptr(JsonObject) result =
        run_json(0, HELIX, ARGS("-", "--time=[1, pi]", "--project=z,x", "--format=json"));
    JsonObject *slice = get_slice(result, 0);
    g_assert_cmpstr(json_object_get_string_member(slice, "from"), ==, "1");
    g_assert_cmpstr(json_object_get_string_member(slice, "time"), ==, "pi");
    g_assert_cmpuint(count(result, "variables"), ==, 2);
    g_assert_cmpstr(get_name(result, "variables", 0), ==, "z");
    g_assert_cmpstr(get_name(result, "all_variables", 2), ==, "z");

    JsonArray *hull = json_object_get_array_member(slice, "hull");
    g_assert_cmpuint(json_array_get_length(hull), ==, 2);
    g_assert_cmpfloat_with_epsilon(get_bound(hull, 0, 0), 0.95, 0.05);
    g_assert_cmpfloat_with_epsilon(get_bound(hull, 1, 0), -2.05, 0.05);
}

static void test_csv_and_summary(void)
{
    g_autoptr(Outcome) outcome =
        run(0, HELIX "@ total=[-1, 0.5], project=z", ARGS("-", "-o", "cover.csv"));
    assert_contains(outcome->out, "t ∈ [-1, 0.5]: ");
    g_assert_null(strstr(outcome->out, "x ∈"));
    g_autofree char *csv = read_file("cover.csv");
    g_assert_true(g_str_has_prefix(csv, "time,kind,z_lo,z_hi,from\n0.5,box,"));
    g_assert_true(g_str_has_suffix(csv, ",-1\n"));
}

static void test_reopening(void)
{
    g_autoptr(Outcome) first = run(0, HELIX "@ pins=1.5",
                                   ARGS("-", "--time=[1,2]", "--project=z,x", "--format=csv",
                                        "--show=swept", "-o", "figure.svg"));
    g_autoptr(Outcome) again = run(0, NULL, ARGS("figure.svg", "--format=csv"));
    g_assert_cmpstr(again->out, ==, first->out);
}

static void test_errors(void)
{
    static const char *const cases[][3] = {
        {HELIX "@ total=[2, 1]", "--eps=1", ":6:9"},
        {HELIX "@ total=[2, 1]", "--eps=1", "lower end first"},
        {HELIX "@ total=[0, x]", "--eps=1", ":6:13"},
        {HELIX "@ total=1 +- 1", "--eps=1", "as in [0, 5]"},
        {HELIX "@ project=x,w", "--eps=1", ":6:13"},
        {HELIX, "--time=[0,1],2", "can't be listed"},
        {HELIX, "--project=x,x", "twice"},
        {HELIX, "--project=x+y", "not a variable"},
        {HELIX "@ project=x,y", "--axes=x,z", "leaves out"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Outcome) outcome = run(2, cases[i][0], ARGS("-", cases[i][1], "-o", "a.svg"));
        assert_contains(outcome->err, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/sweeps/json", test_json);
    add_test("/sweeps/csv-and-summary", test_csv_and_summary);
    add_test("/sweeps/reopening", test_reopening);
    add_test("/sweeps/errors", test_errors);
    return g_test_run();
}
