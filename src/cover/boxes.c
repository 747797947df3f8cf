/* Frees boxes and slices. */
#include "cover/boxes.h"

void boxes_clear(Boxes *boxes)
{
    g_free(boxes->ranges);
    g_free(boxes->precise);
    *boxes = (Boxes){0};
}

void slice_clear(Slice *slice)
{
    g_free(slice->time_text);
    g_free(slice->from_text);
    g_free(slice->hull);
    g_free(slice->precise_hull);
    boxes_clear(&slice->boxes);
    boxes_clear(&slice->filler);
    boxes_clear(&slice->holes);
    g_free(slice->cell_starts);
}
