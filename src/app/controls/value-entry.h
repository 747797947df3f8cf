/* An entry for one value of the model's text. Enter, or leaving it, writes the value back. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_VALUE_ENTRY ec_value_entry_get_type()
G_DECLARE_FINAL_TYPE(EcValueEntry, ec_value_entry, EC, VALUE_ENTRY, GtkEntry)

/* Shows `@ key=…`, or `fallback` if the text does not set it. */
void ec_value_entry_show_option(EcValueEntry *self, EcDocument *document, const char *key,
                                const char *fallback);

/* Shows a variable's initial range. */
void ec_value_entry_show_initial(EcValueEntry *self, EcDocument *document, const char *name);
