#include "figure/file.h"

#include <errno.h>

#include "report/draft.h"

bool file_write(const char *path, const void *data, gsize size, GError **error)
{
    g_autoptr(Draft) draft = draft_open(path, error);
    if (!draft)
        return false;
    if (fwrite(data, 1, size, draft_get_stream(draft)) != size)
        return draft_fail(draft, errno, error);
    return draft_commit(draft, error);
}
