/* Lists monomials and tabulates their products. */
#include "number/polynomial/basis.h"

#include <string.h>

/* Each monomial but the constant is its parent times s_last, where `last` is its last coordinate.
 */
typedef struct {
    guint parent, last;
} Lineage;

guint basis_count(guint m, guint degree)
{
    guint count = 1;
    for (guint d = 1; d <= degree && count <= BASIS_MAX_SIZE; d++)
        count = count * (m + d) / d;
    return count;
}

static void describe(Basis *basis, guint monomial, Lineage lineage)
{
    guint8 *exponents = basis->exponents + (gsize)monomial * basis->m;
    memcpy(exponents, basis->exponents + (gsize)lineage.parent * basis->m, basis->m);
    exponents[lineage.last]++;
    basis->is_even[monomial] = true;
    for (guint j = 0; j < basis->m; j++)
        basis->is_even[monomial] &= exponents[j] % 2 == 0;
}

/* Lists the monomials, and sets raised[a·m + j] to a·s_j. */
static void enumerate(Basis *basis, Lineage *lineages, guint *raised)
{
    guint m = basis->m, count = 1;
    basis->is_even[0] = true;
    basis->starts[1] = 1;
    for (guint d = 0; d < basis->degree; d++) {
        for (guint a = basis->starts[d]; a < basis->starts[d + 1]; a++)
            for (guint j = lineages[a].last; j < m; j++) {
                lineages[count] = (Lineage){a, j};
                describe(basis, count, lineages[count]);
                raised[a * m + j] = count++;
            }
        for (guint a = basis->starts[d]; a < basis->starts[d + 1]; a++)
            for (guint j = 0; j < lineages[a].last; j++)
                raised[a * m + j] =
                    raised[raised[lineages[a].parent * m + j] * m + lineages[a].last];
        basis->starts[d + 2] = count;
    }
}

static void tabulate_products(Basis *basis, const Lineage *lineages, const guint *raised)
{
    guint length = 0;
    for (guint d = 0; d <= basis->degree; d++)
        for (guint a = basis->starts[d]; a < basis->starts[d + 1]; a++) {
            basis->rows[a] = length;
            length += basis->starts[basis->degree - d + 1];
        }
    basis->rows[basis->size] = length;

    basis->products = g_new(guint16, length);
    for (guint a = 0; a < basis->size; a++) {
        guint16 *row = basis->products + basis->rows[a];
        row[0] = a;
        for (guint b = 1; b < basis->rows[a + 1] - basis->rows[a]; b++)
            row[b] = raised[row[lineages[b].parent] * basis->m + lineages[b].last];
    }
}

static void index_table(Basis *basis)
{
    guint n_rows = basis_count_table_rows(basis);
    guint *ends = basis->entry_ends = g_new0(guint, basis->size + 1);
    for (guint a = 0; a < n_rows; a++)
        for (guint k = basis->rows[a] + a; k < basis->rows[a + 1]; k++)
            ends[basis->products[k] + 1]++;
    for (guint c = 1; c <= basis->size; c++) /* now each is where a monomial's entries begin */
        ends[c] += ends[c - 1];

    basis->entries = g_new(guint32, ends[basis->size]);
    for (guint a = 0; a < n_rows; a++) {
        guint first = basis->rows[a] + a, end = basis->rows[a + 1];
        for (guint k = first; k < end; k++)
            basis->entries[ends[basis->products[k]]++] = basis->table_size + k - first;
        basis->table_size += basis_pitch(end - first);
    }
}

Basis *basis_new(guint m, guint degree)
{
    Basis *basis = g_new0(Basis, 1);
    basis->m = m;
    basis->degree = m > 0 ? degree : 0;
    basis->size = basis_count(m, basis->degree);
    if (basis->degree > BASIS_MAX_DEGREE || basis->size > BASIS_MAX_SIZE)
        g_error("The rounding bounds do not cover degree %u in %u coordinates", degree, m);
    basis->exponents = g_new0(guint8, (gsize)basis->size * m + 1);
    basis->is_even = g_new0(bool, basis->size);
    basis->rows = g_new0(guint, basis->size + 1);

    g_autofree Lineage *lineages = g_new0(Lineage, basis->size);
    g_autofree guint *raised = g_new0(guint, (gsize)basis->size * m + 1);
    enumerate(basis, lineages, raised);
    tabulate_products(basis, lineages, raised);
    if (basis->degree >= 2)
        index_table(basis);
    return basis;
}

void basis_free(Basis *basis)
{
    g_free(basis->exponents);
    g_free(basis->is_even);
    g_free(basis->rows);
    g_free(basis->products);
    g_free(basis->entries);
    g_free(basis->entry_ends);
    g_free(basis);
}
