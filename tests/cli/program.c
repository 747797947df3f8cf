#include "program.h"

#include <glib/gstdio.h>

void outcome_free(Outcome *outcome)
{
    g_free(outcome->out);
    g_free(outcome->err);
    g_free(outcome);
}

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_assert_no_errno(g_remove(path));
}

static void run_in_new_folder(gconstpointer test)
{
    g_autofree char *before = g_get_current_dir();
    g_autofree char *folder = g_dir_make_tmp("endcover-test-XXXXXX", NULL);
    g_assert_no_errno(g_chdir(folder));
    ((GTestFunc)test)();
    g_assert_no_errno(g_chdir(before));
    remove_tree(folder);
}

void add_test(const char *path, GTestFunc test)
{
    g_test_add_data_func(path, test, run_in_new_folder);
}

GSubprocessLauncher *launcher_new(void)
{
    return g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE |
                                     G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                     G_SUBPROCESS_FLAGS_STDERR_PIPE);
}

GSubprocess *start(GSubprocessLauncher *launcher, const char *const *arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, ENDCOVER_CLI);
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    g_autoptr(GError) error = NULL;
    GSubprocess *process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, &error);
    g_assert_no_error(error);
    return process;
}

Outcome *finish(GSubprocess *process, const char *input)
{
    Outcome *outcome = g_new0(Outcome, 1);
    g_autoptr(GError) error = NULL;
    g_subprocess_communicate_utf8(process, input, NULL, &outcome->out, &outcome->err, &error);
    g_assert_no_error(error);
    outcome->status = g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process)
                                                          : -g_subprocess_get_term_sig(process);
    return outcome;
}

Outcome *run(int status, const char *input, const char *const *arguments)
{
    g_autoptr(GSubprocessLauncher) launcher = launcher_new();
    g_autoptr(GSubprocess) process = start(launcher, arguments);
    Outcome *outcome = finish(process, input);
    if (outcome->status != status || (status == 0) != (*outcome->err == '\0'))
        g_error("“%s” should end with status %d, but gave %d: %s",
                g_strjoinv(" ", (char **)arguments), status, outcome->status, outcome->err);
    return outcome;
}

JsonObject *parse_object(const char *json)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = json_from_string(json, &error);
    g_assert_no_error(error);
    return json_node_dup_object(root);
}

char *read_file(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

void write_file(const char *path, const char *text)
{
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

guint count_files(void)
{
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    guint files = 0;
    while (g_dir_read_name(folder))
        files++;
    return files;
}

JsonObject *run_json(int status, const char *input, const char *const *arguments)
{
    g_autoptr(Outcome) outcome = run(status, input, arguments);
    return parse_object(outcome->out);
}

JsonObject *get_slice(JsonObject *result, guint index)
{
    return json_array_get_object_element(json_object_get_array_member(result, "slices"), index);
}

guint count(JsonObject *object, const char *array)
{
    return json_array_get_length(json_object_get_array_member(object, array));
}

double get_bound(JsonArray *box, guint variable, guint end)
{
    return json_array_get_double_element(json_array_get_array_element(box, variable), end);
}
