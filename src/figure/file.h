/* Writing a whole file at once. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* On failure the error names the file, and the file is as it was. */
bool file_write(const char *path, const void *data, gsize size, GError **error);
