/* Frees, names and combines findings. */
#include "cover/finding.h"

void counterexample_clear(Counterexample *example)
{
    g_strfreev(example->initial);
    g_free(example->start);
    g_free(example->time_text);
    *example = (Counterexample){0};
}

void finding_clear(Finding *finding)
{
    counterexample_clear(&finding->counterexample);
    g_clear_pointer(&finding->reason, g_free);
}

const char *claim_verdict_name(ClaimVerdict verdict)
{
    static const char *const names[] = {
        [CLAIM_UNDECIDED] = "undecided", [CLAIM_HOLDS] = "holds", [CLAIM_FAILS] = "fails"};
    return names[verdict];
}

ClaimVerdict findings_combine(const Finding *findings, guint count)
{
    ClaimVerdict verdict = CLAIM_HOLDS;
    for (guint i = 0; i < count && verdict != CLAIM_FAILS; i++)
        if (findings[i].verdict != CLAIM_HOLDS)
            verdict = findings[i].verdict;
    return verdict;
}
