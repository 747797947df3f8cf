/* No claim can be decided, so a model that makes one is refused. */
#include "model/read/claims.h"

#include <glib/gi18n.h>

#include "model/error.h"

bool claims_read(const Reader *reader)
{
    if (reader->outline->claims->len == 0)
        return true;
    const Line *line = &g_array_index(reader->outline->claims, Line, 0);
    guint condition;
    return reader_condition(reader, line->body, &condition) &&
           model_fail(reader->error, line->name,
                      _("“%s” lines are not supported; a comment starts with #"),
                      excerpt(reader->text, line->name).text);
}
