/* A model's text as the grammar sees it. Dialects rewrite it, and each byte remembers what was
 * typed in its place, so that errors and edits find their way back. */
#pragma once

#include "model/syntax/line.h"

typedef struct {
    const char *typed;
    GString *text;
    GArray *origins; /* a Span of `typed` for each byte of `text`; NULL while the two are alike */

    GArray *lines; /* NULL until they are asked for */

    /* What the dialects found. Spans are in `typed`. */
    bool is_xppaut;   /* it has a line that only XPPAUT's files have */
    char *time_name;  /* the x of dy/dx; NULL if no derivative names one */
    GArray *repeated; /* the Span of each array's lines */
    GError *error;    /* the first fault; rewriting goes on, so that the text can be edited */

    /* The rewriting in progress. */
    GString *next_text;
    GArray *next_origins;
    guint done; /* `text` is dealt with up to here */
} Source;

/* `typed` must outlive the source. */
Source *source_new(const char *typed);
void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* ---- Rewriting. Spans are in `text`, which changes only at source_commit(). ---- */

/* Each replacement comes after the last one. */
void source_replace(Source *source, Span span, const char *replacement);

/* Adds a copy of any stretch right after the last replacement. */
void source_repeat(Source *source, Span span);

/* Adds new text there, which stands for `span`. */
void source_insert(Source *source, Span span, const char *text);

void source_commit(Source *source);

void source_fail(Source *source, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The lines of `text` but for comments, options and those that are not read. The list ends with a
 * LINE_DONE, and lasts until the text changes. */
const Line *source_list_lines(Source *source);

#define FOR_EACH_LINE(line, source)                                                                \
    for (const Line *(line) = source_list_lines(source); (line)->kind != LINE_DONE; (line)++)

/* ---- The way back ---- */

/* What was typed for a stretch of `text`. */
Span source_find_typed(const Source *source, Span span);

/* Whether the line end at this offset was typed as one. If so, `typed` is its offset there. */
bool source_find_line_end(const Source *source, guint offset, guint *typed);

/* Whether an array repeats what was typed for the stretch. */
bool source_is_repeated(const Source *source, Span span);

/* Whether what was typed for the stretch stands for nothing else. */
bool source_is_separate(const Source *source, Span span);
