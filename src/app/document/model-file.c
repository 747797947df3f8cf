/* A file is replaced all at once, unless that would cut its hard links or change its owner. */
#include "app/document/model-file.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "model/encoding.h"
#include "report/atomic-file.h"

/* Editors save in several steps. This long after the last, the file is taken to be whole. */
#define SETTLE_MS 150

struct ModelFile {
    char *path;
    TextFormat format;
    GBytes *known; /* NULL until it is read or written */

    GFileMonitor *monitor;
    guint timer;
    void (*touched)(gpointer owner);
    gpointer owner;
};

ModelFile *model_file_new(const char *path, const ModelFile *like)
{
    ModelFile *file = g_new0(ModelFile, 1);
    file->path = g_canonicalize_filename(path, NULL);
    if (like)
        file->format = like->format;
    return file;
}

void model_file_free(ModelFile *file)
{
    if (file->monitor) {
        g_signal_handlers_disconnect_by_data(file->monitor, file);
        g_file_monitor_cancel(file->monitor);
        g_object_unref(file->monitor);
    }
    g_clear_handle_id(&file->timer, g_source_remove);
    g_clear_pointer(&file->known, g_bytes_unref);
    g_free(file->path);
    g_free(file);
}

const char *model_file_get_path(const ModelFile *file)
{
    return file->path;
}

static void remember(ModelFile *file, GBytes *bytes)
{
    g_clear_pointer(&file->known, g_bytes_unref);
    file->known = g_bytes_ref(bytes);
}

char *model_file_read(ModelFile *file, GError **error)
{
    g_autoptr(GBytes) bytes = model_load_bytes(file->path, error);
    if (!bytes)
        return NULL;
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    TextFormat format;
    char *text = model_decode(data ? data : "", length, &format, error);
    if (text) {
        file->format = format;
        remember(file, bytes);
    }
    return text;
}

/* ---- Writing ---- */

static bool put(FILE *stream, GBytes *bytes)
{
    gsize size;
    const void *data = g_bytes_get_data(bytes, &size);
    return (size == 0 || fwrite(data, 1, size, stream) == size) && fflush(stream) == 0;
}

/* Returns 0 or an errno. */
static int overwrite(const char *path, GBytes *bytes)
{
    FILE *stream = fopen(path, "r+be");
    if (!stream)
        return errno;
    bool ok = put(stream, bytes) &&
              ftruncate(fileno(stream), (off_t)g_bytes_get_size(bytes)) == 0 &&
              fsync(fileno(stream)) == 0;
    int failure = ok ? 0 : errno;
    return fclose(stream) == 0 || failure ? failure : errno;
}

static bool write_in_place(const char *path, GBytes *bytes, const AtomicFile *copy, GError **error)
{
    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, error);
    if (!mapped)
        return false;
    g_autoptr(GBytes) old =
        g_bytes_new(g_mapped_file_get_contents(mapped), g_mapped_file_get_length(mapped));
    int failure = overwrite(path, bytes);
    if (failure)
        overwrite(path, old);
    return !failure || atomic_file_fail(copy, failure, error);
}

static bool can_take_place(int copy, const char *path)
{
    struct stat old, new;
    if (stat(path, &old) != 0 || fstat(copy, &new) != 0)
        return true;
    bool has_owner = old.st_uid == new.st_uid &&old.st_gid == new.st_gid;
    return old.st_nlink == 1 && (has_owner || fchown(copy, old.st_uid, old.st_gid) == 0);
}

/* Either way a hidden copy is made whole first, so that a crash can't lose both versions. */
static bool write_bytes(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(AtomicFile) copy = atomic_file_open(path, error);
    if (!copy)
        return false;
    FILE *stream = atomic_file_get_stream(copy);
    if (!put(stream, bytes) || fsync(fileno(stream)) != 0)
        return atomic_file_fail(copy, errno, error);
    return can_take_place(fileno(stream), path) ? atomic_file_commit(copy, error)
                                                : write_in_place(path, bytes, copy, error);
}

bool model_file_write(ModelFile *file, const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = model_encode(text, &file->format, error);
    if (!bytes || !write_bytes(file->path, bytes, error))
        return false;
    remember(file, bytes);
    return true;
}

void model_file_use_utf8(ModelFile *file)
{
    file->format = (TextFormat){.line_end = file->format.line_end};
}

/* ---- Changes by others ---- */

GBytes *model_file_find_change(const ModelFile *file)
{
    g_autoptr(GBytes) bytes =
        g_file_test(file->path, G_FILE_TEST_IS_REGULAR) ? model_load_bytes(file->path, NULL) : NULL;
    return bytes && !(file->known && g_bytes_equal(bytes, file->known)) ? g_steal_pointer(&bytes)
                                                                        : NULL;
}

static void end_settling(gpointer data)
{
    ModelFile *file = data;
    file->timer = 0;
    file->touched(file->owner);
}

static void start_settling(ModelFile *file)
{
    g_clear_handle_id(&file->timer, g_source_remove);
    file->timer = g_timeout_add_once(SETTLE_MS, end_settling, file);
}

void model_file_watch(ModelFile *file, void (*touched)(gpointer owner), gpointer owner)
{
    g_autofree char *target = realpath(file->path, NULL);
    g_autoptr(GFile) location = g_file_new_for_path(target ? target : file->path);
    file->touched = touched;
    file->owner = owner;
    file->monitor = g_file_monitor_file(location, G_FILE_MONITOR_NONE, NULL, NULL);
    if (file->monitor)
        g_signal_connect_swapped(file->monitor, "changed", G_CALLBACK(start_settling), file);
}
