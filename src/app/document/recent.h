/* This program's entries in the desktop's list of recent files. */
#pragma once

#include <gtk/gtk.h>

void recent_add(const char *path);

/* Keeps `menu` filled with items that open the latest of them that still exist. */
void recent_fill_menu(GMenu *menu);
