/* The inspector's page for the precision and the limits of a run, and for exporting its data. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_RUN_PAGE ec_run_page_get_type()
G_DECLARE_FINAL_TYPE(EcRunPage, ec_run_page, EC, RUN_PAGE, GtkBox)

void ec_run_page_set_document(EcRunPage *self, EcDocument *document);
