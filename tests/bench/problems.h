/* The problems that the benchmarks share. */
#pragma once

#include "cover/cover.h"

#define MOST_VARIABLES 7

/* In a syntax that CAPD reads too. */
typedef struct {
    const char *variables[MOST_VARIABLES + 1];
    const char *rates[MOST_VARIABLES + 1];
    const char *box[2 * MOST_VARIABLES + 1]; /* the low and the high end of each side */
} Field;

/* Eg1 to Eg8 of Zhang and Yap, at index 1 to 8, with the sign of Eg2 corrected. */
extern const Field paper_fields[9];
extern const Field pendulum, strong_shear, spiral, laub_loomis;

/* The caller frees the text. */
char *field_write_model(const Field *field, const char *time, const char *eps);

/* Runs in this process. */
Result *field_compute(const Field *field, const char *time, const char *eps, Options options);

/* The parts of the benchmark. `capd` is the baseline program's path, or NULL. */
void bench_claims(void);
void bench_paper(void);
void bench_speed(const char *cli, const char *capd);
void bench_hard(const char *cli);
void bench_scaling(const char *cli);
