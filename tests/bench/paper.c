/* The three tables of Zhang and Yap, recomputed on one thread beside the published figures. */
#include <math.h>

#include "problems.h"

/* The direct method is given this long for a row. */
#define PATIENCE 2

/* The published radii of the hull, and seconds for BoundaryCover and, in the first table, for
 * EndCover. */
typedef struct {
    guint eg;
    const char *time, *eps;
    double radii[3];
    double boundary, end;
} Row;

static const Row solvers[] = {
    {1, "2", "1", {0.02, 0.02}, 0.05, 0.02},        {1, "4", "1", {0.40, 0.05}, 0.08, 0.13},
    {1, "5.5", "1", {0.67, 0.49}, 1.21, 3.42},      {2, "1", "1", {0.25, 0.21}, 0.04, 0.02},
    {2, "2", "1", {0.38, 0.35}, 0.14, 0.77},        {3, "1", "1", {0.00, 0.18}, 0.07, 0.02},
    {4, "1", "1", {0.15, 0.16}, 0.02, 0.01},        {4, "4", "1", {0.24, 0.57}, 0.06, 0.12},
    {5, "1", "1", {0.11, 0.10}, 0.07, 0.03},        {5, "4", "1", {0.08, 0.10}, 0.13, 1.22},
    {6, "1", "1", {0.00, 0.00}, 63.35, 15.86},      {7, "1", "1", {0.03, 0.01, 0.04}, 0.65, 0.12},
    {7, "4", "1", {0.09, 0.09, 0.11}, 12.55, 4.03}, {8, "1", "1", {0.15, 0.17, 0.00}, 0.16, 0.03},
    {8, "4", "1", {0.20, 0.23, 0.00}, 0.45, 0.08},
};

/* In these two the paper gives the hull's ends, which are halved here. */
static const Row horizons[] = {
    {1, "0.5", "1", {0.030, 0.111}, 0.047, 0}, {1, "1", "1", {0.015, 0.069}, 0.062, 0},
    {1, "2", "1", {0.020, 0.024}, 0.061, 0},   {1, "4", "1", {0.405, 0.052}, 0.083, 0},
    {2, "0.5", "1", {0.173, 0.142}, 0.044, 0}, {2, "1", "1", {0.251, 0.208}, 0.086, 0},
    {2, "2", "1", {0.378, 0.353}, 0.152, 0},   {2, "4", "1", {0.461, 1.407}, 2.361, 0},
    {3, "0.1", "1", {0.008, 0.007}, 0.050, 0}, {3, "0.4", "1", {0.004, 0.011}, 0.065, 0},
    {3, "0.7", "1", {0.003, 0.023}, 0.073, 0}, {3, "1", "1", {0.002, 0.185}, 0.082, 0},
    {4, "0.5", "1", {0.089, 0.104}, 0.018, 0}, {4, "1", "1", {0.155, 0.160}, 0.024, 0},
    {4, "2", "1", {0.345, 0.197}, 0.061, 0},   {4, "4", "1", {0.239, 0.573}, 0.059, 0},
};

static const Row tolerances[] = {
    {1, "1", "1", {0.015, 0.069}, 0.042, 0},
    {1, "1", "0.5", {0.015, 0.069}, 0.042, 0},
    {1, "1", "0.1", {0.015, 0.069}, 0.042, 0},
    {1, "1", "0.01", {0.012, 0.064}, 0.874, 0},
    {2, "1", "1", {0.253, 0.208}, 0.083, 0},
    {2, "1", "0.5", {0.253, 0.208}, 0.080, 0},
    {2, "1", "0.1", {0.194, 0.074}, 0.270, 0},
    {2, "1", "0.01", {0.192, 0.071}, 3.791, 0},
    {3, "1", "1", {0.002, 0.185}, 0.090, 0},
    {3, "1", "0.5", {0.002, 0.185}, 0.098, 0},
    {3, "1", "0.1", {0.002, 0.177}, 0.293, 0},
    {3, "1", "0.01", {0.002, 0.177}, 6.003, 0},
    {4, "1", "1", {0.155, 0.160}, 0.021, 0},
    {4, "1", "0.5", {0.155, 0.160}, 0.021, 0},
    {4, "1", "0.1", {0.152, 0.153}, 0.046, 0},
    {4, "1", "0.01", {0.151, 0.150}, 0.885, 0},
    {5, "1", "1", {0.108, 0.100}, 0.078, 0},
    {5, "1", "0.5", {0.110, 0.100}, 0.070, 0},
    {5, "1", "0.1", {0.079, 0.098}, 0.169, 0},
    {5, "1", "0.01", {0.076, 0.097}, 2.400, 0},
    {7, "1", "1", {0.032, 0.011, 0.040}, 0.647, 0},
    {7, "1", "0.5", {0.032, 0.011, 0.040}, 0.647, 0},
    {7, "1", "0.1", {0.032, 0.011, 0.040}, 0.647, 0},
    {7, "1", "0.05", {0.031, 0.010, 0.039}, 6.083, 0},
    {8, "1", "1", {0.146, 0.169, 0.002}, 0.162, 0},
    {8, "1", "0.5", {0.146, 0.169, 0.002}, 0.162, 0},
    {8, "1", "0.1", {0.143, 0.166, 0.002}, 4.574, 0},
    {8, "1", "0.05", {0.142, 0.165, 0.002}, 36.810, 0},
};

typedef struct {
    const char *name;
    Options options;
} Column;

static const Column columns[] = {
    {"polynomial", {.method = METHOD_POLYNOMIAL}},
    {"tube", {.method = METHOD_TUBE}},
    {"tube, no transform", {.method = METHOD_TUBE, .no_transform = true}},
    {"lohner", {.method = METHOD_LOHNER}},
    {"direct", {.method = METHOD_DIRECT, .max_seconds = PATIENCE}},
};

/* Of one column, over all rows: its times over the published ones. */
typedef struct {
    guint runs, finished, slower;
    double log_sum, worst;
} Tally;

/* How often the tube method's operations ran, and narrowed their stage's E by a hundredth or more.
 */
typedef struct {
    guint runs[2], gains[2]; /* Bisect, EulerTube */
    guint stages, transformed;
} Census;

static Result *run_row(const Row *row, Options options, Algorithm algorithm)
{
    options.algorithm = algorithm;
    options.threads = 1;
    return field_compute(&paper_fields[row->eg], row->time, row->eps, options);
}

static void print_time(const Result *result, double published, Tally *tally)
{
    tally->runs++;
    if (result->cause != CAUSE_NONE) {
        printf(" %10s", "stopped");
        return;
    }
    double ratio = result->stats.seconds / published;
    printf(" %9.4f%c", result->stats.seconds, ratio > 1 ? '!' : ' ');
    tally->finished++;
    tally->slower += ratio > 1;
    tally->log_sum += log(ratio);
    tally->worst = MAX(tally->worst, ratio);
}

static void print_row(const Row *row, Tally *tallies)
{
    guint n = g_strv_length((char **)paper_fields[row->eg].variables);
    printf("Eg%u T=%-3s eps=%-4s %-18s %9.3f ", row->eg, row->time, row->eps, "published",
           row->boundary);
    if (row->end > 0)
        printf(" %9.3f ", row->end);
    for (guint i = 0; i < n; i++)
        printf(" %6.3f", row->radii[i]);
    for (guint c = 0; c < G_N_ELEMENTS(columns); c++) {
        printf("\n%18s %-18s", "", columns[c].name);
        g_autoptr(Result) boundary = run_row(row, columns[c].options, ALGORITHM_BOUNDARY);
        print_time(boundary, row->boundary, &tallies[c]);
        if (row->end > 0) {
            g_autoptr(Result) end = run_row(row, columns[c].options, ALGORITHM_END);
            print_time(end, row->end, &tallies[c]);
        }
        for (guint i = 0; i < n && boundary->cause == CAUSE_NONE; i++)
            printf(" %6.3f", (boundary->slices->hull[i].hi - boundary->slices->hull[i].lo) / 2);
    }
    printf("\n");
    fflush(stdout);
}

static double event_width(const Trace *trace, const Event *event)
{
    double width = 0;
    for (guint i = 0; i < trace->n; i++)
        width = MAX(width, event->end[i].hi - event->end[i].lo);
    return width;
}

static void take_census(const Row *row, Algorithm algorithm, Census *census)
{
    g_autoptr(Result) result =
        run_row(row, (Options){.method = METHOD_TUBE, .trace = true}, algorithm);
    g_autoptr(GArray) widths =
        g_array_new(FALSE, TRUE, sizeof(double)); /* of each stage, in the cell at hand */
    for (guint k = 0; k < result->trace->events->len; k++) {
        const Event *event = &g_array_index(result->trace->events, Event, k);
        bool is_tube = event->kind == EVENT_EULER_TUBE;
        if (event->kind != EVENT_EXTEND && event->kind != EVENT_BISECT && !is_tube)
            continue;
        g_array_set_size(widths, MAX(widths->len, event->stage + 1));
        double *width = &g_array_index(widths, double, event->stage);
        if (event->kind == EVENT_EXTEND) {
            census->stages++;
            census->transformed += event->transform_degree > 0;
        } else {
            census->runs[is_tube]++;
            census->gains[is_tube] += event_width(result->trace, event) < 0.99 * *width;
        }
        *width = event_width(result->trace, event);
    }
}

static void print_census(void)
{
    static const Algorithm algorithms[] = {ALGORITHM_BOUNDARY, ALGORITHM_ENCLOSE};
    printf("\nThe tube method's operations on the table of tolerances\n");
    for (guint a = 0; a < G_N_ELEMENTS(algorithms); a++) {
        Census census = {0};
        for (guint r = 0; r < G_N_ELEMENTS(tolerances); r++)
            take_census(&tolerances[r], algorithms[a], &census);
        printf("%-8s  %u stages, %u with a transform; Bisect narrowed E in %u of %u calls, "
               "EulerTube in %u of %u\n",
               algorithm_name(algorithms[a]), census.stages, census.transformed, census.gains[0],
               census.runs[0], census.gains[1], census.runs[1]);
    }
}

void bench_paper(void)
{
    static const struct {
        const char *heading;
        const Row *rows;
        guint count;
    } tables[] = {
        {"Solvers: seconds for BoundaryCover and for EndCover", solvers, G_N_ELEMENTS(solvers)},
        {"Horizons: seconds for BoundaryCover", horizons, G_N_ELEMENTS(horizons)},
        {"Tolerances: seconds for BoundaryCover", tolerances, G_N_ELEMENTS(tolerances)},
    };
    Tally tallies[G_N_ELEMENTS(columns)] = {0};
    for (guint t = 0; t < G_N_ELEMENTS(tables); t++) {
        printf("\n%s, then the radii of the hull. ! marks a time above the published one.\n",
               tables[t].heading);
        for (guint r = 0; r < tables[t].count; r++)
            print_row(&tables[t].rows[r], tallies);
    }
    printf("\nTime as a share of the published time\n");
    for (guint c = 0; c < G_N_ELEMENTS(columns); c++)
        printf("%-18s  %u of %u runs finished, %u slower; geometric mean %.4f, worst %.3f\n",
               columns[c].name, tallies[c].finished, tallies[c].runs, tallies[c].slower,
               exp(tallies[c].log_sum / tallies[c].finished), tallies[c].worst);
    print_census();
}
