/* Writes a draft soon after each change. */
#include "app/document/autosave.h"

/* The most work that a crash can cost. */
#define DELAY_MS 500

struct _EcAutosave {
    GObject parent;
    EcDocument *document;
    Recovery *recovery; /* NULL after the end */
    guint timer;
};

G_DEFINE_FINAL_TYPE(EcAutosave, ec_autosave, G_TYPE_OBJECT)

static void keep(EcAutosave *self)
{
    g_autofree char *text =
        ec_document_has_unsaved_work(self->document) ? ec_document_get_text(self->document) : NULL;
    if (self->recovery)
        recovery_keep(self->recovery, text, ec_document_get_path(self->document));
}

static void end_delay(gpointer data)
{
    EC_AUTOSAVE(data)->timer = 0;
    keep(data);
}

static void keep_soon(EcAutosave *self)
{
    if (!self->timer)
        self->timer = g_timeout_add_once(DELAY_MS, end_delay, self);
}

void ec_autosave_end(EcAutosave *self)
{
    if (self->recovery)
        recovery_keep(self->recovery, NULL, NULL);
    g_clear_pointer(&self->recovery, recovery_free);
}

void ec_autosave_resume(EcAutosave *self, Recovery *recovery)
{
    ec_autosave_end(self);
    self->recovery = recovery;
}

static void ec_autosave_finalize(GObject *object)
{
    EcAutosave *self = EC_AUTOSAVE(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->recovery, recovery_free);
    G_OBJECT_CLASS(ec_autosave_parent_class)->finalize(object);
}

static void ec_autosave_class_init(EcAutosaveClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_autosave_finalize;
}

static void ec_autosave_init(EcAutosave *self)
{
    self->recovery = recovery_new();
}

EcAutosave *ec_autosave_new(EcDocument *document)
{
    EcAutosave *self = g_object_new(EC_TYPE_AUTOSAVE, NULL);
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(keep_soon), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "saved", G_CALLBACK(keep), self, G_CONNECT_SWAPPED);
    return self;
}
