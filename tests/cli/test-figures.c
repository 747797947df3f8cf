/* The options for figures, and opening a figure as a model. */
#include <string.h>

#include "program.h"

#define ROTATION "x' = w y\ny' = -w x\nw = 1\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ eps=0.3\n"

static void succeed(const char *input, const char *const *arguments)
{
    outcome_free(run(0, input, arguments));
}

static void assert_png_size(const char *path, guint width, guint height)
{
    g_autofree char *png = read_file(path);
    guint32 sides[2];
    memcpy(sides, png + 16, sizeof sides);
    g_assert_cmpuint(GUINT32_FROM_BE(sides[0]), ==, width);
    g_assert_cmpuint(GUINT32_FROM_BE(sides[1]), ==, height);
}

/* From the first `start` in a file to the next `end`. */
static char *read_part(const char *path, const char *start, const char *end)
{
    g_autofree char *text = read_file(path);
    assert_contains(text, start);
    const char *first = strstr(text, start);
    return g_strndup(first, strstr(first, end) - first);
}

static void assert_same_part(const char *a, const char *b, const char *start, const char *end)
{
    g_autofree char *first = read_part(a, start, end);
    g_autofree char *second = read_part(b, start, end);
    g_assert_cmpstr(first, ==, second);
}

static void test_sizes(void)
{
    succeed(ROTATION, ARGS("-", "-o", "usual.png"));
    assert_png_size("usual.png", 1600, 1280);
    succeed(ROTATION, ARGS("-", "--size=401x303", "-o", "pixels.png"));
    assert_png_size("pixels.png", 401, 303);
    succeed(ROTATION, ARGS("-", "--size=127x101.6mm", "--dpi=100", "-o", "a.png", "-o", "a.svg"));
    assert_png_size("a.png", 500, 400);
    g_autofree char *svg = read_file("a.svg");
    assert_contains(svg, "width=\"127mm\" height=\"101.6mm\" viewBox=\"0 0 480 384\"");
}

static void test_contents(void)
{
    succeed(ROTATION, ARGS("-", "--axes=y,x", "--view=-1,2,0,3", "--show=cells,nullclines",
                           "--hide=field", "--inset=1,1,4", "--legend=off", "--guarantee=off",
                           "--equations=on", "--set=w=0.5^2", "-o", "a.svg"));
    g_autofree char *svg = read_file("a.svg");
    assert_contains(svg, "xp=\"y\" yp=\"x\" xlo=\"-1\" xhi=\"2\" ylo=\"0\" yhi=\"3\"");
    assert_contains(svg, "id=\"cells\"");
    assert_contains(svg, "id=\"nullclines\"");
    assert_contains(svg, "id=\"inset\"");
    g_assert_null(strstr(svg, "id=\"field\""));
    g_assert_null(strstr(svg, "id=\"legend\""));
    g_autofree char *caption = read_part("a.svg", "id=\"caption\"", "</g>");
    assert_contains(caption, "w\u00a0=\u00a00.5²");
    g_assert_null(strstr(caption, "Certified"));
}

static void test_round_trip(void)
{
    succeed(ROTATION, ARGS("-", "--time=pi/2,-0.5", "--eps=0.4", "--set=w=1/2", "--init=y=[0, 0.5]",
                           "--algorithm=end", "--method=lohner", "--size=120x100mm", "--hide=field",
                           "--equations=on", "-o", "a.svg", "-o", "a.csv"));
    succeed(NULL, ARGS("a.svg", "-o", "b.svg", "-o", "b.csv"));
    g_autofree char *first = read_file("a.csv");
    g_autofree char *second = read_file("b.csv");
    g_assert_cmpstr(first, ==, second);
    assert_same_part("a.svg", "b.svg", "</endcover:model>", "</svg>");

    succeed(NULL, ARGS("a.svg", "--set=w=0", "--time=1", "--method=polynomial", "-o", "c.csv"));
    succeed(ROTATION, ARGS("-", "--set=w=0", "--eps=0.4", "--init=y=[0, 0.5]", "--algorithm=end",
                           "-o", "d.csv"));
    g_autofree char *changed = read_file("c.csv");
    g_autofree char *direct = read_file("d.csv");
    g_assert_cmpstr(changed, ==, direct);
}

static void test_page_round_trip(void)
{
    succeed(ROTATION, ARGS("-", "--size=180x80mm", "--compare=single", "--time-plots=on",
                           "--legend=below", "--type-size=8pt", "--line-width=0.4",
                           "--x-label=x in µm", "--y-label=<v>", "--inset=1,1,2", "-o", "a.svg"));
    succeed(NULL, ARGS("a.svg", "-o", "b.svg"));
    assert_same_part("a.svg", "b.svg", "</endcover:model>", "</svg>");
    g_autofree char *svg = read_file("b.svg");
    assert_contains(svg, ">x in µm<");
    assert_contains(svg, ">Single box · polynomial<");
    assert_contains(svg, "id=\"boxes-3\"");

    succeed(NULL, ARGS("a.svg", "--compare=none", "--time-plots=off", "-o", "c.svg"));
    g_autofree char *plain = read_file("c.svg");
    g_assert_null(strstr(plain, "id=\"boxes-2\""));
}

static void test_foreign_svg(void)
{
    write_file("other.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\"/>");
    g_autoptr(Outcome) foreign = run(2, NULL, ARGS("other.svg"));
    assert_contains(foreign->err, "holds no model");
    g_autoptr(Outcome) missing = run(1, NULL, ARGS("missing.svg"));
    assert_contains(missing->err, "missing.svg");
}

static void test_frames(void)
{
    succeed(ROTATION, ARGS("-", "--time=-1", "--frames=3", "-o", "a.svg"));
    g_assert_cmpuint(count_files(), ==, 3);
    assert_same_part("a-000.svg", "a-002.svg", "<endcover:view", "/>");
    g_autofree char *last = read_file("a-002.svg");
    assert_contains(last, "slice time=\"-1\"");
    g_autoptr(Outcome) middle = run(0, NULL, ARGS("a-001.svg"));
    assert_contains(middle->out, "t = -0.5:");
}

static void test_start_time(void)
{
    g_autoptr(GSubprocessLauncher) launcher = launcher_new();
    g_autoptr(GSubprocess) process = start(launcher, ARGS("-", "--time=1,2", "-o", "a.svg"));
    g_autoptr(Outcome) warned = finish(process, "x' = -x\nx(0) = [1, 2]\n@ t0=5");
    g_assert_cmpint(warned->status, ==, 0);
    g_autofree char *svg = read_file("a.svg");
    assert_contains(svg, "At t = 5 + 1, 5 + 2 ");
    assert_contains(svg, ">t = 5 + 2<");
    assert_contains(svg, ">t − 5<");
}

static void test_text_stays_text(void)
{
    const char *model = "# =1+2,\"a\" <b> & \\\nx' = -x # =\"c\"\n";
    g_autoptr(Outcome) json =
        run(0, model, ARGS("-", "--format=json", "-o", "a.csv", "-o", "a.svg"));
    g_autoptr(JsonObject) result = parse_object(json->out);
    g_assert_cmpstr(json_object_get_string_member(result, "status"), ==, "certified");
    g_autofree char *csv = read_file("a.csv");
    g_assert_null(strpbrk(csv, "=\"<&@"));
    g_autofree char *svg = read_file("a.svg");
    assert_contains(svg, "<title>=1+2,&quot;a&quot; &lt;b&gt; &amp;");

    /* No cell of a CSV can start a formula, since no name can. */
    g_autoptr(Outcome) formula = run(2, "=x' = 1\n", ARGS("-", "--format=csv"));
    g_assert_cmpstr(formula->out, ==, "");
}

static void test_bad_values(void)
{
    static const char *const cases[][3] = {
        {"--size=800", "--legend=on", "800x640"},
        {"--size=10x10", "--legend=on", "from 100 to 10000"},
        {"--size=800x600", "--dpi=300", "no effect"},
        {"--size=2000x100mm", "--dpi=600", "at most 10000"},
        {"--axes=x,q", "--legend=on", "t, x, y"},
        {"--axes=x,x", "--legend=on", "different"},
        {"--view=1,0,0,1", "--legend=on", "low and high"},
        {"--show=axes", "--legend=on", "stage_ends"},
        {"--show=field", "--hide=field", "both name"},
        {"--inset=1,1,0", "--legend=on", "zoom"},
        {"--inset-at=0,0", "--legend=on", "needs --inset"},
        {"--frames=1", "--legend=on", "from 2"},
        {"--color-by=mood", "--legend=on", "depth"},
        {"--equations=yes", "--legend=on", "on, off"},
        {"--legend=middle", "--dpi=90", "top-left"},
        {"--type-size=2", "--legend=on", "from 4 to 72 points"},
        {"--line-width=thin", "--legend=on", "from 0.1 to 6 points"},
        {"--x-label=\xff", "--legend=on", "UTF-8"},
        {"--compare=euler", "--legend=on", "lohner"},
        {"--equal-scales=1", "--legend=on", "on, off"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Outcome) outcome =
            run(2, NULL, ARGS("quadratic", cases[i][0], cases[i][1], "-o", "a.png"));
        assert_contains(outcome->err, cases[i][2]);
    }
    g_autoptr(Outcome) idle = run(2, NULL, ARGS("quadratic", "--frames=3"));
    assert_contains(idle->err, "--frames needs -o");
    g_assert_cmpuint(count_files(), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/figures/sizes", test_sizes);
    add_test("/figures/contents", test_contents);
    add_test("/figures/round-trip", test_round_trip);
    add_test("/figures/page-round-trip", test_page_round_trip);
    add_test("/figures/foreign-svg", test_foreign_svg);
    add_test("/figures/frames", test_frames);
    add_test("/figures/start-time", test_start_time);
    add_test("/figures/text-stays-text", test_text_stays_text);
    add_test("/figures/bad-values", test_bad_values);
    return g_test_run();
}
