/* Long runs: the progress bar, and signals. */
#include <glib/gstdio.h>
#include <pty.h>
#include <signal.h>
#include <unistd.h>

#include "program.h"

/* The program has a second thread once it watches for signals. */
static void wait_until_watching(GSubprocess *process)
{
    g_autofree char *path =
        g_strdup_printf("/proc/%s/status", g_subprocess_get_identifier(process));
    for (bool is_alone = true; is_alone; g_usleep(1000)) {
        g_autofree char *status = read_file(path);
        is_alone = strstr(status, "Threads:\t1\n") != NULL;
    }
}

static void test_while_computing(void)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSubprocessLauncher) launcher = launcher_new();
        g_autoptr(GSubprocess) process = start(launcher, ARGS(ENDLESS, "-o", "a.json"));
        wait_until_watching(process);
        g_subprocess_send_signal(process, signals[i]);
        g_autoptr(Outcome) outcome = finish(process, NULL);
        g_assert_cmpint(outcome->status, ==, -signals[i]);
        g_assert_cmpstr(outcome->err, ==, "endcover-cli: cancelled\n");
        g_assert_cmpuint(count_files(), ==, 0);
    }
}

static void ignore_two_signals(G_GNUC_UNUSED gpointer data)
{
    (void)signal(SIGHUP, SIG_IGN);
    (void)signal(SIGINT, SIG_IGN);
}

/* Pending signals are taken by their numbers, so either of the first two would come first. */
static void test_ignored_signals(void)
{
    g_autoptr(GSubprocessLauncher) launcher = launcher_new();
    g_subprocess_launcher_set_child_setup(launcher, ignore_two_signals, NULL, NULL);
    g_autoptr(GSubprocess) process = start(launcher, ARGS(ENDLESS));
    wait_until_watching(process);
    g_subprocess_send_signal(process, SIGHUP);
    g_subprocess_send_signal(process, SIGINT);
    g_subprocess_send_signal(process, SIGTERM);
    g_autoptr(Outcome) outcome = finish(process, NULL);
    g_assert_cmpint(outcome->status, ==, -SIGTERM);
}

static bool has_begun_a_draft(void)
{
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    GStatBuf status;
    for (const char *name; (name = g_dir_read_name(folder));)
        if (name[0] == '.' && g_stat(name, &status) == 0 && status.st_size > 0)
            return true;
    return false;
}

/* Naming the file many times keeps the program writing, and its output is never read, so it can't
 * end by itself. */
static void interrupt_while_writing(int number)
{
    write_file("a.csv", "old\n");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "-", "--eps=1e-4", "--algorithm=end", "--format=csv", NULL);
    for (int i = 0; i < 1000; i++)
        g_strv_builder_add(builder, "--output=a.csv");
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    write_file("model.ode", "x' = 0\nx(0) = [0, 1]");
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_stdin_file_path(launcher, "model.ode");
    g_autoptr(GSubprocess) process = start(launcher, (const char *const *)arguments);
    while (!has_begun_a_draft())
        g_usleep(100);
    g_subprocess_send_signal(process, number);
    g_autoptr(Outcome) outcome = finish(process, NULL);
    g_assert_cmpint(outcome->status, ==, -number);
    g_assert_cmpuint(count_files(), ==, 2);

    g_autofree char *left = read_file("a.csv");
    g_autoptr(Outcome) whole =
        run(0, NULL, ARGS("model.ode", "--eps=1e-4", "--algorithm=end", "--format=csv"));
    g_assert_true(g_str_equal(left, "old\n") || g_str_equal(left, whole->out));
}

static void test_while_writing(void)
{
    interrupt_while_writing(SIGINT);
    interrupt_while_writing(SIGHUP);
}

static void read_until(int terminal, GString *shown, const char *text)
{
    while (!strstr(shown->str, text)) {
        char byte;
        g_assert_cmpint(read(terminal, &byte, 1), ==, 1);
        g_string_append_c(shown, byte);
    }
}

static void test_progress_bar(void)
{
    int terminal, line;
    g_assert_no_errno(openpty(&terminal, &line, NULL, NULL, &(struct winsize){24, 50, 0, 0}));
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_take_stderr_fd(launcher, line);
    g_subprocess_launcher_setenv(launcher, "TERM", "xterm", TRUE);
    g_autoptr(GSubprocess) process = start(launcher, ARGS(ENDLESS, "--threads=1"));

    g_autoptr(GString) shown = g_string_new(NULL);
    read_until(terminal, shown, "\033[K");
    g_assert_true(g_regex_match_simple("^\r\\[[#-]+\\] +\\d+% .* integ", shown->str, 0, 0));
    g_assert_cmpuint(shown->len - strlen("\r\033[K"), <, 50);
    g_subprocess_send_signal(process, SIGINT);
    read_until(terminal, shown, "cancelled");
    assert_contains(shown->str, "\r\033[Kendcover-cli: cancelled");
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    close(terminal);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    /* The tests may themselves run under nohup or in the background. */
    (void)signal(SIGHUP, SIG_DFL);
    (void)signal(SIGINT, SIG_DFL);
    add_test("/interrupt/while-computing", test_while_computing);
    add_test("/interrupt/ignored-signals", test_ignored_signals);
    add_test("/interrupt/while-writing", test_while_writing);
    add_test("/interrupt/progress-bar", test_progress_bar);
    return g_test_run();
}
