/* What endcover-cli prints. */
#include <math.h>

#include <mpfr.h>

#include "program.h"

/* At time T the end set is [1, 2] × [−1, 1], shrunk by e^−T. */
static const char decay[] = "# Decay\nx' = -k x\nθ' = -k θ\nk = 1\nx(0) = [1, 2]\nθ(0) = 0 ± 1\n";

static void assert_covers(double lo, double hi, double true_lo, double true_hi, double eps)
{
    g_assert_cmpfloat(lo, <=, true_lo);
    g_assert_cmpfloat(lo, >=, true_lo - eps);
    g_assert_cmpfloat(hi, >=, true_hi);
    g_assert_cmpfloat(hi, <=, true_hi + eps);
}

static void assert_hull(JsonObject *slice, guint variable, double lo, double hi, double eps)
{
    JsonArray *hull = json_object_get_array_member(slice, "hull");
    assert_covers(get_bound(hull, variable, 0), get_bound(hull, variable, 1), lo, hi, eps);
}

static void test_json(void)
{
    g_autoptr(JsonObject) result = run_json(0, decay, ARGS("-", "--format=json"));
    static const char *const members[][2] = {
        {"format", "endcover-result"}, {"status", "certified"},  {"eps", "0.1"},
        {"algorithm", "boundary"},     {"method", "polynomial"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(members); i++)
        g_assert_cmpstr(json_object_get_string_member(result, members[i][0]), ==, members[i][1]);
    g_assert_cmpint(json_object_get_int_member(result, "version"), ==, 1);
    g_assert_cmpint(json_object_get_int_member(result, "precision"), ==, 53);
    g_assert_false(json_object_has_member(result, "reason"));
    JsonArray *variables = json_object_get_array_member(result, "variables");
    g_assert_cmpstr(json_array_get_string_element(variables, 1), ==, "θ");
    JsonObject *stats = json_object_get_object_member(result, "stats");
    g_assert_cmpint(json_object_get_int_member(stats, "integrations"), >, 0);

    JsonObject *slice = get_slice(result, 0);
    g_assert_cmpstr(json_object_get_string_member(slice, "time"), ==, "1");
    g_assert_cmpuint(count(slice, "filler"), >, 0);
    assert_hull(slice, 0, exp(-1), 2 * exp(-1), 0.1);
}

static void test_overrides(void)
{
    g_autoptr(JsonObject) result =
        run_json(0, decay,
                 ARGS("--time", "-1,1/2", "--eps=0.05", "--set", "k=1/4", "--init", "θ=3±1",
                      "--algorithm=end", "--method=polynomial", "--precision=53", "--max-boxes=1e6",
                      "--max-seconds=0", "--format=json", "-"));
    g_assert_cmpstr(json_object_get_string_member(result, "algorithm"), ==, "end");
    g_assert_cmpuint(count(result, "slices"), ==, 2);
    g_assert_cmpstr(json_object_get_string_member(get_slice(result, 1), "time"), ==, "1/2");
    g_assert_cmpuint(count(get_slice(result, 1), "filler"), ==, 0);
    assert_hull(get_slice(result, 0), 1, 2 * exp(0.25), 4 * exp(0.25), 0.05);
    assert_hull(get_slice(result, 1), 1, 2 * exp(-0.125), 4 * exp(-0.125), 0.05);
}

static void assert_row(const char *row, const char *start, JsonArray *box)
{
    g_assert_true(g_str_has_prefix(row, start));
    g_auto(GStrv) fields = g_strsplit(row + strlen(start), ",", -1);
    g_assert_cmpuint(g_strv_length(fields), ==, 4);
    for (guint i = 0; i < 4; i++)
        g_assert_cmpfloat(g_ascii_strtod(fields[i], NULL), ==, get_bound(box, i / 2, i % 2));
}

static void test_csv_matches_json(void)
{
    g_autoptr(JsonObject) result =
        run_json(0, decay, ARGS("-", "--time=1/2,1", "--format=json", "-o", "a.csv"));
    g_autofree char *csv = read_file("a.csv");
    g_auto(GStrv) rows = g_strsplit(csv, "\n", -1);
    char **row = rows;
    g_assert_cmpstr(*row++, ==, "time,kind,x_lo,x_hi,θ_lo,θ_hi");
    static const char *const starts[] = {"0.5,box,", "0.5,filler,", "1,box,", "1,filler,"};
    for (guint part = 0; part < G_N_ELEMENTS(starts); part++) {
        JsonArray *boxes = json_object_get_array_member(get_slice(result, part / 2),
                                                        part % 2 ? "filler" : "boxes");
        for (guint i = 0; i < json_array_get_length(boxes); i++)
            assert_row(*row++, starts[part], json_array_get_array_element(boxes, i));
    }
    g_assert_cmpstr(*row++, ==, "");
    g_assert_null(*row);
}

static void test_summary(void)
{
    g_autoptr(Outcome) outcome = run(0, decay, ARGS("-", "--eps=0.01"));
    g_assert_true(g_str_has_prefix(outcome->out, "Decay\nCertified"));
    assert_contains(outcome->out, "Initial box at t = 0: x = 1 … 2, θ = -1 … 1\n");
    assert_contains(outcome->out, "x ∈ [");
    char *at = strchr(outcome->out, '[');
    double lo = g_ascii_strtod(at + 1, &at), hi = g_ascii_strtod(at + 1, NULL);
    assert_covers(lo, hi, exp(-1), 2 * exp(-1), 0.0101);
}

static void test_incomplete(void)
{
    g_autoptr(Outcome) outcome =
        run(3, "x' = x^2\nx(0) = [1, 1.1]", ARGS("-", "--time=0.5,2", "--format=json"));
    g_autoptr(JsonObject) result = parse_object(outcome->out);
    g_assert_cmpstr(json_object_get_string_member(result, "status"), ==, "incomplete");
    g_assert_cmpstr(json_object_get_string_member(result, "cause"), ==, "blow-up");
    assert_contains(outcome->err, json_object_get_string_member(result, "reason"));
    double until = json_object_get_double_member(result, "certified_until");
    g_assert_cmpfloat(until, >=, 0.5);
    g_assert_cmpfloat(until, <, 1 / 1.1);
    assert_hull(get_slice(result, 0), 0, 2, 1.1 / 0.45, 0.1);

    g_autoptr(Outcome) limited = run(3, decay, ARGS("-", "--max-boxes=2"));
    assert_contains(limited->out, "Not certified");
}

static void test_methods(void)
{
    for (const char *const *method = ARGS("tube", "lohner", "direct"); *method; method++) {
        g_autoptr(JsonObject) result =
            run_json(0, decay, ARGS("-", "--eps=0.5", "--format=json", "--method", *method));
        g_assert_cmpstr(json_object_get_string_member(result, "method"), ==, *method);
        assert_hull(get_slice(result, 0), 0, exp(-1), 2 * exp(-1), 0.5);
    }
}

static void test_single_and_enclose(void)
{
    g_autoptr(JsonObject) single =
        run_json(0, decay, ARGS("-", "--algorithm=single", "--format=json"));
    g_assert_cmpstr(json_object_get_string_member(single, "status"), ==, "enclosed");
    g_assert_false(json_object_has_member(single, "initial"));

    g_autoptr(JsonObject) result =
        run_json(0, decay, ARGS("-", "--algorithm=enclose", "--format=json", "-o", "a.csv"));
    JsonArray *initial = json_object_get_array_member(result, "initial");
    double lo = get_bound(initial, 0, 0), hi = get_bound(initial, 0, 1);
    g_assert_true(1 < lo && lo < hi && hi < 2);
    assert_hull(get_slice(result, 0), 0, lo * exp(-1), hi * exp(-1), 0.1);
    g_autofree char *csv = read_file("a.csv");
    g_auto(GStrv) rows = g_strsplit(csv, "\n", -1);
    assert_row(rows[1], "0,initial,", initial);
}

/* `text` starts with two bounds, which must hold e and be less than 10⁻³⁰ apart. */
static void assert_narrow_around_e(const char *text)
{
    mpfr_t lo, hi, e;
    mpfr_inits2(1000, lo, hi, e, NULL);
    char *end;
    mpfr_strtofr(lo, text, &end, 10, MPFR_RNDN);
    mpfr_strtofr(hi, end + 1, NULL, 10, MPFR_RNDN);
    mpfr_set_ui(e, 1, MPFR_RNDN);
    mpfr_exp(e, e, MPFR_RNDN);
    g_assert_true(mpfr_less_p(lo, e) && mpfr_less_p(e, hi));
    mpfr_sub(hi, hi, lo, MPFR_RNDN);
    g_assert_cmpfloat(mpfr_get_d(hi, MPFR_RNDN), <, 1e-30);
    mpfr_clears(lo, hi, e, NULL);
}

static void test_beyond_doubles(void)
{
    static const char growth[] = "x' = x\nx(0) = 1\n@ eps=1e-30";
    static const char *const cases[][2] = {
        {"--format=json", "\"hull\": [["},
        {"--format=json", "\n        [["},
        {"--format=csv", "box,"},
        {"--format=summary", "∈ ["},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Outcome) outcome = run(0, growth, ARGS("-", cases[i][0]));
        assert_contains(outcome->out, cases[i][1]);
        assert_narrow_around_e(strstr(outcome->out, cases[i][1]) + strlen(cases[i][1]));
    }
    outcome_free(run(3, growth, ARGS("-", "--precision=53")));
}

/* The hull is far narrower here than ε, and than doubles can tell. */
static void test_summary_digits(void)
{
    g_autoptr(Outcome) outcome =
        run(0, "x' = 0\nx(0) = [e, e + 1e-35]", ARGS("-", "--precision=256"));
    assert_narrow_around_e(strchr(outcome->out, '[') + 1);
    g_assert_cmpint(strchr(outcome->out, ']') - strchr(outcome->out, '['), <, 2 * 45);
}

static void test_point(void)
{
    g_autoptr(JsonObject) result =
        run_json(0, decay, ARGS("-", "--algorithm=enclose", "--point=2,-1", "--format=json"));
    JsonArray *initial = json_object_get_array_member(result, "initial");
    g_assert_cmpfloat(get_bound(initial, 0, 0), >, 1.5);
    g_assert_cmpfloat(get_bound(initial, 0, 1), ==, 2);
    g_assert_cmpfloat(get_bound(initial, 1, 0), ==, -1);
    g_assert_cmpfloat(get_bound(initial, 1, 1), <, -0.5);
}

static void test_fault(void)
{
    g_autoptr(JsonObject) result =
        run_json(3, "θ(0) = 1\r\nθ' = -sqrt(θ)", ARGS("-", "--time=3", "--format=json"));
    JsonObject *fault = json_object_get_object_member(result, "fault");
    g_assert_cmpstr(json_object_get_string_member(fault, "expression"), ==, "sqrt(θ)");
    g_assert_cmpint(json_object_get_int_member(fault, "line"), ==, 2);
    g_assert_cmpint(json_object_get_int_member(fault, "column"), ==, 7);
}

static void test_threads_agree(void)
{
    g_autoptr(Outcome) one = run(0, NULL, ARGS("lotka-volterra", "--format=csv", "--threads=1"));
    g_autoptr(Outcome) four = run(0, NULL, ARGS("lotka-volterra", "--format=csv", "--threads=4"));
    g_assert_cmpstr(one->out, ==, four->out);
}

static void test_examples(void)
{
    g_autoptr(Outcome) list = run(0, NULL, ARGS("--list-examples"));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(list->out), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >=, 8);
    for (char **line = lines; line < lines + 8; line++) { /* the paper's */
        g_autoptr(Outcome) outcome = run(0, NULL, ARGS(g_strdelimit(*line, " ", '\0')));
        assert_contains(outcome->out, "\nCertified");
    }
}

/* The locale is built here, since a machine seldom has it. */
static void test_decimal_comma_locale(void)
{
    g_autoptr(GSubprocess) localedef =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "localedef", "-i", "de_DE", "-f",
                         "ISO-8859-1", "./de_DE", NULL);
    if (!localedef || !g_subprocess_wait_check(localedef, NULL, NULL)) {
        g_test_skip("needs localedef and the sources of locales");
        return;
    }
    g_autoptr(GSubprocessLauncher) launcher = launcher_new();
    g_autofree char *here = g_get_current_dir();
    g_subprocess_launcher_setenv(launcher, "LOCPATH", here, TRUE);
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "de_DE", TRUE);
    g_autoptr(GSubprocess) process = start(
        launcher, ARGS("-", "--time=0.5", "--max-seconds=59.5", "-o", "a.csv", "-o", "a.json"));
    g_autoptr(Outcome) german = finish(process, decay);
    g_assert_cmpint(german->status, ==, 0);
    assert_contains(german->out, "t = 0.5");
    g_assert_false(g_regex_match_simple("\\d,\\d", german->out, 0, 0));

    /* The same environment gives another program a decimal comma. */
    g_autoptr(GSubprocess) locale =
        g_subprocess_launcher_spawn(launcher, NULL, "locale", "decimal_point", NULL);
    g_assert_nonnull(locale);
    g_autoptr(Outcome) point = finish(locale, "");
    g_assert_cmpstr(point->out, ==, ",\n");

    g_autoptr(Outcome) plain = run(0, decay, ARGS("-", "--time=0.5", "--format=csv"));
    g_autofree char *csv = read_file("a.csv"), *json = read_file("a.json");
    g_assert_cmpstr(csv, ==, plain->out);
    json_object_unref(parse_object(json));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/results/json", test_json);
    add_test("/results/overrides", test_overrides);
    add_test("/results/csv-matches-json", test_csv_matches_json);
    add_test("/results/summary", test_summary);
    add_test("/results/incomplete", test_incomplete);
    add_test("/results/methods", test_methods);
    add_test("/results/single-and-enclose", test_single_and_enclose);
    add_test("/results/beyond-doubles", test_beyond_doubles);
    add_test("/results/summary-digits", test_summary_digits);
    add_test("/results/point", test_point);
    add_test("/results/fault", test_fault);
    add_test("/results/threads-agree", test_threads_agree);
    add_test("/results/examples", test_examples);
    add_test("/results/decimal-comma-locale", test_decimal_comma_locale);
    return g_test_run();
}
