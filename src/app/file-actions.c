/* Opening, saving and exporting, and asking about unsaved work first. */
#include "app/file-actions.h"

#include <glib/gi18n.h>

#include "app/document/autosave.h"
#include "app/document/recent.h"
#include "app/document/saver.h"
#include "app/export/export-data.h"
#include "app/export/export-dialog.h"
#include "app/support/dialogs.h"
#include "model/examples.h"

#define NEW_MODEL "x' = y\ny' = -x\n\nx(0) = 1 ± 0.1\ny(0) = 0 ± 0.1\n\n@ total=1, eps=0.1\n"

typedef void (*Step)(EcFileActions *self);

struct _EcFileActions {
    GSimpleActionGroup parent;
    GtkWindow *window;
    EcDocument *document;
    EcCanvas *canvas;
    EcAutosave *autosave;
    EcSaver *saver;

    Step next;    /* what to do once the work is saved or given up; may be NULL */
    char *wanted; /* the example or the file to load in that step */
    char *folder; /* where a file was last chosen */
};

G_DEFINE_FINAL_TYPE(EcFileActions, ec_file_actions, G_TYPE_SIMPLE_ACTION_GROUP)

static const char *const model_suffixes[] = {"ode", NULL};
static const char *const readable_suffixes[] = {"ode", "svg", NULL};

static void tell(EcFileActions *self, const char *message)
{
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.tell", "s", message);
}

static void remember_folder(EcFileActions *self, const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_free(self->folder);
    self->folder = g_path_get_dirname(absolute);
}

/* After the document's file, or else its title. */
static char *suggest_name(EcFileActions *self, const char *extension)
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

static void record_view(EcFileActions *self)
{
    const Figure *figure = ec_canvas_get_figure(self->canvas);
    if (!figure || ec_session_get_error(ec_document_get_session(self->document)))
        return;
    g_autofree char *text = ec_document_get_text(self->document);
    g_autofree char *edited =
        camera_record(ec_canvas_get_camera(self->canvas), figure->view.region, text);
    ec_document_edit(self->document, edited);
}

static void save_to(EcFileActions *self, const char *path)
{
    if (!ec_document_has_unsaved_work(self->document))
        ec_document_check_file(self->document);
    record_view(self);
    ec_saver_save(self->saver, path);
}

static void go_on(EcFileActions *self)
{
    if (self->next)
        self->next(self);
}

static void save_to_chosen(gpointer owner, const char *path)
{
    EcFileActions *self = owner;
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *full =
        strchr(name, '.') ? g_strdup(path) : dialog_add_extension(self->window, path, ".ode");
    remember_folder(self, path);
    if (full)
        save_to(self, full);
}

static void save_as(EcFileActions *self)
{
    g_autofree char *name = suggest_name(self, ".ode");
    FilePrompt prompt = {_("Save Model"), _("_Save"),   _("Models"),
                         model_suffixes,  self->folder, name};
    dialog_choose_file(self->window, &prompt, save_to_chosen, self);
}

static void save(EcFileActions *self)
{
    if (ec_document_get_path(self->document))
        save_to(self, ec_document_get_path(self->document));
    else
        save_as(self);
}

static void take_answer(gpointer owner, bool wants_to_save)
{
    EcFileActions *self = owner;
    if (wants_to_save)
        save(self);
    else
        self->next(self);
}

/* An entry writes its value to the model when it loses the focus. */
static void finish_typing(EcFileActions *self)
{
    if (GTK_IS_TEXT(gtk_window_get_focus(self->window)))
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void when_work_is_safe(EcFileActions *self, Step next)
{
    finish_typing(self);
    self->next = next;
    if (ec_document_has_unsaved_work(self->document))
        dialog_ask_to_save(self->window, take_answer, self);
    else
        next(self);
}

void ec_file_actions_open(EcFileActions *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    remember_folder(self, path);
    if (ec_document_open(self->document, path, &error)) {
        recent_add(path);
        return;
    }
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *message = g_strdup_printf("%s: %s", name, error->message);
    dialog_show_error(self->window, _("Could Not Open the Model"), message);
}

static void choose_model(EcFileActions *self)
{
    FilePrompt prompt = {_("Open Model"),   _("_Open"),   _("Models and figures"),
                         readable_suffixes, self->folder, NULL};
    dialog_choose_file(self->window, &prompt, (FileChosen)ec_file_actions_open, self);
}

static void load_example(EcFileActions *self)
{
    g_autofree char *text = example_text(self->wanted);
    if (text)
        ec_document_load(self->document, text);
}

static void load_file(EcFileActions *self)
{
    ec_file_actions_open(self, self->wanted);
}

static void load_new(EcFileActions *self)
{
    ec_document_load(self->document, NEW_MODEL);
}

void ec_file_actions_recover(EcFileActions *self, Recovery *recovery, const char *text,
                             const char *path)
{
    ec_document_restore(self->document, text, path);
    ec_autosave_resume(self->autosave, recovery);
    if (path)
        remember_folder(self, path);
    tell(self, _("Your unsaved work was recovered"));
}

static void destroy_and_release(gpointer window)
{
    gtk_window_destroy(window);
    g_object_unref(window);
}

/* Later, so that a dialog which led here has gone before its parent does. */
static void destroy_window(EcFileActions *self)
{
    ec_autosave_end(self->autosave);
    g_idle_add_once(destroy_and_release, g_object_ref(self->window));
}

void ec_file_actions_close_window(EcFileActions *self)
{
    when_work_is_safe(self, destroy_window);
}

static void activate_export(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                            gpointer data)
{
    EcFileActions *self = data;
    finish_typing(self);
    if (ec_session_get_error(ec_document_get_session(self->document))) {
        tell(self, _("There is no figure to export while the model has an error"));
        return;
    }
    g_autofree char *stem = suggest_name(self, "");
    ec_export_dialog_present(self->window, self->canvas, self->folder, stem);
}

static void activate_export_data(G_GNUC_UNUSED GSimpleAction *action, GVariant *kind, gpointer data)
{
    EcFileActions *self = data;
    finish_typing(self);
    g_autofree char *stem = suggest_name(self, "");
    export_data(self->window, ec_document_get_session(self->document),
                g_variant_get_string(kind, NULL), self->folder, stem);
}

static void activate_save(GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    EcFileActions *self = data;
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
    EcFileActions *self = data;
    g_free(self->wanted);
    self->wanted = g_variant_dup_string(name, NULL);
    when_work_is_safe(self, load_example);
}

static void activate_new(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                         gpointer data)
{
    when_work_is_safe(data, load_new);
}

static void open_when_safe(EcFileActions *self, GFile *file)
{
    if (!g_file_peek_path(file)) {
        tell(self, _("Choose a file on this computer, or in a mounted folder."));
        return;
    }
    g_free(self->wanted);
    self->wanted = g_file_get_path(file);
    when_work_is_safe(self, load_file);
}

static void activate_open_uri(G_GNUC_UNUSED GSimpleAction *action, GVariant *uri, gpointer data)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    open_when_safe(data, file);
}

static gboolean take_drop(EcFileActions *self, const GValue *value)
{
    open_when_safe(self, g_value_get_object(value));
    return TRUE;
}

/* It captures, or else the editor would take the file's name as text. */
static void accept_drops(EcFileActions *self)
{
    GtkEventController *target =
        GTK_EVENT_CONTROLLER(gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY));
    gtk_event_controller_set_propagation_phase(target, GTK_PHASE_CAPTURE);
    g_signal_connect_object(target, "drop", G_CALLBACK(take_drop), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(self->window), target);
}

void ec_file_actions_let_go(EcFileActions *self)
{
    g_clear_object(&self->autosave);
}

static void ec_file_actions_finalize(GObject *object)
{
    EcFileActions *self = EC_FILE_ACTIONS(object);
    g_clear_weak_pointer(&self->window);
    g_free(self->wanted);
    g_clear_object(&self->saver);
    g_free(self->folder);
    G_OBJECT_CLASS(ec_file_actions_parent_class)->finalize(object);
}

static void ec_file_actions_class_init(EcFileActionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_file_actions_finalize;
}

static void ec_file_actions_init(EcFileActions *self)
{
    static const GActionEntry entries[] = {
        {.name = "example", .activate = activate_example, .parameter_type = "s"},
        {.name = "new", .activate = activate_new},
        {.name = "open-uri", .activate = activate_open_uri, .parameter_type = "s"},
        {.name = "open", .activate = activate_open},
        {.name = "save", .activate = activate_save},
        {.name = "save-as", .activate = activate_save},
        {.name = "export", .activate = activate_export},
        {.name = "export-data", .activate = activate_export_data, .parameter_type = "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    self->folder = g_get_current_dir();
}

EcFileActions *ec_file_actions_new(GtkWindow *window, EcDocument *document, EcCanvas *canvas)
{
    EcFileActions *self = g_object_new(EC_TYPE_FILE_ACTIONS, NULL);
    g_set_weak_pointer(&self->window, window);
    self->document = document;
    self->canvas = canvas;
    self->autosave = ec_autosave_new(document);
    accept_drops(self);
    self->saver = ec_saver_new(window, document);
    g_signal_connect_object(self->saver, "done", G_CALLBACK(go_on), self, G_CONNECT_SWAPPED);
    return self;
}
