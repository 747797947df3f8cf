/* Runs the fuzzer's checks on each seed, cut short at every byte. It needs no libFuzzer. */
#include <glib.h>

#include "fuzz-model.h"

static void test_seed(gconstpointer path)
{
    g_autofree char *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    for (gsize length = 1; length <= size; length++) {
        g_autofree uint8_t *start = g_memdup2(bytes, length);
        g_assert_cmpint(LLVMFuzzerTestOneInput(start, length), ==, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GDir) seeds = g_dir_open(SEEDS, 0, NULL);
    g_assert_nonnull(seeds);
    for (const char *name; (name = g_dir_read_name(seeds));) {
        g_autofree char *test = g_strconcat("/seeds/", name, NULL);
        g_test_add_data_func_full(test, g_build_filename(SEEDS, name, NULL), test_seed, g_free);
    }
    return g_test_run();
}
