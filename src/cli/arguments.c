/* Parses and checks the options. */
#include "cli/arguments.h"

#include <glib/gi18n.h>
#include <math.h>

#include "cli/values.h"
#include "figure/export/export.h"

#define MAX_PRECISION 16384
#define MAX_THREADS 1024

static bool read_count(const char *option, const char *value, guint64 most, guint64 *count,
                       GError **error)
{
    double amount;
    if (!read_amount(value, &amount) || amount != floor(amount))
        return refuse(error, _("%s takes a whole number, 0 or more, not “%s”"), option, value);
    *count = amount < (double)most ? (guint64)amount : most;
    return true;
}

static gboolean set_algorithm(const char *option, const char *value, gpointer data, GError **error)
{
    const char *names[N_ALGORITHMS + 1] = {0};
    for (Algorithm algorithm = 0; algorithm < N_ALGORITHMS; algorithm++)
        names[algorithm] = algorithm_name(algorithm);
    guint index;
    if (!choose(option, value, names, FIRST_ALGORITHM, &index, error))
        return FALSE;
    ((Arguments *)data)->options.algorithm = index;
    return TRUE;
}

static gboolean set_method(const char *option, const char *value, gpointer data, GError **error)
{
    const char *names[N_METHODS + 1] = {0};
    for (Method method = 0; method < N_METHODS; method++)
        names[method] = method_name(method);
    guint index;
    if (!choose(option, value, names, 0, &index, error))
        return FALSE;
    ((Arguments *)data)->options.method = index;
    ((Arguments *)data)->has_method = true;
    return TRUE;
}

static gboolean set_format(const char *option, const char *value, gpointer data, GError **error)
{
    const char *names[] = {
        [REPORT_SUMMARY] = "summary", [REPORT_JSON] = "json", [REPORT_CSV] = "csv", NULL};
    guint index;
    if (!choose(option, value, names, 0, &index, error))
        return FALSE;
    ((Arguments *)data)->format = index;
    return TRUE;
}

static gboolean set_transform(const char *option, const char *value, gpointer data, GError **error)
{
    const char *names[] = {"on", "off", NULL};
    guint index;
    if (!choose(option, value, names, 0, &index, error))
        return FALSE;
    ((Arguments *)data)->options.no_transform = index == 1;
    ((Arguments *)data)->has_transform = true;
    return TRUE;
}

static gboolean set_flag(const char *option, G_GNUC_UNUSED const char *value, gpointer data,
                         G_GNUC_UNUSED GError **error)
{
    Options *options = &((Arguments *)data)->options;
    *(g_str_equal(option, "--check")   ? &options->only_checks
      : g_str_equal(option, "--trace") ? &options->trace
                                       : &options->complexity) = true;
    return TRUE;
}

static gboolean set_precision(const char *option, const char *value, gpointer data, GError **error)
{
    double bits = 0;
    if (!g_str_equal(value, "auto") &&
        !(read_amount(value, &bits) && bits == floor(bits) && bits > 0))
        return refuse(error, _("%s takes auto or a number of bits, not “%s”"), option, value);
    if (bits > MAX_PRECISION)
        return refuse(error, _("%s %s is past the limit of 16,384 bits"), option, value);
    ((Arguments *)data)->options.precision = (guint)bits;
    ((Arguments *)data)->has_precision = true;
    return TRUE;
}

static gboolean set_threads(const char *option, const char *value, gpointer data, GError **error)
{
    guint64 threads = 0;
    if (!read_count(option, value, MAX_THREADS, &threads, error))
        return FALSE;
    ((Arguments *)data)->options.threads = threads;
    return TRUE;
}

static gboolean set_max_boxes(const char *option, const char *value, gpointer data, GError **error)
{
    return read_count(option, value, G_MAXINT64, &((Arguments *)data)->options.max_boxes, error);
}

static gboolean set_max_seconds(const char *option, const char *value, gpointer data,
                                GError **error)
{
    return read_amount(value, &((Arguments *)data)->options.max_seconds) ||
           refuse(error, _("%s takes a number, 0 or more, not “%s”"), option, value);
}

static gboolean set_command(const char *option, G_GNUC_UNUSED const char *value, gpointer data,
                            G_GNUC_UNUSED GError **error)
{
    ((Arguments *)data)->command = g_str_equal(option, "--version")         ? COMMAND_VERSION
                                   : g_str_equal(option, "--list-examples") ? COMMAND_LIST_EXAMPLES
                                                                            : COMMAND_HELP;
    return TRUE;
}

static void add_commands(GOptionGroup *group)
{
    const GOptionArg call = G_OPTION_ARG_CALLBACK;
    const GOptionEntry entries[] = {
        {"list-examples", 0, G_OPTION_FLAG_NO_ARG, call, set_command, _("List the built-in models"),
         NULL},
        {"version", 0, G_OPTION_FLAG_NO_ARG, call, set_command, _("Show the version"), NULL},
        {"help", 'h', G_OPTION_FLAG_NO_ARG, call, set_command, _("Show this help"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_option_group_add_entries(group, entries);
}

static GOptionContext *make_context(Arguments *arguments)
{
    /* As "file names", values reach the model reader byte for byte, whatever the locale. */
    const GOptionArg text = G_OPTION_ARG_FILENAME, texts = G_OPTION_ARG_FILENAME_ARRAY;
    const GOptionArg call = G_OPTION_ARG_CALLBACK;
    const GOptionEntry entries[] = {
        {"time", 0, 0, text, &arguments->times, _("End time, several times, or a range [A,B]"),
         "T[,T…]"},
        {"project", 0, 0, text, &arguments->projection, _("Cover only these variables"), "X,Y,…"},
        {"eps", 0, 0, text, &arguments->eps, _("Tolerance ε"), "E"},
        {"set", 0, 0, texts, &arguments->parameters, _("Change a parameter"), _("NAME=VALUE")},
        {"init", 0, 0, texts, &arguments->initials, _("Change an initial range"), _("NAME=RANGE")},
        {"check", 0, G_OPTION_FLAG_NO_ARG, call, set_flag, _("Only decide the model's claims"),
         NULL},
        {"algorithm", 0, 0, call, set_algorithm, _("boundary, end, enclose or single"), _("NAME")},
        {"point", 0, 0, text, &arguments->point, _("What enclose shrinks toward"), "X,Y,…"},
        {"method", 0, 0, call, set_method, _("polynomial, tube, lohner or direct"), _("NAME")},
        {"transform", 0, 0, call, set_transform, _("The radical transform of tube"), "on|off"},
        {"precision", 0, 0, call, set_precision, _("Default: auto, as many as needed"),
         _("auto|BITS")},
        {"threads", 0, 0, call, set_threads, _("Default: one for each core"), "N"},
        {"max-seconds", 0, 0, call, set_max_seconds, _("Default: 60; 0 is no limit"), "S"},
        {"max-boxes", 0, 0, call, set_max_boxes, _("Default: 10000000; 0 is no limit"), "N"},
        {"format", 0, 0, call, set_format, _("What goes to standard output"), "summary|json|csv"},
        {"trace", 0, G_OPTION_FLAG_NO_ARG, call, set_flag,
         _("Put each step and scaffold into the JSON"), NULL},
        {"stats", 0, G_OPTION_FLAG_NO_ARG, call, set_flag,
         _("Compare counts with the paper's bounds"), NULL},
        {"output", 'o', 0, texts, &arguments->outputs,
         _("Also write .json, .csv, .svg, .pdf or .png"), _("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, arguments, NULL);
    g_option_group_add_entries(group, entries);
    figure_options_add(&arguments->figure, group);
    add_commands(group);

    GOptionContext *context = g_option_context_new(_("MODEL"));
    g_option_context_set_main_group(context, group);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_summary(
        context,
        _("Covers the end set of an ODE with boxes, and proves the cover right to within ε.\n"
          "MODEL is a file, - for standard input, or an example's name."));
    g_option_context_set_description(
        context,
        _("Example:\n"
          "  endcover-cli lotka-volterra --time 1,2,3 --eps 0.01 -o cover.svg\n\n"
          "Exit status: 0 certified; 1 a file could not be read or written;\n"
          "2 bad model or usage; 3 not certified, or a claim is undecided; 4 a claim fails."));
    return context;
}

static bool check_outputs(char *const *paths, GError **error)
{
    for (ReportFormat format; paths && *paths; paths++)
        if (!report_format_of_path(*paths, &format) && !export_knows_format(*paths))
            return refuse(error, _("“%s” must end in .json, .csv, .svg, .pdf or .png"), *paths);
    return true;
}

static bool writes_json(const Arguments *arguments)
{
    ReportFormat format;
    for (char **path = arguments->outputs; path && *path; path++)
        if (report_format_of_path(*path, &format) && format == REPORT_JSON)
            return true;
    return arguments->format == REPORT_JSON;
}

static bool writes_figure(const Arguments *arguments)
{
    for (char **path = arguments->outputs; path && *path; path++)
        if (export_knows_format(*path))
            return true;
    return false;
}

/* An option that could have no effect is more likely a slip than a wish. */
static bool check_combination(const Arguments *arguments, GError **error)
{
    const char *for_figures = figure_options_find_given(&arguments->figure);
    if (for_figures && !writes_figure(arguments))
        return refuse(error, _("%s needs -o with a .svg, .pdf or .png file"), for_figures);
    if (arguments->point && !algorithm_info(arguments->options.algorithm)->shrinks)
        return refuse(error, _("--point needs --algorithm enclose"));
    if (arguments->options.only_checks &&
        (arguments->options.trace || arguments->options.complexity))
        return refuse(error, _("--trace and --stats are about a cover, and --check makes none"));
    if (arguments->options.trace && !writes_json(arguments))
        return refuse(error, _("--trace needs --format json or -o FILE.json"));
    if (arguments->options.complexity && arguments->format == REPORT_CSV && !writes_json(arguments))
        return refuse(error, _("--stats needs the summary or JSON; CSV has no place for it"));
    return true;
}

/* `words` is what the options left over, the program's name first. */
static bool take_model(Arguments *arguments, char *const *words, GError **error)
{
    words += words[1] && g_str_equal(words[1], "--") ? 2 : 1;
    if (!words[0])
        return refuse(error, _("name a model: a file, - or an example such as lotka-volterra"));
    if (words[1])
        return refuse(error, _("give one model, not both “%s” and “%s”"), words[0], words[1]);
    arguments->model = g_strdup(words[0]);
    return true;
}

Arguments *arguments_parse(char **argv, GError **error)
{
    g_autoptr(Arguments) arguments = g_new0(Arguments, 1);
    arguments->options = OPTIONS_DEFAULT;
    g_autoptr(GOptionContext) context = make_context(arguments);
    g_auto(GStrv) words = g_strdupv(argv);
    if (!g_option_context_parse_strv(context, &words, error))
        return NULL;
    if (arguments->command == COMMAND_HELP)
        arguments->help = g_option_context_get_help(context, TRUE, NULL);
    if (arguments->command == COMMAND_COVER &&
        (!take_model(arguments, words, error) || !check_outputs(arguments->outputs, error) ||
         !check_combination(arguments, error)))
        return NULL;
    return g_steal_pointer(&arguments);
}

void arguments_free(Arguments *arguments)
{
    g_free(arguments->help);
    g_free(arguments->model);
    g_free(arguments->times);
    g_free(arguments->eps);
    g_free(arguments->point);
    g_free(arguments->projection);
    g_strfreev(arguments->parameters);
    g_strfreev(arguments->initials);
    g_strfreev(arguments->outputs);
    figure_options_clear(&arguments->figure);
    g_free(arguments);
}
