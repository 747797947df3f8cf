/* Help: pages of the manual, which are built into the program, and a search through them. It
 * stays open beside its parent, in which a link to an example opens that example. */
#pragma once

#include <adwaita.h>

#define EC_TYPE_HELP_WINDOW ec_help_window_get_type()
G_DECLARE_FINAL_TYPE(EcHelpWindow, ec_help_window, EC, HELP_WINDOW, AdwWindow)

EcHelpWindow *ec_help_window_new(GtkWindow *parent);

/* `page` is "mouse-and-keys", or the name of a page in docs/, such as "tour". */
void ec_help_window_present(EcHelpWindow *self, const char *page);
