/* Writes a hidden file, and renames it over its target. */
#include "report/atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct AtomicFile {
    char *path;   /* as given */
    char *target; /* with symbolic links followed, so that they survive */
    char *hidden; /* NULL unless that file exists */
    FILE *stream;
};

/* All that are open. A hidden file is made, renamed or removed only under the lock. */
static GMutex lock;
static GSList *open_files;

bool atomic_file_fail(const AtomicFile *file, int code, GError **error)
{
    g_autofree char *name = g_filename_display_name(file->path);
    /* EEXIST comes from check_target() alone. */
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), _("can't write “%s”: %s"), name,
                code == EEXIST ? _("it is not a regular file") : g_strerror(code));
    return false;
}

/* Renaming would replace a pipe or a write-protected file too. Returns 0 or an errno. */
static int check_target(const char *target, const struct stat *status)
{
    if (!S_ISREG(status->st_mode))
        return S_ISDIR(status->st_mode) ? EISDIR : EEXIST;
    return access(target, W_OK) == 0 ? 0 : errno;
}

/* Returns 0 or an errno. */
static int create_hidden(AtomicFile *file)
{
    struct stat old;
    bool exists = stat(file->target, &old) == 0;
    int failure = exists ? check_target(file->target, &old) : errno;
    if (failure && failure != ENOENT)
        return failure;

    g_autofree char *folder = g_path_get_dirname(file->target);
    g_autofree char *hidden = g_build_filename(folder, ".endcover-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(hidden, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    file->hidden = g_steal_pointer(&hidden);
    if (exists) /* some file systems have no modes */
        (void)fchmod(descriptor, old.st_mode & 0777);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return 0;
    failure = errno;
    close(descriptor);
    return failure;
}

AtomicFile *atomic_file_open(const char *path, GError **error)
{
    g_autoptr(AtomicFile) file = g_new0(AtomicFile, 1);
    g_autofree char *resolved = realpath(path, NULL);
    file->path = g_strdup(path);
    file->target = g_strdup(resolved ? resolved : path);
    g_mutex_lock(&lock);
    open_files = g_slist_prepend(open_files, file);
    int failure = create_hidden(file);
    g_mutex_unlock(&lock);
    if (failure) {
        atomic_file_fail(file, failure, error);
        return NULL;
    }
    return g_steal_pointer(&file);
}

void atomic_file_free(AtomicFile *file)
{
    if (file->stream)
        (void)fclose(file->stream);
    g_mutex_lock(&lock);
    open_files = g_slist_remove(open_files, file);
    if (file->hidden)
        (void)unlink(file->hidden);
    g_mutex_unlock(&lock);
    g_free(file->hidden);
    g_free(file->target);
    g_free(file->path);
    g_free(file);
}

void atomic_file_abandon_all(void)
{
    g_mutex_lock(&lock);
    for (const GSList *link = open_files; link; link = link->next) {
        const AtomicFile *file = link->data;
        if (file->hidden)
            (void)unlink(file->hidden);
    }
}

FILE *atomic_file_get_stream(const AtomicFile *file)
{
    return file->stream;
}

bool atomic_file_commit(AtomicFile *file, GError **error)
{
    if (fflush(file->stream) != 0 || fsync(fileno(file->stream)) != 0 ||
        fclose(g_steal_pointer(&file->stream)) != 0)
        return atomic_file_fail(file, errno, error);
    g_mutex_lock(&lock);
    int failure = rename(file->hidden, file->target) == 0 ? 0 : errno;
    if (!failure)
        g_clear_pointer(&file->hidden, g_free);
    g_mutex_unlock(&lock);
    return !failure || atomic_file_fail(file, failure, error);
}

bool atomic_file_write(const char *path, const void *data, gsize size, GError **error)
{
    g_autoptr(AtomicFile) file = atomic_file_open(path, error);
    if (!file)
        return false;
    if (fwrite(data, 1, size, atomic_file_get_stream(file)) != size)
        return atomic_file_fail(file, errno, error);
    return atomic_file_commit(file, error);
}
