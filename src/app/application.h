/* The application: its command line, its accelerators and its style. */
#pragma once

#include <adwaita.h>

GtkApplication *application_new(void);
