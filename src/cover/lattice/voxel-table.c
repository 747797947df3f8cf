/* Open addressing, in a table that is at most half full. */
#include "cover/lattice/voxel-table.h"

#include <stdbool.h>
#include <string.h>

#define FIRST_CAPACITY 256

void voxel_table_clear(VoxelTable *table)
{
    g_free(table->keys);
    g_free(table->words);
}

static bool has_key(const VoxelTable *table, gsize slot, const int *key)
{
    for (guint i = 0; i < table->d; i++)
        if (table->keys[slot * table->d + i] != key[i])
            return false;
    return true;
}

static gsize find_slot(const VoxelTable *table, const int *key)
{
    guint64 hash = 0;
    for (guint i = 0; i < table->d; i++)
        hash = (hash ^ hash >> 29 ^ (guint)key[i]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    gsize slot = hash >> 32 & (table->capacity - 1);
    while (table->words[slot] != 0 && !has_key(table, slot, key))
        slot = (slot + 1) & (table->capacity - 1);
    return slot;
}

guint64 voxel_table_get(const VoxelTable *table, const int *key)
{
    return table->count > 0 ? table->words[find_slot(table, key)] : 0;
}

static bool grow(VoxelTable *table)
{
    gsize d = table->d, capacity = MAX(2 * table->capacity, FIRST_CAPACITY);
    VoxelTable larger = {d, table->count, capacity, g_try_new(int, capacity *d),
                         g_try_new0(guint64, capacity)};
    if (larger.keys == NULL || larger.words == NULL) {
        voxel_table_clear(&larger);
        return false;
    }
    for (gsize old = 0; old < table->capacity; old++) {
        if (table->words[old] == 0)
            continue;
        gsize slot = find_slot(&larger, table->keys + old * d);
        memcpy(larger.keys + slot * d, table->keys + old * d, d * sizeof(int));
        larger.words[slot] = table->words[old];
    }
    voxel_table_clear(table);
    *table = larger;
    return true;
}

guint64 *voxel_table_open(VoxelTable *table, const int *key)
{
    if (2 * table->count >= table->capacity && !grow(table))
        return NULL;
    gsize slot = find_slot(table, key);
    if (table->words[slot] == 0) {
        memcpy(table->keys + slot * table->d, key, table->d * sizeof(int));
        table->count++;
    }
    return &table->words[slot];
}
