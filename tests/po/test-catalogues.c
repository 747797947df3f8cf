/* Every file with marked strings is in POTFILES, and every catalogue covers the whole template. */
#include <errno.h>
#include <glib.h>
#include <glib/gstdio.h>
#include <string.h>

static char *read_file(const char *path)
{
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

/* The lines of POTFILES or LINGUAS that are neither blank nor comments. */
static GStrv read_list(const char *path)
{
    g_autofree char *text = read_file(path);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GStrvBuilder) entries = g_strv_builder_new();
    for (char **line = lines; *line; line++) {
        const char *entry = g_strstrip(*line);
        if (*entry && *entry != '#')
            g_strv_builder_add(entries, entry);
    }
    return g_strv_builder_end(entries);
}

static GDir *open_folder(const char *path)
{
    g_autoptr(GError) error = NULL;
    GDir *folder = g_dir_open(path, 0, &error);
    g_assert_no_error(error);
    return folder;
}

static gboolean has_marked_strings(const char *path)
{
    const char *mark = NULL;
    if (g_str_has_suffix(path, ".c") || g_str_has_suffix(path, ".h"))
        mark = "\\b(N?C?_|\\w*gettext2?)\\s*\\([^\"();]*\"";
    else if (g_str_has_suffix(path, ".ui"))
        mark = "\\btranslatable\\s*=\\s*[\"'](yes|true|1)";
    else
        return g_str_has_suffix(path, ".desktop.in") || g_str_has_suffix(path, ".xml.in");

    g_autofree char *text = read_file(path);
    return g_regex_match_simple(mark, text, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT);
}

/* Returns how many files under the folder have marked strings. */
static guint check_listed(const char *folder_path, GStrv listed)
{
    g_autoptr(GDir) folder = open_folder(folder_path);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(folder_path, name, NULL);
        if (*name == '.')
            continue;
        if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
            count += check_listed(path, listed);
        } else if (has_marked_strings(path)) {
            count++;
            if (!g_strv_contains((const char *const *)listed, path))
                g_test_fail_printf("%s has marked strings, but is not in po/POTFILES", path);
        }
    }
    return count;
}

static void test_marked_files_are_listed(void)
{
    g_auto(GStrv) listed = read_list("po/POTFILES");
    g_assert_cmpuint(check_listed("data", listed), >, 0);
    g_assert_cmpuint(check_listed("src", listed), >, 0);
    g_assert_cmpuint(check_listed("ui", listed), >, 0);
}

static void test_listed_files_exist(void)
{
    g_auto(GStrv) listed = read_list("po/POTFILES");
    for (char **path = listed; *path; path++) {
        if (!g_file_test(*path, G_FILE_TEST_IS_REGULAR))
            g_test_fail_printf("%s is in po/POTFILES, but does not exist", *path);
    }
}

static void test_catalogues_are_listed(void)
{
    g_auto(GStrv) languages = read_list("po/LINGUAS");
    g_autoptr(GDir) folder = open_folder("po");
    for (const char *name; (name = g_dir_read_name(folder));) {
        if (!g_str_has_suffix(name, ".po"))
            continue;
        g_autofree char *language = g_strndup(name, strlen(name) - strlen(".po"));
        if (!g_strv_contains((const char *const *)languages, language))
            g_test_fail_printf("%s has a catalogue, but is not in po/LINGUAS", language);
    }
}

/* The program's own complaints go to standard error. */
static void check_succeeds(const char *const *arguments)
{
    g_autoptr(GError) error = NULL;
    int status = 0;
    g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL,
                 NULL, NULL, NULL, NULL, &status, &error);
    g_assert_no_error(error);
    if (!g_spawn_check_wait_status(status, NULL))
        g_test_fail_printf("%s rejects the catalogue", arguments[0]);
}

static void test_catalogue(gconstpointer path)
{
    check_succeeds((const char *[]){"msgfmt", "--check", "--output-file=-", path, NULL});
    /* msgcmp fails if a message of the template is missing, untranslated or fuzzy. */
    check_succeeds((const char *[]){"msgcmp", path, "po/endcover.pot", NULL});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_no_errno(g_chdir(SOURCE_DIR));

    g_test_add_func("/po/marked-files-are-listed", test_marked_files_are_listed);
    g_test_add_func("/po/listed-files-exist", test_listed_files_exist);
    g_test_add_func("/po/catalogues-are-listed", test_catalogues_are_listed);

    g_auto(GStrv) languages = read_list("po/LINGUAS");
    for (char **language = languages; *language; language++) {
        g_autofree char *name = g_strconcat("/po/catalogue/", *language, NULL);
        g_test_add_data_func_full(name, g_strdup_printf("po/%s.po", *language), test_catalogue,
                                  g_free);
    }
    return g_test_run();
}
