/* A hash table from points with d integer coordinates to words that are not 0. */
#pragma once

#include <glib.h>

/* All 0 but `d` to begin with. */
typedef struct {
    guint d;
    gsize count, capacity;
    int *keys;
    guint64 *words;
} VoxelTable;

void voxel_table_clear(VoxelTable *table);

/* 0 if the key has no word. */
guint64 voxel_table_get(const VoxelTable *table, const int *key);

/* The key's word, which the caller must leave other than 0. NULL if there is no memory for it. */
guint64 *voxel_table_open(VoxelTable *table, const int *key);
