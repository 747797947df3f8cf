/* Keeps the plots wide enough. Where the model's panel and the inspector together would squeeze
 * them, one gives way; the model's panel comes back when there is room again. */
#pragma once

#include "app/panes/panes.h"

/* `paned` starts with the model's panel. What this sets up lives as long as it does. */
void side_panels_manage(GtkPaned *paned, GtkWidget *inspector, EcPanes *panes);
