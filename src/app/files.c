#include "app/files.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/errand.h"
#include "app/holding.h"
#include "figure/export.h"
#include "model/examples.h"

typedef void (*Step)(EcFiles *self);

struct _EcFiles {
    GSimpleActionGroup parent;
    GtkWindow *window;
    EcDocument *document;
    EcCanvas *canvas;

    Step next;         /* what to do once the work is saved or given up; may be NULL */
    char *example;     /* the one to load in that step */
    char *folder;      /* where a file was last chosen */
    char *export_path; /* of an export that waits for its cover */
};

G_DEFINE_FINAL_TYPE(EcFiles, ec_files, G_TYPE_SIMPLE_ACTION_GROUP)

static const char *const model_suffixes[] = {"ode", NULL};
static const char *const figure_suffixes[] = {"svg", "pdf", "png", NULL};

static void tell(EcFiles *self, const char *message)
{
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.tell", "s", message);
}

static void remember_folder(EcFiles *self, const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_free(self->folder);
    self->folder = g_path_get_dirname(absolute);
}

/* After the document's file, or else its title. */
static char *suggest_name(EcFiles *self, const char *extension)
{
    const char *path = ec_document_get_path(self->document);
    const Problem *problem = ec_session_get_problem(ec_document_get_session(self->document));
    g_autofree char *stem = NULL;
    if (path) {
        stem = g_filename_display_basename(path);
        if (g_str_has_suffix(stem, ".ode"))
            *strrchr(stem, '.') = '\0';
    } else {
        const char *title = problem && problem->title ? problem->title : _("model");
        g_auto(GStrv) words = g_str_tokenize_and_fold(title, NULL, NULL);
        g_autofree char *joined = g_strjoinv("-", words);
        stem = g_utf8_substring(joined, 0, MIN(g_utf8_strlen(joined, -1), 40));
    }
    return g_strconcat(*stem ? stem : _("model"), extension, NULL);
}

/* The dialog has not asked about replacing a file of the longer name, so none may be there. */
static char *add_extension(EcFiles *self, const char *path, const char *extension)
{
    g_autofree char *longer = g_strconcat(path, extension, NULL);
    if (!g_file_test(longer, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&longer);

    g_autofree char *name = g_filename_display_basename(longer);
    g_autofree char *message =
        g_strdup_printf(_("“%s” exists already. To replace it, give its whole name."), name);
    dialog_show_error(self->window, _("Nothing Was Written"), message);
    return NULL;
}

static void save_to(EcFiles *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!ec_document_save(self->document, path, &error))
        dialog_show_error(self->window, _("Could Not Save the Model"), error->message);
    else if (self->next)
        self->next(self);
}

static void save_to_chosen(gpointer owner, const char *path)
{
    EcFiles *self = owner;
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *full = strchr(name, '.') ? g_strdup(path) : add_extension(self, path, ".ode");
    remember_folder(self, path);
    if (full)
        save_to(self, full);
}

static void save_as(EcFiles *self)
{
    g_autofree char *name = suggest_name(self, ".ode");
    FileRequest request = {_("Save Model"), _("_Save"),   _("Models"),
                           model_suffixes,  self->folder, name};
    dialog_choose_file(self->window, &request, save_to_chosen, self);
}

static void save(EcFiles *self)
{
    if (ec_document_get_path(self->document))
        save_to(self, ec_document_get_path(self->document));
    else
        save_as(self);
}

static void take_answer(gpointer owner, bool wants_to_save)
{
    EcFiles *self = owner;
    if (wants_to_save)
        save(self);
    else
        self->next(self);
}

/* An entry writes its value to the model when it loses the focus. */
static void finish_typing(EcFiles *self)
{
    if (GTK_IS_TEXT(gtk_window_get_focus(self->window)))
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void when_work_is_safe(EcFiles *self, Step next)
{
    finish_typing(self);
    self->next = next;
    if (ec_document_has_unsaved_work(self->document))
        dialog_ask_to_save(self->window, take_answer, self);
    else
        next(self);
}

void ec_files_open(EcFiles *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    remember_folder(self, path);
    if (ec_document_open(self->document, path, &error))
        return;
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *message = g_strdup_printf("%s: %s", name, error->message);
    dialog_show_error(self->window, _("Could Not Open the Model"), message);
}

static void choose_model(EcFiles *self)
{
    FileRequest request = {_("Open Model"), _("_Open"),   _("Models"),
                           model_suffixes,  self->folder, NULL};
    dialog_choose_file(self->window, &request, (FileChosen)ec_files_open, self);
}

static void load_example(EcFiles *self)
{
    g_autofree char *text = example_text(self->example);
    if (text)
        ec_document_load(self->document, text);
}

static void destroy_and_release(gpointer window)
{
    gtk_window_destroy(window);
    g_object_unref(window);
}

/* Later, so that a dialog which led here has gone before its parent does. */
static void destroy_window(EcFiles *self)
{
    g_idle_add_once(destroy_and_release, g_object_ref(self->window));
}

void ec_files_close_window(EcFiles *self)
{
    when_work_is_safe(self, destroy_window);
}

typedef struct {
    Figure page; /* held */
    char *path;
    GError *error;
    GApplication *application; /* held, so that closing the window does not cut the export short */
} Export;

static void write_export(gpointer data)
{
    Export *export = data;
    export_figure(&export->page, export->path, &export->error);
}

static void finish_export(gpointer owner, gpointer data)
{
    EcFiles *self = owner;
    g_autofree Export *export = data;
    g_autofree char *path = export->path;
    g_autoptr(GError) error = export->error;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *message = g_strdup_printf(_("Exported “%s”"), name);
    if (error && self->window)
        dialog_show_error(self->window, _("Could Not Export the Figure"), error->message);
    else if (error)
        g_printerr("endcover: %s\n", error->message);
    else if (self->window)
        tell(self, message);
    figure_release(&export->page);
    g_application_release(export->application);
}

static void export_if_settled(EcFiles *self)
{
    const Figure *screen = ec_canvas_get_figure(self->canvas);
    if (!self->export_path || !screen ||
        !ec_session_is_settled(ec_document_get_session(self->document)))
        return;

    Figure page = figure_for_page(screen);
    Export *export = g_new(Export, 1);
    *export = (Export){figure_hold(&page), g_steal_pointer(&self->export_path), NULL,
                       G_APPLICATION(gtk_window_get_application(self->window))};
    g_application_hold(export->application);
    errand_start(self, write_export, finish_export, export);
}

/* An export that still waits was meant for the text as it then stood. */
static void call_off_export(EcFiles *self)
{
    if (self->export_path)
        tell(self, _("Nothing was exported: the model changed before its cover was ready"));
    g_clear_pointer(&self->export_path, g_free);
}

static void export_to_chosen(gpointer owner, const char *path)
{
    EcFiles *self = owner;
    remember_folder(self, path);
    g_free(self->export_path);
    self->export_path =
        export_knows_format(path) ? g_strdup(path) : add_extension(self, path, ".svg");
    export_if_settled(self);
    if (self->export_path)
        tell(self, _("The figure will be exported when its cover is ready"));
}

static void activate_export(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                            gpointer data)
{
    EcFiles *self = data;
    finish_typing(self);
    if (ec_session_get_error(ec_document_get_session(self->document))) {
        tell(self, _("There is no figure to export while the model has an error"));
        return;
    }
    g_autofree char *name = suggest_name(self, ".svg");
    FileRequest request = {_("Export Figure"), _("_Export"), _("Figures (SVG, PDF, PNG)"),
                           figure_suffixes,    self->folder, name};
    dialog_choose_file(self->window, &request, export_to_chosen, self);
}

static void activate_save(GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    EcFiles *self = data;
    finish_typing(self);
    self->next = NULL;
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "save-as"))
        save_as(self);
    else
        save(self);
}

static void activate_open(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                          gpointer data)
{
    when_work_is_safe(data, choose_model);
}

static void activate_example(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, gpointer data)
{
    EcFiles *self = data;
    g_free(self->example);
    self->example = g_variant_dup_string(name, NULL);
    when_work_is_safe(self, load_example);
}

static void ec_files_finalize(GObject *object)
{
    EcFiles *self = EC_FILES(object);
    g_clear_weak_pointer(&self->window);
    g_free(self->example);
    g_free(self->folder);
    g_free(self->export_path);
    G_OBJECT_CLASS(ec_files_parent_class)->finalize(object);
}

static void ec_files_class_init(EcFilesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_files_finalize;
}

static void ec_files_init(EcFiles *self)
{
    static const GActionEntry entries[] = {
        {.name = "example", .activate = activate_example, .parameter_type = "s"},
        {.name = "open", .activate = activate_open},
        {.name = "save", .activate = activate_save},
        {.name = "save-as", .activate = activate_save},
        {.name = "export", .activate = activate_export},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    self->folder = g_get_current_dir();
}

EcFiles *ec_files_new(GtkWindow *window, EcDocument *document, EcCanvas *canvas)
{
    EcFiles *self = g_object_new(EC_TYPE_FILES, NULL);
    g_set_weak_pointer(&self->window, window);
    self->document = document;
    self->canvas = canvas;
    g_signal_connect_object(canvas, "frame", G_CALLBACK(export_if_settled), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(call_off_export), self,
                            G_CONNECT_SWAPPED);
    return self;
}
