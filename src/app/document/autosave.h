/* Keeps a draft of a document for as long as it has unsaved work. */
#pragma once

#include "app/document/document.h"
#include "app/document/recovery.h"

#define EC_TYPE_AUTOSAVE ec_autosave_get_type()
G_DECLARE_FINAL_TYPE(EcAutosave, ec_autosave, EC, AUTOSAVE, GObject)

/* The document must outlive it. */
EcAutosave *ec_autosave_new(EcDocument *document);

/* Goes on with an adopted draft, which it takes. */
void ec_autosave_resume(EcAutosave *self, Recovery *recovery);

/* Removes the draft before it returns, because the user has saved the work or given it up. */
void ec_autosave_end(EcAutosave *self);
