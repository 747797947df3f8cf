/* Files in each encoding give the same text, or an error that names the cause. */
#include <glib/gstdio.h>
#include <string.h>

#include "support.h"

static char *load(const char *bytes, gsize length, GError **error)
{
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "model.ode", NULL);
    g_assert_true(g_file_set_contents_full(path, bytes, (gssize)length, 0, 0600, NULL));
    char *text = model_load_text(path, error);
    g_assert_no_errno(g_remove(path));
    g_assert_no_errno(g_rmdir(folder));
    return text;
}

static char *load_as(const char *encoding, const char *text, GError **error)
{
    gsize length;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &length, NULL);
    g_assert_nonnull(bytes);
    return load(bytes, length, error);
}

static void test_unicode(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    static const char marked[] = "\uFEFFθ′ = −𝑥\r\n𝑥' = θ";
    const char *text = marked + strlen("\uFEFF");
    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        g_autofree char *with_mark = load_as(encodings[i], marked, NULL);
        g_autofree char *without = load_as(encodings[i], text, NULL);
        g_assert_cmpstr(with_mark, ==, text);
        g_assert_cmpstr(without, ==, text);
    }
}

static void test_windows(void)
{
    static const char text[] = "# Rössler…\r\nx’ = –µ·x²\r\nµ = 1 ± 0.1\r\n";
    g_autofree char *with_end_mark = g_strconcat(text, "\x1A", NULL);
    g_autofree char *loaded = load_as("Windows-1252", with_end_mark, NULL);
    g_assert_cmpstr(loaded, ==, text);
    problem_unref(read_valid(loaded, NULL));
}

#define BYTES(literal) literal, sizeof(literal) - 1

static void test_broken(void)
{
    static const struct {
        const char *bytes;
        gsize length;
        const char *cause;
    } cases[] = {
        {BYTES("x'=1\0+1"), "zero byte"},
        {BYTES("\xFF\xFEx\0=\0\x31"), "UTF-16LE"},
        {BYTES("\xFF\xFEx\0\0\xD8=\0"), "UTF-16LE"},
        {BYTES("x'=1 \x81"), "Windows-1252"},
        {BYTES("θ'=1\nθ(0)=1\xB1 2"), "line 2 is not UTF-8"},
        {BYTES("\uFEFFx'=1 \xE9"), "line 1 is not UTF-8"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load(cases[i].bytes, cases[i].length, &error));
        g_assert_error(error, MODEL_ERROR, MODEL_ERROR_INVALID);
        g_assert_nonnull(strstr(error->message, cases[i].cause));
    }

    g_autoptr(GError) error = NULL;
    g_assert_null(model_load_text(g_get_tmp_dir(), &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_ISDIR);
}

/* Each file is written back as it was, and a line that is added takes its line end. */
static void test_round_trip(void)
{
    static const struct {
        const char *bytes;
        gsize length;
        const char *longer;
        gsize longer_length;
    } cases[] = {
        {BYTES("x'=1\n"), BYTES("x'=1\n#\n")},
        {BYTES("x'=1\r\n#\n"), BYTES("x'=1\r\n#\n#\n")},
        {BYTES("\uFEFFx'=1\r\n"), BYTES("\uFEFFx'=1\r\n#\r\n")},
        {BYTES("x'=1 # \xE9\r\x1A"), BYTES("x'=1 # \xE9\r#\r\x1A")},
        {BYTES("\xFF\xFEx\0'\0=\0t\0"), BYTES("\xFF\xFEx\0'\0=\0t\0#\0\n\0")},
        {BYTES("\0x\0'\0=\0t"), BYTES("\0x\0'\0=\0t\0#\0\n")},
        /* GBK that is partly UTF-8 by chance, and Shift JIS with a backslash as a second byte */
        {BYTES("# \xC4\xA3\xD0\xCD\xC2\x85\nθ'=1 % \xB5\xC4"),
         BYTES("# \xC4\xA3\xD0\xCD\xC2\x85\nθ'=1 % \xB5\xC4#\n")},
        {BYTES("\" \x81\x42\x95\\\nx'=1\ndone\n\x81\x42"),
         BYTES("\" \x81\x42\x95\\\nx'=1\ndone\n\x81\x42#\n")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        TextFormat format;
        g_autofree char *text = model_decode(cases[i].bytes, cases[i].length, &format, NULL);
        g_autoptr(Problem) problem = read_valid(text, NULL);
        g_assert_null(problem->title);
        g_autofree char *edited = g_strconcat(text, "#\n", NULL);
        g_autoptr(GBytes) same = model_encode(text, &format, NULL),
                          longer = model_encode(edited, &format, NULL);
        g_assert_cmpmem(g_bytes_get_data(same, NULL), g_bytes_get_size(same), cases[i].bytes,
                        cases[i].length);
        g_assert_cmpmem(g_bytes_get_data(longer, NULL), g_bytes_get_size(longer), cases[i].longer,
                        cases[i].longer_length);
    }
}

/* The second text fits, but its bytes would be taken for UTF-8. */
static void test_misfit(void)
{
    for (const char *const *text = (const char *const[]){"θ' = 1", "x' = 1 # Ã©", NULL}; *text;
         text++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(model_encode(*text, &(TextFormat){.charset = "Windows-1252"}, &error));
        g_assert_error(error, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE);
    }
}

/* The limit is on the text, whatever the size of its file. */
static void test_limit(void)
{
    g_autofree char *past = g_strnfill(MODEL_MAX_BYTES + 1, '=');
    for (const char *const *name = (const char *const[]){"UTF-8", "UTF-16", "UTF-32", NULL}; *name;
         name++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *inside = load_as(*name, past + 1, NULL);
        g_assert_true(g_strcmp0(inside, past + 1) == 0);
        g_assert_null(load_as(*name, past, &error));
        g_assert_error(error, MODEL_ERROR, MODEL_ERROR_LIMIT);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/unicode", test_unicode);
    g_test_add_func("/files/windows", test_windows);
    g_test_add_func("/files/broken", test_broken);
    g_test_add_func("/files/round-trip", test_round_trip);
    g_test_add_func("/files/misfit", test_misfit);
    g_test_add_func("/files/limit", test_limit);
    return g_test_run();
}
