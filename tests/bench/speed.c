/* Whole covers on one thread, each in a fresh process, beside CAPD if there is one. */
#include <math.h>
#include <stdlib.h>

#include "child.h"

#define RUNS 5

typedef struct {
    const char *name;
    const Field *field;
    const char *time, *eps, *algorithm;
} Case;

static const Case beside_capd[] = {
    {"Lotka–Volterra", &paper_fields[1], "5.5", "0.01", "end"},
    {"Lotka–Volterra", &paper_fields[1], "5.5", "0.01", "boundary"},
    {"Van der Pol", &paper_fields[2], "1", "0.01", "end"},
    {"Van der Pol", &paper_fields[2], "4", "0.01", "boundary"},
    {"FitzHugh–Nagumo", &paper_fields[5], "4", "0.01", "end"},
    {"Lorenz", &paper_fields[7], "4", "0.1", "end"},
    {"Rössler", &paper_fields[8], "4", "0.05", "end"},
    {"Pendulum", &pendulum, "6", "0.01", "boundary"},
    {"Robertson", &paper_fields[6], "1", "1", "end"},
};

static const Case frontier[] = {
    {"Strong shear", &strong_shear, "1", "0.1", "boundary"},
    {"Lotka–Volterra", &paper_fields[1], "40", "0.02", "boundary"},
    {"Lotka–Volterra", &paper_fields[1], "40", "0.02", "end"},
    {"Spiral", &spiral, "40", "0.02", "boundary"},
    {"Spiral", &spiral, "40", "0.02", "end"},
    {"Laub–Loomis", &laub_loomis, "20", "0.05", "end"},
};

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double time_ours(const char *cli, const Case *c, const char *threads, guint runs)
{
    double seconds[RUNS];
    for (guint i = 0; i < runs; i++)
        seconds[i] = child_run_cli(cli, c->field, c->time, c->eps, "--algorithm", c->algorithm,
                                   "--threads", threads, "--format=json", NULL)
                         .solving;
    qsort(seconds, runs, sizeof(double), compare_doubles);
    return seconds[runs / 2];
}

/* CAPD is given the best of three Taylor orders. */
static double time_capd(const char *capd, const Case *c)
{
    double best = 120;
    for (const char *const *order = (const char *[]){"12", "8", "20", NULL}; *order != NULL;
         order++)
        best =
            fmin(best, child_run_capd(capd, c->field, c->time, c->eps, c->algorithm, *order, best));
    return best;
}

static void print_case(const Case *c)
{
    printf("%s%*s T=%-3s eps=%-4s %-8s", c->name, (int)(16 - g_utf8_strlen(c->name, -1)), "",
           c->time, c->eps, c->algorithm);
}

void bench_speed(const char *cli, const char *capd)
{
    double log_sum = 0, lowest = INFINITY;
    guint count = 0;
    printf("One thread, the median of %d runs\n", RUNS);
    for (const Case *c = beside_capd; c < beside_capd + G_N_ELEMENTS(beside_capd); c++, count++) {
        double ours = time_ours(cli, c, "1", RUNS),
               theirs = capd != NULL ? time_capd(capd, c) : NAN;
        print_case(c);
        printf(" %7.2f ms", ours * 1000);
        if (capd != NULL)
            printf("   CAPD %8.1f ms  %6.0f×", theirs * 1000, theirs / ours);
        printf("\n");
        fflush(stdout);
        log_sum += log(theirs / ours);
        lowest = fmin(lowest, theirs / ours);
    }
    if (capd != NULL)
        printf("Geometric mean %.0f×, lowest %.1f×\n", exp(log_sum / count), lowest);

    printf("\nShear and long horizons, on one thread and on two\n");
    for (const Case *c = frontier; c < frontier + G_N_ELEMENTS(frontier); c++) {
        double one = time_ours(cli, c, "1", 1), two = time_ours(cli, c, "2", 1);
        print_case(c);
        printf(" %7.3f s  %7.3f s  %4.2f×\n", one, two, one / two);
        fflush(stdout);
    }
}
