/* Telling a GPU's driver from one that draws with the CPU. */
#include "app/support/screen.h"

static void test_drivers(void)
{
    g_assert_true(screen_driver_is_software("llvmpipe (LLVM 15.0.6, 256 bits)"));
    g_assert_true(screen_driver_is_software("zink (llvmpipe (LLVM 15.0.6, 256 bits))"));
    g_assert_true(screen_driver_is_software("Software Rasterizer"));
    g_assert_false(screen_driver_is_software("Mesa Intel(R) UHD Graphics 620 (KBL GT2)"));
    g_assert_false(screen_driver_is_software("AMD Radeon Graphics (renoir, LLVM 15.0.6)"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/screen/drivers", test_drivers);
    return g_test_run();
}
