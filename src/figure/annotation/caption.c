/* Words and draws the title, the equations and the guarantee. */
#include "figure/annotation/caption.h"

#include <glib/gi18n-lib.h>

#include "figure/data/statement.h"
#include "figure/scene/paint.h"
#include "model/print.h"
#include "report/verdict.h"

#define TITLE_HEIGHT 30.0
#define COMPACT_TITLE_HEIGHT 20.0
#define HEADING_HEIGHT 22.0
#define LINE_HEIGHT 17.0
#define MAX_EQUATION_LINES 5
#define MOST_VERDICTS 4
#define NO_BREAK_SPACE "\u00a0"

static const Font title_font = {.size = 16, .bold = true};
static const Font compact_title_font = {.size = 13.5, .bold = true};
static const Font heading_font = {.size = 12.5, .bold = true};
static const Font guarantee_font = {.size = 12.5};

static char *list_times(const Figure *figure)
{
    GString *times = g_string_new(NULL);
    for (guint i = 0; i < figure_count_slices(figure); i++) {
        g_autofree char *time = statement_of_slice(
            figure->data.problem, figure_get_slice(figure, figure_order_slices(figure, i)));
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
    if (result->slices->from_text && algorithm_info(result->algorithm)->splits)
        return g_strdup_printf(_("For t ∈ %s the cover holds every point that the solutions pass, "
                                 "and lies within ε = %s of the true set."),
                               times, eps);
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

/* The same in one short line, with its verdict. */
static char *describe_briefly(const Figure *figure)
{
    const Result *result = figure->data.result;
    g_autofree char *times = list_times(figure);
    const char *eps = result->problem->eps.text;
    if (result->slices->from_text && algorithm_info(result->algorithm)->splits)
        return g_strdup_printf(_("Certified for t ∈ %s to within ε = %s."), times, eps);
    if (!algorithm_info(result->algorithm)->meets_eps)
        return g_strdup_printf(_("Enclosed at t = %s, with no claim about the width."), times);
    if (algorithm_info(result->algorithm)->shrinks)
        return g_strdup_printf(_("Certified for the shrunken box at t = %s, with ε = %s."), times,
                               eps);
    return g_strdup_printf(_("Certified at t = %s to within ε = %s."), times, eps);
}

static char *describe_pane(const Figure *figure, bool is_brief)
{
    const Result *result = figure->data.result;
    if (!result)
        return g_strdup(figure->view.layers & LAYER_BIT(LAYER_EQUILIBRIA)
                            ? _("Only the equilibria are proved.")
                            : _("Nothing in this figure is proved."));
    if (is_brief && result->cause == CAUSE_NONE)
        return describe_briefly(figure);

    g_autofree char *claim = result->n_slices > 0 ? describe_claim(figure) : NULL;
    if (result->cause != CAUSE_NONE)
        return g_strjoin(" ", claim ? _("Not certified to the end.") : _("Not certified."),
                         result->reason, is_brief ? NULL : claim, NULL);
    return g_strjoin(
        " ", algorithm_info(result->algorithm)->meets_eps ? _("Certified.") : _("Enclosed."), claim,
        NULL);
}

static char *describe_covers(const Figure *figure, bool is_brief)
{
    g_autofree char *left =
        print_with_time_name(figure->data.problem, describe_pane(figure, is_brief));
    Figure second = figure_compared(figure);
    g_autofree char *right =
        second.data.result
            ? print_with_time_name(figure->data.problem, describe_pane(&second, is_brief))
            : NULL;
    if (!right || g_str_equal(left, right))
        return g_steal_pointer(&left);
    return g_strdup_printf(_("Left: %s\nRight: %s"), left, right);
}

/* A line for each of the first claims. */
static void append_verdicts(GString *text, const Result *check, bool is_brief)
{
    guint count = check->problem->n_claims;
    for (guint c = 0; c < MIN(count, MOST_VERDICTS); c++) {
        g_autofree char *verdict = verdict_state(&check->problem->claims[c], &check->findings[c]);
        g_autofree char *why =
            is_brief ? NULL
                     : print_with_time_name(check->problem,
                                            verdict_explain(check->problem, &check->findings[c]));
        g_string_append_printf(text, "%s%s.%s%s", text->len > 0 ? "\n" : "", verdict,
                               why ? " " : "", why ? why : "");
    }
    if (count > MOST_VERDICTS)
        g_string_append(text, " …");
    g_string_replace(text, "<=", "≤", 0);
    g_string_replace(text, ">=", "≥", 0);
}

static char *describe_panes(const Figure *figure, bool is_brief)
{
    const Result *check = figure->data.check;
    g_autofree char *covers =
        check && !figure->data.result ? NULL : describe_covers(figure, is_brief);
    GString *text = g_string_new(covers);
    if (check)
        append_verdicts(text, check, is_brief);
    return g_string_free(text, FALSE);
}

char *guarantee_text(const Figure *figure)
{
    return describe_panes(figure, false);
}

/* Short of the page's width, since a viewer may have to take a wider font. */
static char **wrap(const Figure *figure, const char *text, Font font)
{
    g_autoptr(GString) unbroken = g_string_new(text);
    g_string_replace(unbroken, " = ", NO_BREAK_SPACE "=" NO_BREAK_SPACE, 0);
    return text_wrap(unbroken->str, font, 0.95 * (figure->page.width - 2 * figure_margin(figure)));
}

static char **guarantee_lines(const Figure *figure)
{
    if (figure->page.hides_guarantee)
        return g_new0(char *, 1);
    g_autofree char *text = describe_panes(figure, figure->page.is_compact);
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
    if (!figure->data.problem->title)
        return 0;
    return figure->page.is_compact ? COMPACT_TITLE_HEIGHT : TITLE_HEIGHT;
}

double title_height(const Figure *figure)
{
    g_auto(GStrv) lines = equation_lines(figure);
    return name_height(figure) + (lines[0] ? g_strv_length(lines) * LINE_HEIGHT + 8 : 0);
}

double guarantee_height(const Figure *figure)
{
    g_auto(GStrv) lines = guarantee_lines(figure);
    return lines[0] ? g_strv_length(lines) * LINE_HEIGHT + (figure->page.is_compact ? 2 : 10) : 0;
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
        Font font = figure->page.is_compact ? compact_title_font : title_font;
        g_auto(GStrv) lines = wrap(figure, figure->data.problem->title, font);
        g_autofree char *title = g_strconcat(lines[0], lines[1] ? "…" : "", NULL);
        draw_line(drawing, title, font, figure_margin(figure) + font.size - 3);
    }

    g_auto(GStrv) equations = equation_lines(figure);
    for (guint i = 0; equations[i]; i++)
        draw_line(drawing, equations[i], guarantee_font,
                  figure_margin(figure) + name_height(figure) + 10 + i * LINE_HEIGHT);

    g_auto(GStrv) lines = guarantee_lines(figure);
    guint n_lines = g_strv_length(lines);
    for (guint i = 0; i < n_lines; i++)
        draw_line(drawing, lines[i], guarantee_font,
                  figure->page.height - figure_margin(figure) - 2 -
                      (n_lines - 1 - i) * LINE_HEIGHT);
}

double heading_height(const Figure *figure)
{
    return figure->data.compared ? HEADING_HEIGHT : 0;
}

void draw_heading(const Drawing *drawing)
{
    const Result *result = drawing->figure->data.result;
    Rect frame = drawing->plot->frame;
    g_autofree char *heading = g_strdup_printf(
        "%s · %s", _(algorithm_info(result->algorithm)->title), method_name(result->method));
    Font font = heading_font;
    font.size *= fmin(1, rect_width(frame) / text_width(heading, font));
    scene_add_text(
        drawing->scene, LAYER_AXES, (Color){drawing->figure->page.palette->ink, 1},
        (Text){heading, {rect_centre(frame).x, frame.top - 7}, font, ALIGN_MIDDLE, false});
}
