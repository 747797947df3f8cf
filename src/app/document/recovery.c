/* Writes, locks and adopts drafts. */
#include "app/document/recovery.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "report/atomic-file.h"

#define DRAFT_NAME "model.ode"
#define HEADING "# Unsaved work of "

struct Recovery {
    GThreadPool *writer; /* its one thread alone uses the rest */
    char *folder;        /* NULL while there is no draft */
    int lock;
    bool has_complained;
};

static char *drafts_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "endcover", "drafts", NULL);
}

static void let_go(Recovery *recovery)
{
    if (recovery->folder)
        close(recovery->lock);
    g_clear_pointer(&recovery->folder, g_free);
}

static bool make_folder(Recovery *recovery, GError **error)
{
    g_autofree char *drafts = drafts_folder();
    g_autofree char *folder = g_build_filename(drafts, "XXXXXX", NULL);
    bool is_made = g_mkdir_with_parents(drafts, 0700) == 0 && g_mkdtemp(folder);
    recovery->lock = is_made ? open(folder, O_RDONLY | O_CLOEXEC) : -1;
    if (recovery->lock < 0) {
        int code = errno;
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), "%s: %s", drafts,
                    g_strerror(code));
        return false;
    }
    (void)flock(recovery->lock, LOCK_EX); /* a draft is worth having even where locks fail */
    recovery->folder = g_steal_pointer(&folder);
    return true;
}

/* A crash in the middle of a write leaves a second file in the folder. */
static void remove_folder(Recovery *recovery)
{
    g_autoptr(GDir) dir = recovery->folder ? g_dir_open(recovery->folder, 0, NULL) : NULL;
    for (const char *name; dir && (name = g_dir_read_name(dir));)
        (void)unlinkat(recovery->lock, name, 0);
    if (dir)
        (void)g_rmdir(recovery->folder);
    let_go(recovery);
}

static void write_draft(gpointer data, gpointer owner)
{
    Recovery *recovery = owner;
    g_autofree char *contents = data;
    g_autoptr(GError) error = NULL;
    if (!*contents) {
        remove_folder(recovery);
    } else if (recovery->folder || make_folder(recovery, &error)) {
        g_autofree char *path = g_build_filename(recovery->folder, DRAFT_NAME, NULL);
        atomic_file_write(path, contents, strlen(contents), &error);
    }
    if (error && !recovery->has_complained)
        g_printerr("endcover: %s\n", error->message);
    recovery->has_complained = error != NULL;
}

Recovery *recovery_new(void)
{
    Recovery *recovery = g_new0(Recovery, 1);
    recovery->writer = g_thread_pool_new(write_draft, recovery, 1, FALSE, NULL);
    return recovery;
}

static bool read_draft(const char *folder, char **text, char **path)
{
    g_autofree char *name = g_build_filename(folder, DRAFT_NAME, NULL);
    g_autofree char *contents = NULL;
    char *end = g_file_get_contents(name, &contents, NULL, NULL) ? strchr(contents, '\n') : NULL;
    if (!end)
        return false;
    *end = '\0';
    const char *space = strrchr(contents, ' ');
    *path = space ? g_filename_from_uri(space + 1, NULL, NULL) : NULL;
    *text = g_utf8_make_valid(end + 1, -1);
    return true;
}

Recovery *recovery_adopt(char **text, char **path)
{
    g_autofree char *drafts = drafts_folder();
    g_autoptr(GDir) dir = g_dir_open(drafts, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *folder = g_build_filename(drafts, name, NULL);
        int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (lock < 0)
            continue;
        if (flock(lock, LOCK_EX | LOCK_NB) == 0 && read_draft(folder, text, path)) {
            Recovery *recovery = recovery_new();
            recovery->folder = g_steal_pointer(&folder);
            recovery->lock = lock;
            return recovery;
        }
        close(lock);
    }
    return NULL;
}

void recovery_keep(Recovery *recovery, const char *text, const char *path)
{
    g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : NULL;
    char *contents = text ? g_strconcat(HEADING, uri ? uri : "-", "\n", text, NULL) : g_strdup("");
    g_thread_pool_push(recovery->writer, contents, NULL);
}

void recovery_free(Recovery *recovery)
{
    g_thread_pool_free(recovery->writer, FALSE, TRUE);
    let_go(recovery);
    g_free(recovery);
}
