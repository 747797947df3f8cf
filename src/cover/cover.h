/* The engine's front door: a problem in, a result out. */
#pragma once

#include "cover/monitor.h"
#include "cover/outcome-map.h"
#include "cover/result.h"
#include "cover/screen.h"

/* Covers the problem's end set at each of its times. Blocks, and always gives a result: what could
 * not be proved is a `cause` in it. `monitor` may be NULL. */
Result *cover_compute(Problem *problem, const Options *options, Monitor *monitor);

/* The same, but sooner if `guide` is of a similar problem: it begins with about the cells that
 * `guide` ended with. No proof rests on the guide, which may be any cover, or NULL. But if the
 * result says that it is guided, cover_compute() may give other boxes. */
Result *cover_compute_guided(Problem *problem, const Options *options, const Result *guide,
                             Monitor *monitor);

/* The cover at another time, from the scaffolds that `base` keeps: a few steps for each cell,
 * and no new integration. `time` is an exact decimal such as "0.7" or "-2e-3", between 0 and one
 * of the problem's times. If the result is certified it has that one slice; otherwise none. */
Result *cover_at_time(Result *base, const char *time, Monitor *monitor);

/* Likewise the cover of all times from `from` to `to`, which is no earlier, projected on
 * `variables`. Each may also be the text of one of the problem's own times. */
Result *cover_between(Result *base, const char *from, const char *to, guint64 variables,
                      Monitor *monitor);

/* What the problem asks for, as far as a time on the way to its total: the part of its range that
 * has passed by then, or else the cover at that time. */
Result *cover_until(Result *base, const char *time, Monitor *monitor);

/* The band around all solutions: `count` boxes, of which box k holds `variables` from times[k] to
 * times[k + 1], as far as the run has proved them. The times rise. Its other sides are empty, as
 * are all beyond the run. The caller frees the array; it is NULL if that fails or takes more than
 * `seconds`. */
Range *cover_find_band(const Result *result, const double *times, guint count, guint64 variables,
                       double seconds);

/* Likewise the swept region: boxes of two ranges, made of a screen's pixels, which hold all that it
 * shows of the solutions between two times around 0. They may leave out the initial box. */
GArray *cover_find_swept(const Result *result, Range times, const Screen *screen, double seconds);

/* For each box that one cell gave to a slice that is not merged, in their order, the piece of B₀
 * whose image it holds, rounded outward: n ranges a box. It cuts that cell again. The caller frees
 * the array; it is NULL if the monitor, which may be NULL, was cancelled. */
Range *cover_find_pieces(Result *result, const Slice *slice, guint cell, Monitor *monitor);

/* Decides the problem's claims, and makes no cover. Of the options, only the precision, the threads
 * and the time limit count. */
Result *cover_check(Problem *problem, const Options *options, Monitor *monitor);

/* Both: the claims, in at most half of the time limit, and then the cover unless the options say
 * not to. */
Result *cover_check_and_compute(Problem *problem, const Options *options, Monitor *monitor);

/* Decides the claims for each pixel of B₀, in doubles. A side of no width gets one
 * pixel. What a limit cuts short stays undecided. */
OutcomeMap *cover_map_outcomes(Problem *problem, const Options *options, PixelGrid grid,
                               Monitor *monitor);
