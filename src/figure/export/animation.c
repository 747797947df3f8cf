/* Chooses the times of an animation, and writes its frames. */
#include "figure/export/animation.h"

#include "figure/data/pins.h"
#include "figure/export/export.h"
#include "figure/framing.h"
#include "figure/view/ticks.h"

#define ROUNDING 0.01   /* how far a frame's time may be from an even step, as a share of it */
#define SPARE_ROOM 17.0 /* for a guarantee that takes one line more than this frame's */

char *animation_get_time(const Result *run, Range times, guint index, guint count)
{
    double from = times.hi > 0 ? times.lo : 0;
    double to = times.hi > 0 ? times.hi : times.lo;
    if (!isnormal(ROUNDING * (to - from) / (count - 1)))
        return g_strdup("0");
    double time = from + (to - from) * index / (count - 1);
    double step = round_step(ROUNDING * fabs(to - from) / (count - 1));
    g_autofree char *nearest = round_text(time, step);
    return run_reaches(run, nearest) ? g_steal_pointer(&nearest)
                                     : round_text(time - copysign(step, time), step);
}

Rect animation_fix_plot(const Figure *figure)
{
    Rect place = figure_plot(figure).frame;
    if (!figure->page.hides_guarantee)
        place.bottom -= SPARE_ROOM;
    return place;
}

static Result *cover_at(Result *run, const char *time)
{
    return run_reaches(run, time) ? cover_until(run, time, NULL) : result_ref(run);
}

bool animation_export(const Figure *figure, guint count, const char *path, bool *is_proved,
                      GError **error)
{
    Result *run = figure->data.result;
    Rect fixed = {0};
    for (guint i = 0; i < count; i++) {
        g_autofree char *time = animation_get_time(run, figure->data.times, i, count);
        g_autoptr(Result) cover = cover_at(run, time);
        g_autoptr(Result) compared =
            figure->data.compared ? cover_at(figure->data.compared, time) : NULL;
        *is_proved = *is_proved && cover->cause == CAUSE_NONE;

        Figure frame = *figure;
        frame.data.result = cover;
        frame.data.compared = compared;
        frame.data.times = framing_times(figure->data.problem, cover);
        if (i == 0)
            fixed = animation_fix_plot(&frame);
        frame.page.fixed_frame = &fixed;
        g_autofree char *numbered = export_frame_path(path, i, count);
        if (!export_figure(&frame, numbered, error))
            return false;
    }
    return true;
}
