/* bench-engine [paper | CAPD_PROGRAM]. ENDCOVER_CLI names the command line to time. */
#include <stdlib.h>

#include "flow/tape/kernel.h"
#include "problems.h"

int main(int argc, char **argv)
{
    const char *argument = argc > 1 ? argv[1] : NULL, *cli = g_getenv("ENDCOVER_CLI");
    bool is_paper = g_strcmp0(argument, "paper") == 0;
    if (argc > 2 ||
        (argument != NULL && !is_paper && !g_file_test(argument, G_FILE_TEST_IS_EXECUTABLE))) {
        g_printerr("usage: ./run bench [paper | PATH_OF_THE_CAPD_BASELINE]\n");
        return 2;
    }
    printf("Kernel %s, %u processors\n", kernel_name(kernel_choose()), g_get_num_processors());
    if (is_paper) {
        bench_paper();
    } else {
        bench_speed(cli != NULL ? cli : "endcover-cli", argument);
        bench_hard(cli != NULL ? cli : "endcover-cli");
        bench_scaling(cli != NULL ? cli : "endcover-cli");
        bench_claims();
    }
    return EXIT_SUCCESS;
}
