/* A complex Schur form by shifted QR steps, and then Sylvester's equations entry by entry. */
#include "number/matrix/eigenbasis.h"

#include <complex.h>
#include <float.h>
#include <math.h>

/* An eigenvalue takes two or three steps. Every so many, a shift off the usual breaks a cycle. */
#define MAX_STEPS 60
#define STEPS_PER_ODD_SHIFT 10

/* Eigenvalues stay coupled if they differ by less than the first, or by that share of their size.
 */
#define NEAR 0.5
#define NEAR_SHARE 0.1

/* An imaginary part of this share of a vector's length is noise, and a real vector costs less. */
#define NOISE 1e-14

Eigenbasis *eigenbasis_new(guint n)
{
    Eigenbasis *self = g_new(Eigenbasis, 1);
    gsize square = (gsize)n * n;
    *self = (Eigenbasis){n, g_new0(Complex, n), g_new0(Complex, square), g_new0(Complex, square)};
    return self;
}

void eigenbasis_free(Eigenbasis *self)
{
    g_free(self->values);
    g_free(self->columns);
    g_free(self->rows);
    g_free(self);
}

static double size_of(Complex z)
{
    return fabs(creal(z)) + fabs(cimag(z));
}

/* The matrix is Q·T·Q*, with Q unitary. */
typedef struct {
    gsize n;
    Complex *t, *q;
} Schur;

static void turn(Complex *x, Complex *y, Complex c, Complex s)
{
    Complex turned = c * *x + s * *y;
    *y = conj(c) * *y - conj(s) * *x;
    *x = turned;
}

/* The rotation of coordinates i and j that takes (x, y) to the axis i. */
static void rotate_schur(const Schur *schur, gsize i, gsize j, Complex x, Complex y)
{
    gsize n = schur->n;
    if (y == 0)
        return;
    double length = hypot(cabs(x), cabs(y));
    Complex c = x / length, s = y / length;
    for (gsize k = 0; k < n; k++)
        turn(&schur->t[i * n + k], &schur->t[j * n + k], conj(c), conj(s));
    for (gsize k = 0; k < n; k++) {
        turn(&schur->t[k * n + i], &schur->t[k * n + j], c, s);
        turn(&schur->q[k * n + i], &schur->q[k * n + j], c, s);
    }
}

/* Clears the entry in that row and column against the one above it. */
static void clear_entry(const Schur *schur, gsize row, gsize column)
{
    Complex *entry = &schur->t[row * schur->n + column];
    rotate_schur(schur, row - 1, row, *(entry - schur->n), *entry);
    *entry = 0;
}

/* Wilkinson's: the eigenvalue of the last 2·2 block that is nearer to its corner. */
static Complex find_shift(const Schur *schur, gsize last)
{
    const Complex *d = &schur->t[last * schur->n + last], *b = d - schur->n;
    Complex half = (b[-1] - *d) / 2, product = *b * d[-1], root = csqrt(half * half + product);
    Complex larger = size_of(half + root) > size_of(half - root) ? half + root : half - root;
    return larger != 0 ? *d - product / larger : *d;
}

/* Where the block that ends at `last` begins, once negligible entries are 0. */
static gsize find_block(const Schur *schur, gsize last)
{
    gsize n = schur->n, first = last;
    for (; first > 0; first--) {
        Complex *d = &schur->t[first * n + first];
        if (size_of(d[-1]) <= DBL_EPSILON * (1 + size_of(*d) + size_of(*(d - n - 1)))) {
            d[-1] = 0;
            break;
        }
    }
    return first;
}

static bool triangularise(const Schur *schur)
{
    gsize n = schur->n;
    for (gsize column = 0; column + 2 < n; column++)
        for (gsize row = n - 1; row > column + 1; row--)
            clear_entry(schur, row, column);
    for (gsize last = n - 1; last > 0; last--)
        for (gsize first, step = 1; (first = find_block(schur, last)) < last; step++) {
            if (step > MAX_STEPS)
                return false;
            Complex shift = find_shift(schur, last);
            if (step % STEPS_PER_ODD_SHIFT == 0)
                shift += size_of(schur->t[last * n + last - 1]) * (1 + I);
            rotate_schur(schur, first, first + 1, schur->t[first * n + first] - shift,
                         schur->t[(first + 1) * n + first]);
            for (gsize row = first + 2; row <= last; row++)
                clear_entry(schur, row, row - 2);
        }
    return true;
}

/* Finds a unit triangular X with T·X = X·B, where B couples only eigenvalues that are near. */
static void decouple(gsize n, const Complex *t, Complex *x)
{
    g_autofree Complex *b = g_new0(Complex, n);
    for (gsize j = 0; j < n; j++) {
        x[j * n + j] = 1;
        for (gsize i = j; i-- > 0;) {
            Complex rest = t[i * n + j], gap = t[j * n + j] - t[i * n + i];
            for (gsize k = i + 1; k < j; k++)
                rest += t[i * n + k] * x[k * n + j] - x[i * n + k] * b[k];
            bool is_near = size_of(gap) < NEAR + NEAR_SHARE * size_of(t[j * n + j]);
            b[i] = is_near ? rest : 0;
            x[i * n + j] = is_near ? 0 : rest / gap;
        }
    }
}

/* V = Q·X, and V⁻¹ = X⁻¹·Q* by back substitution. */
static void combine(Eigenbasis *self, const Complex *q, const Complex *x)
{
    gsize n = self->n;
    for (gsize i = 0; i < n; i++)
        for (gsize j = n; j-- > 0;) {
            Complex column = 0, row = conj(q[i * n + j]);
            for (gsize k = 0; k <= j; k++)
                column += q[i * n + k] * x[k * n + j];
            for (gsize k = j + 1; k < n; k++)
                row -= x[j * n + k] * self->rows[k * n + i];
            self->columns[i * n + j] = column;
            self->rows[j * n + i] = row;
        }
}

static void drop_noise(Complex *vector, gsize n, gsize stride)
{
    double length = 0;
    for (gsize i = 0; i < n; i++)
        length += size_of(vector[i * stride]);
    for (gsize i = 0; i < n; i++)
        if (fabs(cimag(vector[i * stride])) < NOISE * length)
            vector[i * stride] = creal(vector[i * stride]);
}

/* Makes the largest entry of column j about 1, so that the column is real if it can be. */
static void normalise(Eigenbasis *self, gsize j)
{
    gsize n = self->n;
    Complex largest = 0;
    for (gsize i = 0; i < n; i++)
        if (size_of(self->columns[i * n + j]) > size_of(largest))
            largest = self->columns[i * n + j];
    for (gsize i = 0; i < n; i++) {
        self->columns[i * n + j] /= largest;
        self->rows[j * n + i] *= largest;
    }
    drop_noise(self->columns + j, n, n);
    drop_noise(self->rows + j * n, n, 1);
}

bool eigenbasis_find(Eigenbasis *self, const double *matrix)
{
    gsize n = self->n;
    g_autofree Complex *t = g_new0(Complex, 3 * n * n);
    Complex *q = t + n * n, *x = q + n * n;
    for (gsize k = 0; k < n * n; k++) {
        t[k] = matrix[k];
        q[k] = k / n == k % n;
    }
    if (!triangularise(&(Schur){n, t, q}))
        return false;
    decouple(n, t, x);
    combine(self, q, x);
    for (gsize j = 0; j < n; j++) {
        self->values[j] = t[j * n + j];
        normalise(self, j);
    }
    return true;
}
