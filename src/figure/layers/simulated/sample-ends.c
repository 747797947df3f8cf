/* Draws the ends of sample solutions, with their tally. */
#include "figure/layers/simulated/sample-ends.h"

#include <glib/gi18n-lib.h>

#include "figure/simulate/samples.h"

#define SAMPLE_RADIUS 1.3

void draw_samples(const Drawing *drawing)
{
    const Result *result = drawing->figure->data.result;
    const Plot *plot = drawing->plot;
    if (result->n_slices == 0)
        return;

    g_autofree Samples *samples = samples_take(result, &result->slices[result->n_slices - 1]);
    Mark *dots = scene_add_rects(drawing->scene, LAYER_SAMPLES,
                                 palette_style(drawing->figure->page.palette, LAYER_SAMPLES, 0));
    for (guint i = 0; i < samples->count; i++) {
        Point at = plot_to_page(plot, particle_shadow(&samples->ends[i], plot->view.axes));
        if (rect_contains(plot->frame, at))
            mark_add_rect(dots, rect_around(at, SAMPLE_RADIUS));
    }

    g_autofree char *tally = g_strdup_printf(_("%u of %u simulated solutions end in the cover."),
                                             samples->inside, N_SAMPLES);
    g_autofree char *note = g_strjoin(
        "\n", tally,
        samples->inside < N_SAMPLES ? _("A simulation has errors of its own, which may exceed ε.")
                                    : NULL,
        NULL);
    draw_note(drawing, LAYER_SAMPLES, note, (Point){plot->frame.left + 8, plot->frame.bottom - 8});
}
