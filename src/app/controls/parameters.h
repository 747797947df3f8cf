/* A slider for each parameter whose value is one number. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_PARAMETERS ec_parameters_get_type()
G_DECLARE_FINAL_TYPE(EcParameters, ec_parameters, EC, PARAMETERS, GtkGrid)

void ec_parameters_set_document(EcParameters *self, EcDocument *document);
