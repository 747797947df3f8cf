/* Keys under their headings, laid out in rows or in a column. */
#pragma once

#include "figure/layers/key.h"
#include "figure/scene/palette.h"

typedef struct KeyTable KeyTable;

KeyTable *key_table_new(bool is_compact);
void key_table_free(KeyTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KeyTable, key_table_free)

/* Copies the keys, each label once. `heading` may be NULL, and is left out if there are no keys. */
void key_table_add_group(KeyTable *table, const char *heading, const GArray *keys);

/* Breaks it into rows no wider than `room`; a column if that is 0. Returns its size. */
Point key_table_lay_out(KeyTable *table, double room);

/* After that, draws it with its top left corner at `at`. */
void key_table_draw(const KeyTable *table, Scene *scene, Layer layer, const Palette *palette,
                    Point at);

/* The size of a panel that holds it as a column, and that panel. */
Point key_table_lay_out_panel(KeyTable *table);
void key_table_draw_panel(const KeyTable *table, Scene *scene, Layer layer, const Palette *palette,
                          Rect panel);
