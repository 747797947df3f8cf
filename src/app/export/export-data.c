/* Chooses a file for a report, and writes it on another thread. */
#include "app/export/export-data.h"

#include <glib/gi18n.h>

#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"
#include "app/support/dialogs.h"
#include "report/report.h"

/* It is an object so that the dialog, and then the task, can keep it alive. */
#define EC_TYPE_DATA_EXPORT ec_data_export_get_type()
G_DECLARE_FINAL_TYPE(EcDataExport, ec_data_export, EC, DATA_EXPORT, GObject)

struct _EcDataExport {
    GObject parent;
    GtkWindow *window; /* weak */
    GApplication *application;
    Result *result; /* held */
    char *kind, *path;
    GError *error;
};

G_DEFINE_FINAL_TYPE(EcDataExport, ec_data_export, G_TYPE_OBJECT)

static void write_file(gpointer data)
{
    EcDataExport *self = data;
    ReportFormat format = REPORT_CSV;
    report_format_of_path(self->path, &format);
    if (g_str_has_prefix(self->kind, "stages"))
        format = format == REPORT_CSV ? REPORT_STAGES_CSV : REPORT_STAGES_JSON;
    else if (format == REPORT_JSON)
        format = REPORT_BOXES_JSON;
    report_save(self->result, format, self->path, NULL, &self->error);
}

static void tell(GtkWindow *window, const char *message)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.tell", "s", message);
}

static void finish_writing(gpointer owner, G_GNUC_UNUSED gpointer data)
{
    EcDataExport *self = owner;
    g_autofree char *name = g_filename_display_basename(self->path);
    g_autofree char *message = g_strdup_printf(_("Exported “%s”"), name);
    if (self->error && self->window)
        dialog_show_error(self->window, _("Could Not Export the Data"), self->error->message);
    else if (self->error)
        g_printerr("endcover: %s\n", self->error->message);
    else if (self->window)
        tell(self->window, message);
    g_application_release(self->application);
}

/* The application is held, so that closing its window does not cut the file short. */
static void write_to_chosen(gpointer owner, const char *path)
{
    EcDataExport *self = owner;
    ReportFormat format;
    self->path = report_format_of_path(path, &format)
                     ? g_strdup(path)
                     : dialog_add_extension(self->window, path, strchr(self->kind, '.'));
    if (!self->path)
        return;
    g_application_hold(self->application);
    background_task_start(self, write_file, finish_writing, self);
}

static void ec_data_export_finalize(GObject *object)
{
    EcDataExport *self = EC_DATA_EXPORT(object);
    g_clear_weak_pointer(&self->window);
    result_hold(&self->result, NULL);
    g_free(self->kind);
    g_free(self->path);
    g_clear_error(&self->error);
    G_OBJECT_CLASS(ec_data_export_parent_class)->finalize(object);
}

static void ec_data_export_class_init(EcDataExportClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_data_export_finalize;
}

static void ec_data_export_init(G_GNUC_UNUSED EcDataExport *self)
{
}

void export_data(GtkWindow *window, EcSession *session, const char *kind, const char *folder,
                 const char *stem)
{
    static const char *const suffixes[] = {"json", "csv", NULL};
    Result *result = ec_session_get_result(session);
    if (!ec_session_is_settled(session) || ec_session_is_portrait(session) ||
        result->n_slices == 0 || result->is_guided) {
        tell(window, _("There is no cover to export yet"));
        return;
    }

    g_autoptr(EcDataExport) self = g_object_new(EC_TYPE_DATA_EXPORT, NULL);
    g_set_weak_pointer(&self->window, window);
    self->application = G_APPLICATION(gtk_window_get_application(window));
    self->kind = g_strdup(kind);
    EcVerdicts *verdicts = ec_session_get_verdicts(session);
    self->result = ec_verdicts_has_current_check(verdicts)
                       ? result_with_check(result, ec_verdicts_get_check(verdicts))
                       : result_ref(result);
    g_autofree char *name = g_strdup_printf("%s-%s", stem, kind);
    FilePrompt prompt = {_("Export Data"), _("_Export"), _("Data (JSON, CSV)"),
                         suffixes,         folder,       name};
    dialog_choose_file(window, &prompt, write_to_chosen, self);
}
