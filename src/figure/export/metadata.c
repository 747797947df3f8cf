/* Writes an SVG's record of its document. */
#include "figure/export/metadata.h"

#include "figure/export/page.h"
#include "figure/export/xml.h"

static void append_override(GString *svg, const char *option, const char *value)
{
    if (!value)
        return;
    g_string_append(svg, "<endcover:override");
    xml_set_text(svg, "option", option);
    xml_set_text(svg, "value", value);
    g_string_append(svg, "/>\n");
}

static void append_overrides(GString *svg, const Overrides *overrides)
{
    append_override(svg, "time", overrides->times);
    append_override(svg, "eps", overrides->eps);
    append_override(svg, "point", overrides->point);
    for (const char *const *value = overrides->parameters; value && *value; value++)
        append_override(svg, "set", *value);
    for (const char *const *value = overrides->initials; value && *value; value++)
        append_override(svg, "init", *value);
}

/* The window projects without being asked, so this goes by the problem. */
static void append_projection(GString *svg, const Figure *figure)
{
    const Problem *problem = figure->data.problem;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint k = 0; k < problem->n_projected; k++)
        g_string_append_printf(names, "%s%s", k > 0 ? "," : "",
                               problem->variables[problem->projected[k]].name);
    if (problem_is_projected(problem) ||
        (figure->data.overrides && figure->data.overrides->projection))
        append_override(svg, "project", names->str);
}

static const char *status_name(const Result *result)
{
    return result->cause != CAUSE_NONE ? "incomplete" : algorithm_info(result->algorithm)->status;
}

static void append_result(GString *svg, const Figure *figure)
{
    const Result *result = figure->data.result;
    g_string_append(svg, "<endcover:result");
    xml_set_text(svg, "status", status_name(result));
    xml_set_text(svg, "eps", result->problem->eps.text);
    xml_set_text(svg, "algorithm", algorithm_name(result->algorithm));
    xml_set_text(svg, "method", method_name(result->method));
    xml_set_number(svg, "precision", result->precision);
    g_string_append(svg, ">\n");
    for (guint i = 0; i < figure_count_slices(figure); i++) {
        const Slice *slice = figure_get_slice(figure, i);
        g_string_append(svg, "<endcover:slice");
        xml_set_text(svg, "time", slice->time_text);
        if (slice->from_text)
            xml_set_text(svg, "from", slice->from_text);
        xml_set_number(svg, "boxes", (double)slice->boxes.count);
        xml_set_number(svg, "filler", (double)slice->filler.count);
        g_string_append(svg, "/>\n");
    }
    g_string_append(svg, "</endcover:result>\n");
}

/* An earlier release skips this element, and so still opens the first pane. */
static void append_compared(GString *svg, const Result *compared)
{
    g_string_append(svg, "<endcover:compared");
    xml_set_text(svg, "status", status_name(compared));
    xml_set_text(svg, "algorithm", algorithm_name(compared->algorithm));
    xml_set_text(svg, "method", method_name(compared->method));
    g_string_append(svg, "/>\n");
}

/* `alone` says that no cover was asked for. */
static void append_claims(GString *svg, const Figure *figure)
{
    const Result *check = figure->data.check;
    g_string_append(svg, "<endcover:claims");
    xml_set_text(svg, "alone", figure->data.result ? "no" : "yes");
    g_string_append(svg, ">\n");
    for (guint c = 0; c < check->problem->n_claims; c++) {
        const Finding *finding = &check->findings[c];
        g_string_append(svg, "<endcover:claim");
        xml_set_text(svg, "text", check->problem->claims[c].text);
        xml_set_text(svg, "verdict", claim_verdict_name(finding->verdict));
        if (finding->verdict == CLAIM_FAILS) {
            g_autofree char *initial = g_strjoinv("; ", finding->counterexample.initial);
            xml_set_text(svg, "initial", initial);
            xml_set_text(svg, "time", finding->counterexample.time_text);
        }
        g_string_append(svg, "/>\n");
    }
    g_string_append(svg, "</endcover:claims>\n");
}

/* Only what was chosen. */
static void append_page_choices(GString *svg, const FigurePage *page)
{
    if (page->shows_time_plots)
        xml_set_text(svg, "time-plots", "yes");
    if (page->legend_place != LEGEND_ABOVE)
        xml_set_text(svg, "legend-place", legend_place_name(page->legend_place));
    if (page->type_size > 0)
        xml_set_number(svg, "type-size", page->type_size);
    if (page->line_width > 0)
        xml_set_number(svg, "line-width", page->line_width);
    if (*page->x_label)
        xml_set_text(svg, "x-label", page->x_label);
    if (*page->y_label)
        xml_set_text(svg, "y-label", page->y_label);
}

/* Offsets go into an element of their own, so that no reader takes them for coordinates. */
static void append_view(GString *svg, const Figure *figure, const Plot *plot)
{
    const Problem *problem = figure->data.problem;
    if (origin_is_set(&figure->view.origin)) {
        g_string_append(svg, "<endcover:offset-view");
        xml_set_text(svg, "xorigin", figure->view.origin.x);
        xml_set_text(svg, "yorigin", figure->view.origin.y);
    } else {
        g_string_append(svg, "<endcover:view");
    }
    xml_set_text(svg, "xp", axis_name(problem, plot->view.axes.x));
    xml_set_text(svg, "yp", axis_name(problem, plot->view.axes.y));
    xml_set_double(svg, "xlo", plot->view.x.lo);
    xml_set_double(svg, "xhi", plot->view.x.hi);
    xml_set_double(svg, "ylo", plot->view.y.lo);
    xml_set_double(svg, "yhi", plot->view.y.hi);
    xml_set_number(svg, "left", plot->frame.left);
    xml_set_number(svg, "top", plot->frame.top);
    xml_set_number(svg, "right", plot->frame.right);
    xml_set_number(svg, "bottom", plot->frame.bottom);
    g_string_append(svg, "/>\n");
}

static void append_page(GString *svg, const Figure *figure)
{
    double units = figure->page.in_mm ? UNITS_PER_MM : 1;
    bool has_caption = figure->view.layers & LAYER_BIT(LAYER_CAPTION);
    g_string_append(svg, "<endcover:page");
    xml_set_number(svg, "width", figure_printed_length(figure, figure->page.width) / units);
    xml_set_number(svg, "height", figure_printed_length(figure, figure->page.height) / units);
    xml_set_text(svg, "unit", figure->page.in_mm ? "mm" : "px");
    xml_set_text(svg, "legend", figure->view.layers & LAYER_BIT(LAYER_LEGEND) ? "yes" : "no");
    xml_set_text(svg, "equations", has_caption && figure->page.shows_equations ? "yes" : "no");
    xml_set_text(svg, "guarantee", has_caption && !figure->page.hides_guarantee ? "yes" : "no");
    append_page_choices(svg, &figure->page);
    g_string_append(svg, "/>\n");
}

void metadata_append(GString *svg, const Figure *figure, const Plot *plot)
{
    g_string_append(svg, "<metadata>\n"
                         "<endcover:figure xmlns:endcover=\"urn:endcover:figure\" version=\"1\">\n"
                         "<endcover:model xml:space=\"preserve\">");
    xml_append_exact_text(svg, figure->data.problem->text);
    g_string_append(svg, "</endcover:model>\n");
    append_projection(svg, figure);
    if (figure->data.overrides)
        append_overrides(svg, figure->data.overrides);
    if (figure->data.result)
        append_result(svg, figure);
    if (figure->data.check)
        append_claims(svg, figure);
    if (figure->data.compared)
        append_compared(svg, figure->data.compared);
    if (!figure->view.display.is_3d)
        append_view(svg, figure, plot);
    append_page(svg, figure);
    g_string_append(svg, "</endcover:figure>\n</metadata>\n");
}
