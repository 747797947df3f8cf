/* How the cost grows as ε shrinks, on Eg1 at T = 5.5. */
#include "child.h"

#define TIME "5.5"

/* EndCover gives just over a million boxes at this ε. */
#define MILLION_EPS "0.00084"

static void print_growth(const char *cli, Algorithm algorithm, const char *const *epsilons)
{
    const Field *field = &paper_fields[1];
    for (; *epsilons != NULL; epsilons++) {
        const char *name = algorithm_name(algorithm);
        Usage one = child_run_cli(cli, field, TIME, *epsilons, "--algorithm", name, "--threads=1",
                                  "--format=json", NULL);
        Usage two = child_run_cli(cli, field, TIME, *epsilons, "--algorithm", name, "--threads=2",
                                  "--format=json", NULL);
        g_autoptr(Result) result =
            field_compute(field, TIME, *epsilons, (Options){.algorithm = algorithm});
        printf("%-8s eps=%-7s %4" G_GUINT64_FORMAT
               " integrations %8zu boxes %7.1f ms %7.1f ms %5.0f MB\n",
               name, *epsilons, result->stats.integrations,
               result->slices->boxes.count + result->slices->filler.count, one.solving * 1000,
               two.solving * 1000, one.megabytes);
    }
}

void bench_scaling(const char *cli)
{
    printf("\nLotka–Volterra at T=" TIME
           ": time on one thread and on two, and the peak memory of the process\n");
    print_growth(cli, ALGORITHM_END,
                 (const char *[]){"0.01", "0.001", MILLION_EPS, "0.0004", NULL});
    print_growth(cli, ALGORITHM_BOUNDARY,
                 (const char *[]){"0.01", "0.001", "0.0001", "0.00001", NULL});
    for (const char *const *format = (const char *[]){"json", "csv", NULL}; *format != NULL;
         format++) {
        Usage usage = child_run_cli(cli, &paper_fields[1], TIME, MILLION_EPS, "--algorithm=end",
                                    "--format", *format, NULL);
        printf("end      eps=" MILLION_EPS " as %-4s in a file, from start to exit: %.2f s\n",
               *format, usage.seconds);
    }
}
