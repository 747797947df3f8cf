/* How endcover-cli treats its arguments, its files and signals. */
#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "program.h"

typedef struct {
    const char *const *arguments;
    const char *message;
} Case;

static void assert_all_fail(int status, const Case *cases, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        g_autoptr(Outcome) outcome = run(status, NULL, cases[i].arguments);
        assert_contains(outcome->err, cases[i].message);
        g_assert_cmpstr(outcome->out, ==, "");
    }
}

static void test_help_and_version(void)
{
    g_autoptr(GSubprocessLauncher) launcher = launcher_new();
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "C", TRUE);
    g_autoptr(GSubprocess) process = start(launcher, ARGS("--help"));
    g_autoptr(Outcome) help = finish(process, NULL);
    g_assert_cmpint(help->status, ==, 0);
    assert_contains(help->out, "--max-boxes");
    g_assert_null(strchr(help->out, '?'));

    g_autoptr(Outcome) version = run(0, NULL, ARGS("--version"));
    g_assert_true(g_regex_match_simple("^endcover-cli \\d+\\.\\d+", version->out, 0, 0));
}

static void test_bad_usage(void)
{
    const Case cases[] = {
        {ARGS(NULL), "name a model"},
        {ARGS("lorenz", "rossler"), "one model"},
        {ARGS("lorenz", "--speed"), "--speed"},
        {ARGS("lorenz", "--eps"), "--eps"},
        {ARGS("lorenz", "--eps=0"), "must be positive"},
        {ARGS("lorenz", "--time=1,,2"), "“1,,2”"},
        {ARGS("lorenz", "--set=roh=1"), "did you mean “rho”"},
        {ARGS("lorenz", "--init=w=1"), "not a variable"},
        {ARGS("lorenz", "--algorithm=fast"), "boundary, end"},
        {ARGS("lorenz", "--method=euler"), "polynomial, tube"},
        {ARGS("lorenz", "--precision=0"), "number of bits"},
        {ARGS("lorenz", "--precision=16385"), "16,384 bits"},
        {ARGS("lorenz", "--precision=high"), "number of bits"},
        {ARGS("lorenz", "--format=xml"), "summary, json, csv"},
        {ARGS("lorenz", "--transform=yes"), "on, off"},
        {ARGS("lorenz", "--point=15,15,36"), "needs --algorithm enclose"},
        {ARGS("lorenz", "--algorithm=enclose", "--point=0,0,0"), "not in the initial range"},
        {ARGS("lorenz", "--trace", "-o", "a.csv"), "needs --format json"},
        {ARGS("lorenz", "--stats", "--format=csv"), "no place"},
        {ARGS("lorenz", "--threads=-1"), "whole number"},
        {ARGS("lorenz", "--max-boxes=1.5"), "whole number"},
        {ARGS("lorenz", "--max-seconds=nan"), "takes a number"},
        {ARGS("lorenz", "--max-seconds="), "takes a number"},
        {ARGS(ENDLESS, "-o", "a.json", "-o", "a.txt"), "must end in"},
    };
    assert_all_fail(2, cases, G_N_ELEMENTS(cases));
    g_assert_cmpuint(count_files(), ==, 0);
}

static void test_bad_models(void)
{
    g_autofree char *comment = g_strnfill(1048577, '#');
    write_file("long.ode", comment);
    write_file("slip.ode", "x' = 1\ny' = sni(x)\n");
    write_file("mixed.ode", "θ' = 1\nθ(0) = 1 \xB1 2\n");
    const Case cases[] = {
        {ARGS("slip.ode"), "slip.ode:2:6: unknown name “sni”; did you mean “sin”?\n"
                           "    y' = sni(x)\n"
                           "         ^~~\n"},
        {ARGS("long.ode"), "1 MiB"},
        {ARGS("mixed.ode"), "line 2 is not UTF-8"},
        {ARGS("-"), "<stdin>: the model has no equation"},
    };
    assert_all_fail(2, cases, G_N_ELEMENTS(cases));
}

static void test_times_in_sentences(void)
{
    g_autoptr(Outcome) outcome =
        run(3, "dy/dx = y^2; y(5) = 1; @ total=2; always y > 0", ARGS("-"));
    assert_contains(outcome->err,
                    "not certified: The solution from y = 1 appears to blow up near x = 5 + 1.");
    assert_contains(outcome->out, "near x = 5 + 1. The claim holds up to x = 5 + 0.99");
    g_autoptr(Outcome) broken = run(4, "dy/dx = 1; y(5) = 1; always y < 0 at 1", ARGS("-"));
    assert_contains(broken->out, "breaks it at x = 5 + 1.");
}

static void test_xppaut_file(void)
{
    write_file("a.ode", "# caf\xE9\r\npar a=1/4\r\nx'=a*t\r\n@ t0=1\r\ndone\r\n");
    g_autoptr(GSubprocessLauncher) launcher = launcher_new();
    g_autoptr(GSubprocess) process = start(launcher, ARGS("a.ode", "--time=2", "-o", "a.json"));
    g_autoptr(Outcome) outcome = finish(process, NULL);
    g_assert_cmpint(outcome->status, ==, 0);
    assert_contains(outcome->err, "a.ode:2:7: warning: XPPAUT reads “1/4” as 1;");
    g_assert_true(g_str_has_prefix(outcome->out, "café\n"));
    assert_contains(outcome->out, "t = 1 + 2:");

    g_autofree char *json = read_file("a.json");
    g_autoptr(JsonObject) result = parse_object(json);
    g_assert_cmpstr(json_object_get_string_member(result, "t0"), ==, "1");
    JsonArray *hull = json_object_get_array_member(get_slice(result, 0), "hull");
    g_assert_cmpfloat_with_epsilon(get_bound(hull, 0, 0), (3 * 3 - 1) / 8.0, 1e-3);
}

static void test_bad_files(void)
{
    g_assert_no_errno(g_mkdir("folder.svg", 0700));
    g_assert_no_errno(mkfifo("pipe.csv", 0600));
    const Case cases[] = {
        {ARGS("missing.ode"), "no file or example “missing.ode”"},
        {ARGS("folder.svg"), "can't read “folder.svg”"},
        {ARGS(ENDLESS, "-o", "missing/a.json"), "can't write “missing/a.json”"},
        {ARGS(ENDLESS, "-o", "a.csv", "-o", "folder.svg"), "can't write “folder.svg”"},
        {ARGS(ENDLESS, "-o", "pipe.csv"), "not a regular file"},
    };
    assert_all_fail(1, cases, G_N_ELEMENTS(cases));
    g_assert_cmpuint(count_files(), ==, 2);
}

static void test_file_before_example(void)
{
    write_file("lorenz", "# Mine\nx' = 1");
    g_autoptr(Outcome) outcome = run(0, NULL, ARGS("--", "lorenz"));
    g_assert_true(g_str_has_prefix(outcome->out, "Mine\n"));
}

static void test_outputs(void)
{
    static const char *const files[][2] = {
        {"a.JSON", "{"},   {"a.csv", "time,"},   {"a.svg", "<"},
        {"a.pdf", "%PDF"}, {"a.png", "\x89PNG"},
    };
    outcome_free(run(0, NULL,
                     ARGS("quadratic", "-o", "a.JSON", "-o", "a.csv", "-o", "a.svg", "-o", "a.pdf",
                          "--output=a.png")));
    g_assert_cmpuint(count_files(), ==, G_N_ELEMENTS(files));
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *text = read_file(files[i][0]);
        g_assert_true(g_str_has_prefix(text, files[i][1]));
    }
}

static void test_replacing_keeps_link_and_mode(void)
{
    write_file("real.csv", "old");
    g_assert_no_errno(g_chmod("real.csv", 0600));
    g_assert_no_errno(symlink("real.csv", "link.csv"));
    outcome_free(run(0, NULL, ARGS("quadratic", "-o", "link.csv")));

    g_autofree char *text = read_file("real.csv");
    g_assert_true(g_str_has_prefix(text, "time,"));
    GStatBuf status;
    g_assert_no_errno(g_stat("real.csv", &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0600);
}

static void limit_file_size(G_GNUC_UNUSED gpointer data)
{
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, 100});
}

static void test_failed_write_keeps_old_file(void)
{
    static const char *const names[] = {"a.json", "a.csv", "a.svg"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        write_file(names[i], "old");
        g_autoptr(GSubprocessLauncher) launcher = launcher_new();
        g_subprocess_launcher_set_child_setup(launcher, limit_file_size, NULL, NULL);
        g_autoptr(GSubprocess) process = start(launcher, ARGS("quadratic", "-o", names[i]));
        g_autoptr(Outcome) outcome = finish(process, NULL);
        g_assert_cmpint(outcome->status, ==, 1);
        assert_contains(outcome->err, names[i]);
        g_autofree char *text = read_file(names[i]);
        g_assert_cmpstr(text, ==, "old");
        g_assert_cmpuint(count_files(), ==, i + 1);
    }
}

static void test_failed_standard_output(void)
{
    static const char *const options[] = {"--format=summary", "--format=json", "--format=csv",
                                          "--help"};
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
        g_autoptr(GSubprocessLauncher) launcher =
            g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
        g_subprocess_launcher_set_stdout_file_path(launcher, "out");
        g_subprocess_launcher_set_child_setup(launcher, limit_file_size, NULL, NULL);
        g_autoptr(GSubprocess) process = start(launcher, ARGS("quadratic", options[i]));
        g_autoptr(Outcome) outcome = finish(process, NULL);
        g_assert_cmpint(outcome->status, ==, 1);
        assert_contains(outcome->err, "standard output");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/usage/help-and-version", test_help_and_version);
    add_test("/usage/bad-usage", test_bad_usage);
    add_test("/usage/bad-models", test_bad_models);
    add_test("/usage/xppaut-file", test_xppaut_file);
    add_test("/usage/bad-files", test_bad_files);
    add_test("/usage/file-before-example", test_file_before_example);
    add_test("/usage/outputs", test_outputs);
    add_test("/usage/replacing-keeps-link-and-mode", test_replacing_keeps_link_and_mode);
    add_test("/usage/failed-write-keeps-old-file", test_failed_write_keeps_old_file);
    add_test("/usage/failed-standard-output", test_failed_standard_output);
    add_test("/usage/times-in-sentences", test_times_in_sentences);
    return g_test_run();
}
