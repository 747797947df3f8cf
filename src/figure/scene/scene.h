/* A drawing in page coordinates: what Cairo paints and the SVG writer writes, mark for mark. */
#pragma once

#include "figure/scene/geometry.h"
#include "figure/scene/layer.h"

typedef struct {
    guint32 rgb;  /* 0xRRGGBB */
    double alpha; /* 0: nothing is drawn */
} Color;

typedef struct {
    Color fill, stroke;
    double width; /* of the stroke */
} Style;

#define FONT_FAMILY "Cantarell, DejaVu Sans, sans-serif"

typedef struct {
    double size;
    bool bold, italic;
} Font;

bool font_equal(Font a, Font b);

typedef enum {
    ALIGN_START,
    ALIGN_MIDDLE,
    ALIGN_END,
} Align;

typedef struct {
    const char *string;
    Point at; /* on the baseline */
    Font font;
    Align align;
    bool upward; /* turned by a right angle */
} Text;

typedef struct {
    Point point;
    bool starts_line;
} Vertex;

typedef enum {
    MARK_RECTS, /* their union is filled, and each is outlined */
    MARK_LINES, /* if the style has a fill, they bound an area by the non-zero rule */
    MARK_TEXT,
} MarkKind;

typedef struct {
    MarkKind kind;
    Style style;
    GArray *items; /* of Rect, or of Vertex */
    Text text;
} Mark;

typedef struct Scene {
    double width, height;
    Rect frame;                 /* the plotted layers are clipped to it */
    GPtrArray *marks[N_LAYERS]; /* of Mark */
    struct Scene *next_pane;    /* another plot on the same page, which it owns; or NULL */
} Scene;

Scene *scene_new(double width, double height, Rect frame);
void scene_free(Scene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* Whether both would be painted alike. It sees the first pane only. */
bool scene_equal(const Scene *a, const Scene *b);

/* A rectangle outside which nothing is painted of a mark that is no text. */
Rect mark_extent(const Mark *mark);

/* Moves all the marks of `from` to the top of one layer. */
void scene_absorb(Scene *scene, Layer layer, Scene *from);

/* Multiplies the width of every stroke, in all panes. */
void scene_scale_strokes(Scene *scene, double factor);

/* Each adds a mark on top of a layer. The scene owns it, and copies the text. */
Mark *scene_add_rects(Scene *scene, Layer layer, Style style);
Mark *scene_add_lines(Scene *scene, Layer layer, Style style);
void scene_add_text(Scene *scene, Layer layer, Color color, Text text);

void mark_add_rect(Mark *mark, Rect rect);
void mark_move_to(Mark *mark, Point point);
void mark_line_to(Mark *mark, Point point);
void mark_add_segment(Mark *mark, Point from, Point to);

void mark_add_ellipse(Mark *mark, Point centre, Point radii);
void mark_add_polygon(Mark *mark, const Point *corners, guint count);

/* An arrow with its middle at `centre` and its tip at `centre + reach`. */
void mark_add_arrow(Mark *mark, Point centre, Point reach);
