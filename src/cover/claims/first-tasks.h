/* The tasks that a search begins with. A claim that holds on all of them holds on B₀. */
#pragma once

#include "cover/claims/task.h"

void first_tasks_add(GQueue *tasks, const Checker *checker, const Inquiry *inquiries, guint count)
    PER_PRECISION(first_tasks_add);
