/* Joins a model's text with the options that override it. */
#include "cli/task.h"

#include <glib/gi18n.h>

#include "cli/values.h"
#include "figure/data/claims.h"
#include "figure/data/pins.h"
#include "figure/export/animation.h"
#include "figure/export/export.h"
#include "figure/export/reopen.h"
#include "figure/view/settings.h"
#include "model/examples.h"

/* A file goes before an example of the same name. */
static char *load_text(const char *model, GError **error)
{
    if (g_str_equal(model, "-"))
        return model_load_stream(stdin, error);
    char *example = g_file_test(model, G_FILE_TEST_IS_REGULAR) ? NULL : example_text(model);
    return example ? example : model_load_text(model, error);
}

static Record *load_record(const char *model, GError **error)
{
    if (reopen_is_svg(model))
        return record_load(model, error);
    char *text = load_text(model, error);
    if (!text)
        return NULL;
    Record *record = record_new(text);
    g_autofree char *time_plots = settings_get(text, "time_plots");
    record->page.time_plots = time_plots && g_ascii_strcasecmp(time_plots, "yes") == 0;
    return record;
}

static void replace(char **slot, const char *value)
{
    if (!value)
        return;
    g_free(*slot);
    *slot = g_strdup(value);
}

static void extend(GPtrArray *list, char *const *values)
{
    for (; values && *values; values++)
        g_ptr_array_add(list, g_strdup(*values));
}

/* What the command line gives goes before what an SVG records. */
static void take_arguments(Record *record, const Arguments *arguments)
{
    Options recorded = record->options, *options = &record->options;
    *options = arguments->options;
    if (options->algorithm == ALGORITHM_AUTO)
        options->algorithm = recorded.algorithm;
    options->only_checks |= recorded.only_checks && !options->trace && !options->complexity;
    if (!arguments->has_method)
        options->method = recorded.method;
    if (!arguments->has_transform)
        options->no_transform = recorded.no_transform;
    if (!arguments->has_precision)
        options->precision = recorded.precision;
    if (!algorithm_info(options->algorithm)->shrinks)
        g_clear_pointer(&record->point, g_free);

    record->has_comparison |= arguments->figure.compare != NULL;
    replace(&record->times, arguments->times);
    replace(&record->eps, arguments->eps);
    replace(&record->point, arguments->point);
    replace(&record->projection, arguments->projection);
    extend(record->parameters, arguments->parameters);
    extend(record->initials, arguments->initials);
}

/* The recorded view keeps all its digits, so that the figure comes out the same. */
static void put_view(const Record *record, char **text)
{
    static const char *const keys[] = {"xlo", "xhi", "ylo", "yhi"};
    double ends[] = {record->x.lo, record->x.hi, record->y.lo, record->y.hi};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        settings_put(text, keys[i], g_ascii_dtostr(digits, sizeof digits, ends[i]));
    }
}

static bool take_settings(Task *task, const Arguments *arguments, GError **error)
{
    Record *record = task->record;
    bool moves_cover = arguments->times || arguments->parameters || arguments->initials;
    if (record->has_view && !moves_cover)
        put_view(record, &record->text);
    if (arguments->has_transform && record->options.method == METHOD_TUBE)
        settings_put(&record->text, "transform", record->options.no_transform ? "no" : "yes");
    return figure_options_apply(&arguments->figure, task->problem, &record->text, error);
}

static double get_pixel(const Output *output)
{
    return output->page.in_mm || output->has_usual_size ? UNITS_PER_INCH / output->page.dpi : 1;
}

static bool check_images(const Output *output, char *const *paths, GError **error)
{
    const PageSetup *page = &output->page;
    double longest = MAX(page->width, page->height) * (page->in_mm ? UNITS_PER_MM : 1);
    for (; paths && *paths; paths++) {
        g_autofree char *lower = g_ascii_strdown(*paths, -1);
        if (g_str_has_suffix(lower, ".png") && longest / get_pixel(output) > PAGE_MAX_SIDE)
            return refuse(error, _("an image's side can have at most %d pixels; lower --dpi"),
                          PAGE_MAX_SIDE);
    }
    return true;
}

static bool read_problem(Task *task, GError **error)
{
    if (task->problem && g_str_equal(task->problem->text, task->record->text))
        return true;
    Overrides overrides = record_get_overrides(task->record);
    g_clear_pointer(&task->problem, problem_unref);
    task->problem = model_read(task->record->text, &overrides, error);
    return task->problem != NULL;
}

bool task_load(Task *task, const Arguments *arguments, GError **error)
{
    task->record = load_record(arguments->model, error);
    if (!task->record)
        return false;
    take_arguments(task->record, arguments);
    if (task->record->options.only_checks && arguments->figure.frames)
        return refuse(error, _("--frames shows a cover, and --check makes none"));
    return page_options_get_output(&arguments->figure, task->record->page, &task->output, error) &&
           check_images(&task->output, arguments->outputs, error) && read_problem(task, error) &&
           take_settings(task, arguments, error) && read_problem(task, error);
}

void task_clear(Task *task)
{
    g_clear_pointer(&task->record, record_free);
    g_clear_pointer(&task->problem, problem_unref);
}

/* NULL unless a second pane is asked for. */
static Result *compute_compared(const Task *task)
{
    g_autofree char *name = settings_get(task->record->text, "compare");
    Options options = task->record->options;
    bool is_known = false;
    for (Algorithm algorithm = FIRST_ALGORITHM; name && algorithm < N_ALGORITHMS; algorithm++) {
        if (g_ascii_strcasecmp(name, algorithm_name(algorithm)) == 0) {
            options.algorithm = algorithm;
            is_known = true;
        }
    }
    for (Method method = 0; name && method < N_METHODS; method++) {
        if (g_ascii_strcasecmp(name, method_name(method)) == 0) {
            options.method = method;
            is_known = true;
        }
    }
    return task->record->has_comparison && is_known && !options.only_checks
               ? cover_compute(task->problem, &options, NULL)
               : NULL;
}

/* NULL unless the figure shows them. */
static OutcomeMap *map_outcomes(const Task *task, const Figure *figure)
{
    PixelGrid grid;
    Plot plot = figure_plot(figure);
    if (!(figure->view.layers & LAYER_BIT(LAYER_OUTCOMES)) ||
        !outcomes_choose_grid(task->problem, &plot, 1, &grid))
        return NULL;
    return cover_map_outcomes(task->problem, &task->record->options, grid, NULL);
}

bool task_write_figure(const Task *task, Result *result, const char *path, bool *is_proved,
                       GError **error)
{
    Overrides overrides = record_get_overrides(task->record);
    Figure figure = figure_of_result(result);
    const Output *output = &task->output;
    figure.data.overrides = &overrides;
    g_autoptr(Result) compared = compute_compared(task);
    figure.data.compared = compared;
    if (output->frames == 0 && compared)
        pins_of_model(figure.data.compared_pinned, compared);
    if (output->frames == 0 && figure.data.result)
        pins_of_model(figure.data.pinned, result);
    figure = page_place(&output->page, &figure);
    figure.page.pixel = get_pixel(output) * figure.page.reduction;
    figure_frame_result(&figure);
    g_autoptr(OutcomeMap) outcomes = map_outcomes(task, &figure);
    figure.data.outcomes = outcomes;

    bool is_written = output->frames > 0
                          ? animation_export(&figure, output->frames, path, is_proved, error)
                          : export_figure(&figure, path, error);
    pins_clear(figure.data.pinned);
    pins_clear(figure.data.compared_pinned);
    return is_written;
}
