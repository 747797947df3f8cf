/* endcover-cli: reads a model, covers its end set and reports the result. */
#include <errno.h>
#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>

#include "cli/arguments.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/task.h"
#include "config.h"
#include "model/examples.h"
#include "number/self-check.h"
#include "report/atomic-file.h"
#include "report/verdict.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_FILE_ERROR = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_NOT_CERTIFIED = 3,
    STATUS_CLAIM_FAILS = 4,
} Status;

static G_GNUC_PRINTF(2, 3) Status complain(Status status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *message = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_printerr("%s: %s\n", g_get_prgname(), valid);
    return status;
}

static Status complain_of_usage(const GError *error)
{
    return complain(STATUS_BAD_INPUT, _("%s\nSee endcover-cli --help."), error->message);
}

static Status complain_of_output(GFileError code, const char *cause)
{
    if (code == G_FILE_ERROR_PIPE) /* the reader, such as head, has seen enough */
        return STATUS_FILE_ERROR;
    return complain(STATUS_FILE_ERROR, _("can't write to standard output: %s"), cause);
}

static Status print(const char *text)
{
    if (fputs(text, stdout) >= 0 && fflush(stdout) == 0)
        return STATUS_DONE;
    int code = errno;
    return complain_of_output(g_file_error_from_errno(code), g_strerror(code));
}

static Status list_examples(void)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (const char *const *name = example_names(); *name; name++) {
        g_autofree char *text = example_text(*name);
        g_autoptr(Problem) problem = model_read(text, NULL, NULL);
        g_string_append_printf(list, "%-20s%s\n", *name, problem->title);
    }
    return print(list->str);
}

static char *name_model(const char *model)
{
    return g_filename_display_name(g_str_equal(model, "-") ? "<stdin>" : model);
}

static void print_warnings(const Problem *problem, const char *model)
{
    g_autofree char *name = name_model(model);
    for (guint i = 0; i < problem->n_warnings; i++) {
        g_autofree char *message = model_warning_format(&problem->warnings[i], name, problem->text);
        g_printerr("%s\n", message);
    }
}

static Status complain_of_model(const GError *error, const char *model, const char *text)
{
    if (error->domain == G_OPTION_ERROR)
        return complain_of_usage(error);
    g_autofree char *name = name_model(model);
    if (g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        return complain(STATUS_FILE_ERROR,
                        _("there is no file or example “%s”; see --list-examples"), name);
    if (error->domain != MODEL_ERROR)
        return complain(STATUS_FILE_ERROR, _("can't read “%s”: %s"), name, error->message);
    g_autofree char *message = model_error_format(error, name, text);
    g_printerr("%s\n", message);
    return STATUS_BAD_INPUT;
}

/* Finds a missing or closed folder before the computation, which may be long. */
static Status try_outputs(char *const *paths)
{
    for (; paths && *paths; paths++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(AtomicFile) file = atomic_file_open(*paths, &error);
        if (!file)
            return complain(STATUS_FILE_ERROR, "%s", error->message);
    }
    return STATUS_DONE;
}

/* One file's failure does not keep the others from being written. */
static Status save_outputs(const Task *task, Result *result, const Arguments *arguments)
{
    bool is_proved = true;
    Status status = STATUS_DONE;
    for (char **path = arguments->outputs; path && *path; path++) {
        g_autoptr(GError) error = NULL;
        ReportFormat format;
        bool is_saved = report_format_of_path(*path, &format)
                            ? report_save(result, format, *path, NULL, &error)
                            : task_write_figure(task, result, *path, &is_proved, &error);
        if (!is_saved)
            status = complain(STATUS_FILE_ERROR, "%s", error->message);
    }
    if (status == STATUS_DONE && !is_proved)
        return complain(STATUS_NOT_CERTIFIED, _("some frames are not certified"));
    return status;
}

static Status complain_of_result(const Result *result)
{
    Status status = STATUS_DONE;
    if (result->cause != CAUSE_NONE)
        status = complain(STATUS_NOT_CERTIFIED, _("not certified: %s"), result->reason);
    for (guint c = 0; c < result->problem->n_claims; c++) {
        const Finding *finding = &result->check->findings[c];
        guint line = line_number(result->problem->text, result->problem->claims[c].span.start);
        g_autofree char *why = verdict_explain(result->problem, finding);
        if (finding->verdict == CLAIM_FAILS)
            status = complain(STATUS_CLAIM_FAILS, _("the claim on line %u fails: %s"), line, why);
        if (finding->verdict == CLAIM_UNDECIDED) {
            complain(status, _("the claim on line %u is undecided: %s"), line, why);
            status = MAX(status, STATUS_NOT_CERTIFIED);
        }
    }
    return status;
}

static Status cover_problem(const Task *task, const Arguments *arguments)
{
    g_autoptr(Monitor) monitor = monitor_new();
    progress_show(monitor);
    g_autoptr(Result) result =
        cover_check_and_compute(task->problem, &task->record->options, monitor);
    progress_hide();
    Status status = save_outputs(task, result, arguments);

    g_autoptr(GError) error = NULL;
    if (!report_write(result, arguments->format, stdout, NULL, &error))
        status = complain_of_output(error->code, error->message);
    Status outcome = complain_of_result(result);
    return status == STATUS_FILE_ERROR ? status : MAX(status, outcome);
}

static Status cover_model(const Arguments *arguments)
{
    g_autoptr(GError) error = NULL;
    g_auto(Task) task = {0};
    if (!task_load(&task, arguments, &error))
        return complain_of_model(error, arguments->model, task.record ? task.record->text : NULL);
    print_warnings(task.problem, arguments->model);
    if (task.record->options.only_checks && task.problem->n_claims == 0)
        return complain(STATUS_BAD_INPUT,
                        _("--check needs a claim in the model, such as never x > 2"));
    Status status = try_outputs(arguments->outputs);
    return status == STATUS_DONE ? cover_problem(&task, arguments) : status;
}

static void set_up_locale(void)
{
    (void)setlocale(LC_ALL, "");
    (void)setlocale(LC_NUMERIC, "C"); /* as in models, and in the bounds beside them */
    /* With no locale set, as in a container, GLib would print each ε and quotation mark as "?". */
    if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    bindtextdomain(GETTEXT_PACKAGE, LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    g_set_prgname("endcover-cli");
    set_up_locale();
    /* A closed pipe and a size limit become failed writes, which are cleaned up and reported. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    interrupt_watch();
    const char *fault = self_check_arithmetic();
    if (fault)
        return complain(STATUS_FILE_ERROR, "%s", fault);

    g_autoptr(GError) error = NULL;
    g_autoptr(Arguments) arguments = arguments_parse(argv, &error);
    if (!arguments)
        return complain_of_usage(error);
    switch (arguments->command) {
    case COMMAND_HELP:
        return print(arguments->help);
    case COMMAND_VERSION:
        return print("endcover-cli " VERSION "\n");
    case COMMAND_LIST_EXAMPLES:
        return list_examples();
    default:
        return cover_model(arguments);
    }
}
