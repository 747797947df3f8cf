/* What --trace and --stats add to the reports. */
#include <math.h>

#include "program.h"

/* The solution from x₀ is x₀ / (1 + x₀ t). */
static const char decay[] = "x' = -x^2\nx(0) = [1, 2]\n@ eps=0.02";

static void assert_holds_flow(JsonArray *box, JsonArray *initial, double time)
{
    double lo = get_bound(initial, 0, 0), hi = get_bound(initial, 0, 1);
    g_assert_cmpfloat(get_bound(box, 0, 0), <=, lo / (1 + lo * time) + 1e-14);
    g_assert_cmpfloat(get_bound(box, 0, 1), >=, hi / (1 + hi * time) - 1e-14);
}

static JsonObject *get_item(JsonObject *object, const char *array, guint index)
{
    return json_array_get_object_element(json_object_get_array_member(object, array), index);
}

static void check_scaffold(JsonObject *cell, bool is_tube)
{
    JsonArray *initial = json_object_get_array_member(cell, "initial");
    double before = 0;
    for (guint i = 1; i < count(cell, "stages"); i++) {
        JsonObject *stage = get_item(cell, "stages", i);
        double time = json_object_get_double_member(stage, "time");
        assert_holds_flow(json_object_get_array_member(stage, "end"), initial, time);
        assert_holds_flow(json_object_get_array_member(stage, "full"), initial, before);
        g_assert_true(json_object_has_member(stage, "substructure") == is_tube);
        if (is_tube) {
            JsonObject *substructure = json_object_get_object_member(stage, "substructure");
            guint steps = 1U << json_object_get_int_member(substructure, "level");
            g_assert_cmpuint(count(substructure, "ends"), ==, steps + 1);
            g_assert_cmpuint(count(substructure, "fulls"), ==, steps);
        }
        before = time;
    }
    g_assert_cmpfloat(before, ==, 1);
}

static guint count_events(JsonObject *result, const char *kind)
{
    JsonObject *trace = json_object_get_object_member(result, "trace");
    guint found = 0;
    for (guint i = 0; i < count(trace, "events"); i++)
        found +=
            g_str_equal(json_object_get_string_member(get_item(trace, "events", i), "kind"), kind);
    return found;
}

static void test_scaffolds(void)
{
    for (const char *const *method = ARGS("polynomial", "tube", "lohner"); *method; method++) {
        g_autoptr(JsonObject) result =
            run_json(0, decay,
                     ARGS("-", "--trace", "--format=json", "--algorithm=end", "--method", *method));
        JsonObject *slice = get_slice(result, 0);
        gint64 boxes = 0;
        for (guint i = 0; i < count(slice, "cells"); i++) {
            JsonObject *cell = get_item(slice, "cells", i);
            g_assert_cmpint(json_object_get_int_member(cell, "first_box"), ==, boxes);
            boxes += json_object_get_int_member(cell, "box_count");
            check_scaffold(cell, g_str_equal(*method, "tube"));
        }
        g_assert_cmpint(boxes, ==, count(slice, "boxes"));
        g_assert_cmpuint(count_events(result, "accept"), >=, count(slice, "cells"));
        g_assert_cmpuint(count_events(result, "extend"), >, 0);
    }
}

/* Bounds that are unknown or overflow come up at a kink, a blow-up and the start of a run. */
static void test_only_finite_numbers(void)
{
    static const struct {
        int status;
        const char *model;
    } cases[] = {
        {0, "x' = abs(x)\nx(0) = [-0.01, 0.01]"}, {3, "x' = x^2\nx(0) = 2"}, {3, "x' = 1/x"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Outcome) outcome =
            run(cases[i].status, cases[i].model, ARGS("-", "--trace", "--stats", "--format=json"));
        g_assert_false(g_regex_match_simple("\\b(nan|inf)\\b", outcome->out, G_REGEX_CASELESS, 0));
        g_autoptr(JsonObject) result = parse_object(outcome->out);
        g_assert_true(json_object_has_member(result, "trace"));
    }
}

static void test_transform(void)
{
    for (const char *const *choice = ARGS("on", "off"); *choice; choice++) {
        g_autoptr(Outcome) outcome =
            run(0, NULL,
                ARGS("asymptote", "--method=tube", "--algorithm=enclose", "--eps=0.01", "--trace",
                     "--format=json", "--transform", *choice));
        bool is_used = g_regex_match_simple("\"transform_degree\": [1-9]", outcome->out, 0, 0);
        g_assert_true(is_used == g_str_equal(*choice, "on"));
    }
}

static void test_stats(void)
{
    g_autoptr(Outcome) outcome =
        run(0, decay, ARGS("-", "--method=tube", "--algorithm=end", "--stats", "-o", "a.json"));
    g_autofree char *json = read_file("a.json");
    g_autoptr(JsonObject) result = parse_object(json);
    g_assert_false(json_object_has_member(result, "trace"));
    JsonObject *complexity = json_object_get_object_member(result, "complexity");
    for (const char *const *key = ARGS("stages", "halvings", "phases", "calls"); *key; key++) {
        JsonObject *row = json_object_get_object_member(complexity, *key);
        double observed = json_object_get_double_member(row, "observed");
        double printed = json_object_get_double_member_with_default(row, "printed", INFINITY);
        g_assert_true(json_object_get_boolean_member(row, "printed_failed") ==
                      (observed > printed));

        g_autofree char *pattern = g_strdup_printf("^  %s of \\w+ +%.0f +\\S+ +\\S+%s$", *key,
                                                   observed, observed > printed ? " .* fails" : "");
        g_assert_true(
            g_regex_match_simple(pattern, outcome->out, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/trace/scaffolds", test_scaffolds);
    add_test("/trace/only-finite-numbers", test_only_finite_numbers);
    add_test("/trace/transform", test_transform);
    add_test("/trace/stats", test_stats);
    return g_test_run();
}
