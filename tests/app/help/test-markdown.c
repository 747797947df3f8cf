/* Reading and searching the manual's pages. */
#include "app/help/markdown.h"

#define PAGE                                                                                       \
    "# Page\n\nSee [this](near.md), [that](far.md) & `a<b`.\n\n![Picture](p.png)\n\n"              \
    "## Signs\n\n| Sign | Name |\n|---|---|\n| `\\|` | Bar |\n| Θ | Greek letter |\n\n"           \
    "## Lists\n\n1. first\n   item\n2. second letter\n\n```\ncode\n```\n"

static bool is_near(const char *target)
{
    return g_str_equal(target, "near.md");
}

static void assert_finds(const char *query, const char *expected)
{
    g_autoptr(GArray) blocks = markdown_read(PAGE, is_near);
    g_autoptr(GPtrArray) found = markdown_search(blocks, query);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < found->len; i++) {
        const GPtrArray *cells = ((const Block *)found->pdata[i])->cells;
        for (guint cell = 0; cell < cells->len; cell++)
            g_string_append_printf(text, "%s%s", (char *)cells->pdata[cell],
                                   cell + 1 < cells->len ? "|" : ";");
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_reading(void)
{
    assert_finds(
        "", "Page;See <a href=\"near.md\">this</a>, that &amp; <tt>a&lt;b</tt>.;Signs;Sign|Name;"
            "<tt>|</tt>|Bar;Θ|Greek letter;Lists;1. first item;2. second letter;code;");
}

static void test_searching(void)
{
    assert_finds("LETTER θ", "Page;Signs;Sign|Name;Θ|Greek letter;");
    assert_finds("letter", "Page;Signs;Sign|Name;Θ|Greek letter;Lists;2. second letter;");
    assert_finds("lists", "Page;Lists;1. first item;2. second letter;code;");
    assert_finds("picture", "");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/markdown/reading", test_reading);
    g_test_add_func("/markdown/searching", test_searching);
    return g_test_run();
}
