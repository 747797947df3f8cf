/* The check of the arithmetic, which is made under the engine's own floating-point environment. */
#include <fenv.h>
#include <glib.h>

#include "number/self-check.h"

static void test_passes_in_any_mode(void)
{
    static const int modes[] = {FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        fesetround(modes[i]);
        g_assert_cmpstr(self_check_arithmetic(), ==, NULL);
        g_assert_cmpint(fegetround(), ==, modes[i]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/self-check/passes-in-any-mode", test_passes_in_any_mode);
    return g_test_run();
}
