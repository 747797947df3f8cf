#include "report/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct Draft {
    char *path;   /* as given */
    char *target; /* with symbolic links followed, so that they survive */
    char *hidden; /* NULL unless that file exists */
    FILE *stream;
};

/* Every open draft. A hidden file is made, renamed or removed only under the lock. */
static GMutex lock;
static GSList *drafts;

bool draft_fail(const Draft *draft, int code, GError **error)
{
    g_autofree char *name = g_filename_display_name(draft->path);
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
static int create_hidden(Draft *draft)
{
    struct stat old;
    bool exists = stat(draft->target, &old) == 0;
    int failure = exists ? check_target(draft->target, &old) : errno;
    if (failure && failure != ENOENT)
        return failure;

    g_autofree char *folder = g_path_get_dirname(draft->target);
    g_autofree char *hidden = g_build_filename(folder, ".endcover-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(hidden, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    draft->hidden = g_steal_pointer(&hidden);
    if (exists) /* some file systems have no modes */
        (void)fchmod(descriptor, old.st_mode & 0777);
    draft->stream = fdopen(descriptor, "w");
    if (draft->stream)
        return 0;
    failure = errno;
    close(descriptor);
    return failure;
}

Draft *draft_open(const char *path, GError **error)
{
    g_autoptr(Draft) draft = g_new0(Draft, 1);
    g_autofree char *resolved = realpath(path, NULL);
    draft->path = g_strdup(path);
    draft->target = g_strdup(resolved ? resolved : path);
    g_mutex_lock(&lock);
    drafts = g_slist_prepend(drafts, draft);
    int failure = create_hidden(draft);
    g_mutex_unlock(&lock);
    if (failure) {
        draft_fail(draft, failure, error);
        return NULL;
    }
    return g_steal_pointer(&draft);
}

void draft_free(Draft *draft)
{
    if (draft->stream)
        (void)fclose(draft->stream);
    g_mutex_lock(&lock);
    drafts = g_slist_remove(drafts, draft);
    if (draft->hidden)
        (void)unlink(draft->hidden);
    g_mutex_unlock(&lock);
    g_free(draft->hidden);
    g_free(draft->target);
    g_free(draft->path);
    g_free(draft);
}

void draft_abandon_all(void)
{
    g_mutex_lock(&lock);
    for (const GSList *link = drafts; link; link = link->next) {
        const Draft *draft = link->data;
        if (draft->hidden)
            (void)unlink(draft->hidden);
    }
}

FILE *draft_get_stream(const Draft *draft)
{
    return draft->stream;
}

bool draft_commit(Draft *draft, GError **error)
{
    if (fflush(draft->stream) != 0 || fsync(fileno(draft->stream)) != 0 ||
        fclose(g_steal_pointer(&draft->stream)) != 0)
        return draft_fail(draft, errno, error);
    g_mutex_lock(&lock);
    int failure = rename(draft->hidden, draft->target) == 0 ? 0 : errno;
    if (!failure)
        g_clear_pointer(&draft->hidden, g_free);
    g_mutex_unlock(&lock);
    return !failure || draft_fail(draft, failure, error);
}
