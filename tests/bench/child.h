/* Runs a program as a user would, and measures it. */
#pragma once

#include "problems.h"

typedef struct {
    double seconds;   /* from start to exit */
    double megabytes; /* at the peak */
    double solving;   /* the seconds that it reported itself; NaN if it failed or printed no JSON */
    double stages;    /* likewise, of the cells that it kept */
} Usage;

/* Runs endcover-cli on a problem with the flags given, up to NULL. Standard output goes to a file.
 */
G_GNUC_NULL_TERMINATED Usage child_run_cli(const char *cli, const Field *field, const char *time,
                                           const char *eps, ...);

/* The seconds that the CAPD baseline reports, or INFINITY if it takes more than `limit`. */
double child_run_capd(const char *capd, const Field *field, const char *time, const char *eps,
                      const char *algorithm, const char *order, double limit);
