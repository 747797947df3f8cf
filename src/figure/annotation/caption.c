/* Words and draws the title, the equations and the guarantee. */
#include "figure/annotation/caption.h"

#include <glib/gi18n-lib.h>

#include "figure/data/statement.h"
#include "figure/scene/paint.h"

#define TITLE_HEIGHT 30.0
#define LINE_HEIGHT 17.0
#define MAX_EQUATION_LINES 5
#define NO_BREAK_SPACE "\u00a0"

static const Font title_font = {.size = 16, .bold = true};
static const Font guarantee_font = {.size = 12.5};

static char *list_times(const Figure *figure)
{
    GString *times = g_string_new(NULL);
    for (guint i = 0; i < figure_count_slices(figure); i++) {
        g_autofree char *time =
            statement_of_time(figure->data.problem, figure_get_slice(figure, i)->time_text);
        g_string_append_printf(times, "%s%s", i > 0 ? ", " : "", time);
    }
    return g_string_free(times, FALSE);
}

/* What the slices are proved to be. */
static char *describe_claim(const Figure *figure)
{
    const Result *result = figure->data.result;
    g_autofree char *times = list_times(figure);
    const char *eps = result->problem->eps.text;
    if (!algorithm_info(result->algorithm)->meets_eps)
        return g_strdup_printf(_("At t = %s the box holds every solution from the initial box, "
                                 "with no claim about its width."),
                               times);
    if (algorithm_info(result->algorithm)->shrinks)
        return g_strdup_printf(_("At t = %s the box holds every solution from the shrunken initial "
                                 "box shown, and is narrower than ε = %s."),
                               times, eps);
    return g_strdup_printf(_("At t = %s the cover holds every solution from the initial box, "
                             "and lies within ε = %s of the true set."),
                           times, eps);
}

char *guarantee_text(const Figure *figure)
{
    const Result *result = figure->data.result;
    if (!result)
        return g_strdup(_("Nothing in this figure is proved."));

    g_autofree char *claim = result->n_slices > 0 ? describe_claim(figure) : NULL;
    if (result->cause != CAUSE_NONE)
        return g_strjoin(" ", claim ? _("Not certified to the end.") : _("Not certified."),
                         result->reason, claim, NULL);
    return g_strjoin(
        " ", algorithm_info(result->algorithm)->meets_eps ? _("Certified.") : _("Enclosed."), claim,
        NULL);
}

/* Short of the page's width, since a viewer may have to take a wider font. */
static char **wrap(const Figure *figure, const char *text, Font font)
{
    g_autoptr(GString) unbroken = g_string_new(text);
    g_string_replace(unbroken, " = ", NO_BREAK_SPACE "=" NO_BREAK_SPACE, 0);
    return text_wrap(unbroken->str, font, 0.95 * (figure->page.width - 2 * PAGE_MARGIN));
}

static char **guarantee_lines(const Figure *figure)
{
    if (figure->page.hides_guarantee)
        return g_new0(char *, 1);
    g_autofree char *text = guarantee_text(figure);
    return wrap(figure, text, guarantee_font);
}

static char **equation_lines(const Figure *figure)
{
    if (!figure->page.shows_equations)
        return g_new0(char *, 1);
    g_autofree char *text = statement_of_equations(figure->data.problem, figure->data.overrides);
    char **lines = wrap(figure, text, guarantee_font);
    for (guint i = g_strv_length(lines); i > MAX_EQUATION_LINES; i--) {
        g_clear_pointer(&lines[i - 1], g_free);
        g_free(lines[i - 2]);
        lines[i - 2] = g_strdup("…");
    }
    return lines;
}

static double name_height(const Figure *figure)
{
    return figure->data.problem->title ? TITLE_HEIGHT : 0;
}

double title_height(const Figure *figure)
{
    g_auto(GStrv) lines = equation_lines(figure);
    return name_height(figure) + (lines[0] ? g_strv_length(lines) * LINE_HEIGHT + 8 : 0);
}

double guarantee_height(const Figure *figure)
{
    g_auto(GStrv) lines = guarantee_lines(figure);
    return lines[0] ? g_strv_length(lines) * LINE_HEIGHT + 10 : 0;
}

static void draw_line(const Drawing *drawing, const char *line, Font font, double baseline)
{
    Text text = {line, {drawing->figure->page.width / 2, baseline}, font, ALIGN_MIDDLE, false};
    scene_add_text(drawing->scene, LAYER_CAPTION, (Color){drawing->figure->page.palette->ink, 1},
                   text);
}

void draw_caption(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    if (figure->data.problem->title) {
        g_auto(GStrv) lines = wrap(figure, figure->data.problem->title, title_font);
        g_autofree char *title = g_strconcat(lines[0], lines[1] ? "…" : "", NULL);
        draw_line(drawing, title, title_font, PAGE_MARGIN + 13);
    }

    g_auto(GStrv) equations = equation_lines(figure);
    for (guint i = 0; equations[i]; i++)
        draw_line(drawing, equations[i], guarantee_font,
                  PAGE_MARGIN + name_height(figure) + 8 + i * LINE_HEIGHT);

    g_auto(GStrv) lines = guarantee_lines(figure);
    guint n_lines = g_strv_length(lines);
    for (guint i = 0; i < n_lines; i++)
        draw_line(drawing, lines[i], guarantee_font,
                  figure->page.height - PAGE_MARGIN - 2 - (n_lines - 1 - i) * LINE_HEIGHT);
}
