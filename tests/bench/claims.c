/* Claims of the ARCH competition's benchmarks, on one thread. */
#include <stdlib.h>

#include "model/model.h"
#include "problems.h"

#define RUNS 5

#define VAN_DER_POL                                                                                \
    "x' = y\ny' = (1 - x^2)*y - x\nx(0) = [1.25, 1.55]\ny(0) = [2.35, 2.45]\n@ total=7\n"

#define COUPLED                                                                                    \
    "x' = y\ny' = (1 - x^2)*y + u - 2*x\nu' = v\nv' = (1 - u^2)*v + x - 2*u\n"                     \
    "x(0) = [1.25, 1.55]\ny(0) = [2.35, 2.45]\nu(0) = [1.25, 1.55]\nv(0) = [2.35, 2.45]\n"         \
    "@ total=7\n"

#define LAUB_LOOMIS                                                                                \
    "x1' = 1.4*x3 - 0.9*x1\nx2' = 2.5*x5 - 1.5*x2\nx3' = 0.6*x7 - 0.8*x2*x3\n"                     \
    "x4' = 2 - 1.3*x3*x4\nx5' = 0.7*x1 - x4*x5\nx6' = 0.3*x1 - 3.1*x6\n"                           \
    "x7' = 1.8*x6 - 1.5*x2*x7\nx1(0) = 1.2 ± r\nx2(0) = 1.05 ± r\nx3(0) = 1.5 ± r\n"            \
    "x4(0) = 2.4 ± r\nx5(0) = 1 ± r\nx6(0) = 0.1 ± r\nx7(0) = 0.45 ± r\n@ total=20\n"

static const char *const cases[][2] = {
    {"Van der Pol", VAN_DER_POL "always y <= 2.75"},
    {"Van der Pol, 2.6787", VAN_DER_POL "always y < 2.6787"},
    {"Van der Pol, 2.6786", VAN_DER_POL "always y < 2.6786"},
    {"Coupled Van der Pol", COUPLED "always y <= 2.75\nalways v <= 2.75"},
    {"Laub-Loomis, 0.01", LAUB_LOOMIS "r = 0.01\nalways x4 <= 4.5"},
    {"Laub-Loomis, 0.05", LAUB_LOOMIS "r = 0.05\nalways x4 <= 4.5"},
    {"Laub-Loomis, 0.1", LAUB_LOOMIS "r = 0.1\nalways x4 <= 5"},
};

static int compare_seconds(const void *a, const void *b)
{
    double first = (*(Result *const *)a)->stats.seconds,
           second = (*(Result *const *)b)->stats.seconds;
    return (first > second) - (first < second);
}

void bench_claims(void)
{
    Options options = OPTIONS_DEFAULT;
    options.threads = 1;
    printf("\nClaims: one thread, the median of %d runs\n", RUNS);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Problem) problem = model_read(cases[i][1], NULL, NULL);
        g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)result_unref);
        while (runs->len < RUNS)
            g_ptr_array_add(runs, cover_check(problem, &options, NULL));
        g_ptr_array_sort(runs, compare_seconds);
        const Result *median = runs->pdata[RUNS / 2];
        printf("%-20s %-9s %8.2f ms %5" G_GUINT64_FORMAT " integrations\n", cases[i][0],
               claim_verdict_name(findings_combine(median->findings, problem->n_claims)),
               median->stats.seconds * 1000, median->stats.integrations);
        fflush(stdout);
    }
}
