/* An entry for one value. Enter takes the value and returns the focus to the plot; leaving the
 * entry takes it too. It emits "typed" with the value, and a handler returns NULL or a new string
 * that says why the value was refused. Without a handler, the value goes into the model's text. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_VALUE_ENTRY ec_value_entry_get_type()
G_DECLARE_FINAL_TYPE(EcValueEntry, ec_value_entry, EC, VALUE_ENTRY, GtkEntry)

/* What the user is typing stays, unless `value` differs from the last one shown. */
void ec_value_entry_show(EcValueEntry *self, const char *value);

/* Shows `@ key=…`, or `fallback` if the text does not set it. */
void ec_value_entry_show_option(EcValueEntry *self, EcDocument *document, const char *key,
                                const char *fallback);

/* Shows a variable's initial range. */
void ec_value_entry_show_initial(EcValueEntry *self, EcDocument *document, const char *name);

/* For a handler: works out a constant formula such as "pi/2". Returns NULL, or else the reason for
 * refusing it. */
char *value_entry_read_number(const char *formula, double *number);
