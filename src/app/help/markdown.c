/* Turns MD4C's events into blocks, and searches them. */
#include "app/help/markdown.h"

#include <md4c.h>
#include <string.h>

typedef struct {
    GArray *blocks;
    LinkFilter can_follow;
    GString *markup, *words; /* of the cell and the block so far */
    GPtrArray *cells;
    bool is_in_table, is_in_header, is_in_picture;
    guint item_number; /* of the next item of a numbered list; otherwise 0 */
} Reader;

static void block_clear(gpointer data)
{
    Block *block = data;
    g_ptr_array_unref(block->cells);
    g_free(block->words);
}

/* In a table a bar is escaped even within code. */
static void end_cell(Reader *reader)
{
    if (reader->is_in_table)
        g_string_replace(reader->markup, "\\|", "|", 0);
    g_ptr_array_add(reader->cells, g_strchomp(g_strdup(reader->markup->str)));
    g_string_truncate(reader->markup, 0);
    g_string_append_c(reader->words, ' ');
}

static void end_block(Reader *reader, BlockKind kind)
{
    if (reader->markup->len > 0)
        end_cell(reader);
    if (reader->cells->len == 0)
        return;
    Block block = {kind, reader->cells, g_utf8_casefold(reader->words->str, -1)};
    g_array_append_val(reader->blocks, block);
    reader->cells = g_ptr_array_new_with_free_func(g_free);
    g_string_truncate(reader->words, 0);
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *reader = data;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        end_block(reader, BLOCK_TEXT);
        reader->item_number = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    } else if (type == MD_BLOCK_LI && reader->item_number > 0) {
        g_string_append_printf(reader->markup, "%u. ", reader->item_number++);
    } else if (type == MD_BLOCK_LI) {
        g_string_append(reader->markup, "• ");
    } else if (type == MD_BLOCK_THEAD || type == MD_BLOCK_TBODY) {
        reader->is_in_header = type == MD_BLOCK_THEAD;
        reader->is_in_table = true;
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *reader = data;
    reader->is_in_table &= type != MD_BLOCK_TABLE;
    if (type == MD_BLOCK_TH || type == MD_BLOCK_TD)
        end_cell(reader);
    else if (type == MD_BLOCK_TR)
        end_block(reader, reader->is_in_header ? BLOCK_HEADER_ROW : BLOCK_ROW);
    else if (type == MD_BLOCK_H)
        end_block(reader, ((MD_BLOCK_H_DETAIL *)detail)->level == 1 ? BLOCK_TITLE : BLOCK_HEADING);
    else
        end_block(reader, type == MD_BLOCK_CODE ? BLOCK_CODE : BLOCK_TEXT);
    return 0;
}

static void mark_link(Reader *reader, const MD_SPAN_A_DETAIL *link, bool opens)
{
    g_autofree char *target = g_strndup(link->href.text, link->href.size);
    g_autofree char *tag = g_markup_printf_escaped("<a href=\"%s\">", target);
    if (reader->can_follow(target))
        g_string_append(reader->markup, opens ? tag : "</a>");
}

static int mark_span(Reader *reader, MD_SPANTYPE type, const void *detail, bool opens)
{
    const char *tag = type == MD_SPAN_EM ? "i" : type == MD_SPAN_STRONG ? "b" : "tt";
    if (type == MD_SPAN_IMG)
        reader->is_in_picture = opens;
    else if (type == MD_SPAN_A)
        mark_link(reader, detail, opens);
    else
        g_string_append_printf(reader->markup, opens ? "<%s>" : "</%s>", tag);
    return 0;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    return mark_span(data, type, detail, true);
}

static int leave_span(MD_SPANTYPE type, void *detail, void *data)
{
    return mark_span(data, type, detail, false);
}

static int take_text(MD_TEXTTYPE type, const char *text, MD_SIZE size, void *data)
{
    Reader *reader = data;
    g_autofree char *plain = type == MD_TEXT_SOFTBR ? g_strdup(" ") : g_strndup(text, size);
    g_autofree char *escaped = g_markup_escape_text(plain, -1);
    if (!reader->is_in_picture) {
        g_string_append(reader->markup, escaped);
        g_string_append(reader->words, plain);
    }
    return 0;
}

GArray *markdown_read(const char *text, LinkFilter can_follow)
{
    static const MD_PARSER parser = {.flags = MD_FLAG_TABLES | MD_FLAG_NOHTML,
                                     enter_block,
                                     leave_block,
                                     enter_span,
                                     leave_span,
                                     take_text};
    g_autoptr(GString) markup = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    Reader reader = {g_array_new(FALSE, FALSE, sizeof(Block)), can_follow, markup, words,
                     .cells = g_ptr_array_new_with_free_func(g_free)};
    g_array_set_clear_func(reader.blocks, block_clear);
    md_parse(text, strlen(text), &parser, &reader);
    g_ptr_array_unref(reader.cells);
    return reader.blocks;
}

static bool holds_all(const Block *block, char *const *words)
{
    for (; *words; words++)
        if (!strstr(block->words, *words))
            return false;
    return true;
}

GPtrArray *markdown_search(const GArray *blocks, const char *query)
{
    g_autofree char *folded = g_utf8_casefold(query, -1);
    g_auto(GStrv) words = g_strsplit(folded, " ", -1);
    GPtrArray *found = g_ptr_array_new();
    Block *above[BLOCK_ROW] = {0}; /* of each kind, the latest if it is not yet among the found */
    bool heading_matches = false;
    for (guint i = 0; i < blocks->len; i++) {
        Block *block = &g_array_index(blocks, Block, i);
        if (block->kind != BLOCK_ROW)
            above[BLOCK_HEADER_ROW] = NULL;
        if (block->kind == BLOCK_TITLE || block->kind == BLOCK_HEADING)
            heading_matches = holds_all(block, words);
        if (block->kind == BLOCK_TITLE || block->kind == BLOCK_HEADING ||
            block->kind == BLOCK_HEADER_ROW) {
            above[block->kind] = block;
        } else if (heading_matches || holds_all(block, words)) {
            for (gsize kind = 0; kind < G_N_ELEMENTS(above); kind++)
                if (above[kind])
                    g_ptr_array_add(found, g_steal_pointer(&above[kind]));
            g_ptr_array_add(found, block);
        }
    }
    return found;
}
