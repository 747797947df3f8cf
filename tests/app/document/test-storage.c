/* Drafts, saves, frames and preferences, without a display. */
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "app/document/document.h"
#include "app/document/recovery.h"
#include "app/export/export-job.h"
#include "app/session/run-settings.h"
#include "app/support/preferences.h"
#include "svg-reader.h"

#define MODEL "# é\n\n  x' = y   # kept\ny' = -x\nx(0) = 1 ± 0.1\n@ total=1, eps=0.2"

static char *scratch_path(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_user_data_dir(), 0700), ==, 0);
    return g_build_filename(g_get_user_data_dir(), name, NULL);
}

static void assert_no_orphan(void)
{
    char *text = NULL;
    char *path = NULL;
    g_assert_null(recovery_adopt(&text, &path));
}

static void test_drafts(void)
{
    Recovery *crashed = recovery_new();
    recovery_keep(crashed, "older", NULL);
    recovery_keep(crashed, MODEL, "/a folder/two\nlines.ode");
    recovery_free(crashed);

    g_autofree char *text = NULL;
    g_autofree char *path = NULL;
    Recovery *heir = recovery_adopt(&text, &path);
    g_assert_cmpstr(text, ==, MODEL);
    g_assert_cmpstr(path, ==, "/a folder/two\nlines.ode");
    assert_no_orphan(); /* a second instance leaves it alone */

    recovery_keep(heir, NULL, NULL);
    recovery_free(heir);
    assert_no_orphan();
}

static void test_draft_format(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "endcover/drafts/a", NULL);
    g_autofree char *name = g_build_filename(folder, "model.ode", NULL);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_assert_true(g_file_set_contents(name, "# Unsaved work of -\n" MODEL, -1, NULL));

    g_autofree char *text = NULL;
    g_autofree char *path = NULL;
    g_autoptr(Recovery) heir = recovery_adopt(&text, &path);
    g_assert_cmpstr(text, ==, MODEL);
    g_assert_null(path);
}

/* A limit on the size of files stands in for a full disk. */
static void test_failed_save(void)
{
    g_autofree char *path = scratch_path("model.ode");
    g_assert_true(g_file_set_contents(path, MODEL, -1, NULL));
    g_autoptr(EcDocument) document = ec_document_new();
    ec_document_restore(document, "a text with no model in it", path);

    g_autoptr(GError) error = NULL;
    struct rlimit old;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &old), ==, 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, old.rlim_max});
    bool is_saved = ec_document_save(document, path, SAVE_PLAINLY, &error);
    setrlimit(RLIMIT_FSIZE, &old);

    g_autofree char *kept = NULL;
    g_assert_false(is_saved);
    g_assert_nonnull(strstr(error->message, g_strerror(EFBIG)));
    g_assert_true(g_file_get_contents(path, &kept, NULL, NULL));
    g_assert_cmpstr(kept, ==, MODEL);
    g_assert_true(ec_document_has_unsaved_work(document));
}

static void assert_file(const char *path, const char *expected, gsize length)
{
    g_autofree char *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    g_assert_cmpmem(bytes, size, expected, length);
}

static EcDocument *open_with(const char *path, const char *bytes)
{
    g_assert_true(g_file_set_contents(path, bytes, -1, NULL));
    EcDocument *document = ec_document_new();
    g_assert_true(ec_document_open(document, path, NULL));
    return document;
}

static void append_text(EcDocument *document, const char *more)
{
    g_autofree char *text = ec_document_get_text(document), *longer = g_strconcat(text, more, NULL);
    ec_document_edit(document, longer);
}

static void test_save_keeps_encoding(void)
{
    static const char in_windows[] = "# \xE9\r\nx' = 1\r\nx(0) = 1 \xB1 1\r\n";
    static const char in_utf8[] = "# é\r\nx' = 1\r\nx(0) = 1 ± 1\r\nθ' = 1";
    g_autofree char *path = scratch_path("model.ode");
    g_autoptr(EcDocument) document = open_with(path, "# \xE9\r\nx' = 1\r\n");
    append_text(document, "x(0) = 1 ± 1\n");
    g_assert_true(ec_document_save(document, path, SAVE_PLAINLY, NULL));
    g_assert_false(ec_document_has_unsaved_work(document));

    g_autoptr(GError) error = NULL;
    append_text(document, "θ' = 1");
    g_assert_false(ec_document_save(document, path, SAVE_PLAINLY, &error));
    g_assert_nonnull(strstr(error->message, "“θ” for line 4"));
    assert_file(path, in_windows, strlen(in_windows));
    g_assert_true(ec_document_save(document, path, SAVE_AS_UTF8, NULL));
    assert_file(path, in_utf8, strlen(in_utf8));
}

/* Only root can give a file away, so for others the owner is their own. */
static void test_save_keeps_owner_and_links(void)
{
    g_autofree char *path = scratch_path("model.ode"), *other = scratch_path("link.ode");
    g_autoptr(EcDocument) document = open_with(path, "x' = 1 # a long comment");
    g_assert_true(geteuid() != 0 || chown(path, 1, 1) == 0);
    g_assert_no_errno(g_chmod(path, 0640));
    GStatBuf before, after;
    g_assert_no_errno(g_stat(path, &before));
    for (int has_link = 0; has_link <= 1; has_link++) {
        g_assert_true(!has_link || link(path, other) == 0);
        ec_document_edit(document, has_link ? "x' = 3" : "x' = 2 # shorter");
        g_assert_true(ec_document_save(document, path, SAVE_PLAINLY, NULL));
        g_assert_no_errno(g_stat(path, &after));
        g_assert_true(after.st_uid == before.st_uid && after.st_gid == before.st_gid);
        g_assert_cmpuint(after.st_mode, ==, before.st_mode);
    }
    assert_file(other, "x' = 3", strlen("x' = 3"));
}

static void count(guint *counter)
{
    ++*counter;
}

static void test_changes_by_others(void)
{
    g_autofree char *path = scratch_path("model.ode");
    g_autoptr(EcDocument) document = open_with(path, "x' = 1");
    guint conflicts = 0;
    g_signal_connect_swapped(document, "conflict", G_CALLBACK(count), &conflicts);
    g_assert_true(g_file_set_contents(path, "x' = 2", -1, NULL));
    ec_document_check_file(document);
    g_autofree char *reloaded = ec_document_get_text(document);
    g_assert_cmpstr(reloaded, ==, "x' = 2");

    ec_document_edit(document, "x' = 3");
    g_assert_true(g_file_set_contents(path, "x' = 4", -1, NULL));
    ec_document_check_file(document);
    ec_document_check_file(document);
    g_assert_cmpuint(conflicts, ==, 1);
    g_autoptr(GError) error = NULL;
    g_assert_false(ec_document_save(document, path, SAVE_PLAINLY, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
    assert_file(path, "x' = 4", strlen("x' = 4"));
    g_assert_true(ec_document_save(document, path, SAVE_OVER_CHANGES, NULL));
    assert_file(path, "x' = 3", strlen("x' = 3"));
}

static void test_frames(void)
{
    static const char *const times[] = {"0", "0.5", "1"};
    g_autoptr(Problem) problem = run_settings_read_model(MODEL, NULL);
    Options options = run_settings_get_options(problem);
    g_autoptr(Result) run = cover_compute(problem, &options, NULL);
    Figure figure = figure_of_result(run);
    PageSetup page = PAGE_DEFAULT;
    g_autoptr(ExportJob) job = export_job_new(&figure, &page);
    job->path = scratch_path("frame.svg");
    job->n_frames = G_N_ELEMENTS(times);
    job->run = result_ref(run);
    export_job_write(job);
    g_assert_no_error(job->error);

    g_autofree char *first_path = export_frame_path(job->path, 0, job->n_frames);
    g_autoptr(Svg) first = svg_load(first_path);
    for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
        g_autofree char *path = export_frame_path(job->path, i, job->n_frames);
        g_autoptr(Svg) svg = svg_load(path);
        g_assert_cmpstr(svg_attribute(svg, "endcover:slice", "time"), ==, times[i]);
        Point here = svg_place(svg, 1, -1);
        g_assert_cmpfloat(here.x, ==, svg_place(first, 1, -1).x);
        g_assert_cmpfloat(here.y, ==, svg_place(first, 1, -1).y);
    }
    export_job_write(job);
    g_assert_error(job->error, G_IO_ERROR, G_IO_ERROR_EXISTS);
}

static void test_preferences(void)
{
    int frames = 0;
    preferences_get("export-frames", "i", &frames);
    g_assert_cmpint(frames, ==, 50);

    int value = 7;
    preferences_get("not-in-the-schema", "i", &value);
    g_assert_cmpint(value, ==, 7);
    preferences_set("not-in-the-schema", "i", 8);
    preferences_get("not-in-the-schema", "i", &value);
    g_assert_cmpint(value, ==, 8);
}

int main(int argc, char **argv)
{
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/storage/drafts", test_drafts);
    g_test_add_func("/storage/draft-format", test_draft_format);
    g_test_add_func("/storage/failed-save", test_failed_save);
    g_test_add_func("/storage/encoding", test_save_keeps_encoding);
    g_test_add_func("/storage/owner-and-links", test_save_keeps_owner_and_links);
    g_test_add_func("/storage/changes-by-others", test_changes_by_others);
    g_test_add_func("/storage/frames", test_frames);
    g_test_add_func("/storage/preferences", test_preferences);
    return g_test_run();
}
