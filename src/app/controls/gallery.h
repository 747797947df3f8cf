/* The examples in groups, each with a thumbnail and a line on what it teaches. The thumbnails are
 * real covers, computed in the background when the gallery is first shown. */
#pragma once

#include <gtk/gtk.h>

#define EC_TYPE_GALLERY ec_gallery_get_type()
G_DECLARE_FINAL_TYPE(EcGallery, ec_gallery, EC, GALLERY, GtkPopover)
