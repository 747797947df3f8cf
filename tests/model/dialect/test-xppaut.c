/* XPPAUT's format: what is read, what is refused by name, and what gives a warning. */
#include <string.h>

#include "support.h"

/* Each pair means the same, and neither gives a warning. */
static const char *const alike[][2] = {
    {"par a=1, b=-2.5e-1 c=+3\nx'=a+b*x+c*t", "x'=1+(-0.25)x+3t"},
    {"P a = 1,\nparams b,c\nNUM d=2\nn k=3\nx'=a+b*x+c*t+d*k", "x'=1+0x+0t+6"},
    {"init X=1 y=-2\ni z\nx'=y\ny'=z\nz'=x", "x'=y\ny'=z\nz'=x\nx(0)=1\ny(0)=-2"},
    {"init x=[1, 2], x'=0 ± 1\npar a=1 +- 1 b=2\nx''=a*b",
     "x''=a*2\na=[0,2]\nx(0)=[1,2]\nx'(0)=[-1,1]"},
    {"par a=[1,2]\n!b=2*a\nx'=b", "a=[1,2]\nx'=2a"},
    {"x'=1+\\\n x* \\ \r\n t \\\r-2\ny'=x", "x'=1+x*t-2\ny'=x"},
    {"x'=1 # \\\ny'=2\n% \\\nz'=3\n\" {a=1} \\\nw'=4", "x'=1\ny'=2\nz'=3\nw'=4"},
    {"x'=1\naux K.E=heav(x)\nb x-x'\nbndry -x\nset s {x=2,\\\n total=5}\nonly x", "x'=1"},
    {"x'=1\nd\nwiener w\n#include <math.h>\n{", "x'=1"},
    {"x'=1\nangle(u,v)=atan2(u,v)\n#include the drag later\ndone", "x'=1"},
    {"x'=if((x-1)<t&t>2|not(x))then(1)else(0)\ndone", "x'=(x-1<t and t>2) or x==0"},
    {"x[1..2]'=-[j]*x[j]+x[j-1]+[j*2]\npar x0=5\ninit x[1..2]=[j]",
     "x1'=-1*x1+5+2\nx2'=-2*x2+x1+4\nx1(0)=1\nx2(0)=2"},
    {"dx[1...2]/dt=a[j]+x[1]+[j-2]\npar a[1..2]=3\nx[1..2](0)=1\nx2(0)=4",
     "x1'=3+x1+(-1)\nx2'=3+x1+0\nx1(0)=1\nx2(0)=4"},
    {"%[1..2]\nx[j]'=y[j] # c\ny[j]'=[j]\n%\nz'=1", "x1'=y1\ny1'=1\nx2'=y2\ny2'=2\nz'=1"},
    {"Parm a=2;\nnumb b=3\ninits x=1\nboundry x-x'\naux 0=x\nx'=a+\\\\\nb", "x'=5\nx(0)=1"},
    {"par ca=2, I=3\nica=v/2\nv'=-Ica", "v'=-(v/2)"},
    {"x'=t\n@ t0=0.0, meth=qualrk dt=.1, method=direct", "x'=t"},
    {"x'=b+p+d+w(x)\nb =1\np = 2\nd=3\nw (u)=u", "x'=6+x"},
};

static const char *const refused[][2] = {
    {"y'=f(x)\nf(u)=atan2(u,1)", "“atan2”"},
    {"y'=delay(x,1)", "“delay”"},
    {"wiener w", "“wiener”"},
    {"global -1 {x-1} {x=0}", "“global”"},
    {"g 1 x {x=0}", "events"},
    {"tab w % 3 0 1 t", "tabulated"},
    {"markov z 2", "“markov”"},
    {"volt u=1", "integral"},
    {"u(t)=int{exp(-t)#u}", "integral"},
    {"0=x+1", "algebraic"},
    {"y(t+1)=y", "difference"},
    {"@ meth=discrete", "“meth=discrete”"},
    {"@ METHOD=D", "difference"},
    {"@ meth=0", "difference"},
    {"#include more.inc", "“#include”"},
    {"export {x} {y}", "“export”"},
    {"mksol water", "“mksol”"},
    {"par a=1,5", "write 1.5"},
    {"par a=1 b", "unknown name “b”"},
    {"par a 1", "written as in par a=1"},
    {"par a=1,b'=2", "prime"},
    {"par x=1", "already defined"},
    {"init q=1", "not a variable"},
    {"y'=x\\\nx", "not inside a name"},
    {"y'=1.\\\n5", "not inside a name"},
    {"@ t0=x", "must be constant"},
    {"param x(0)=1", "write init x="},
    {"d y = 1", "a line must start"},
};

/* A model, the text that its one warning points at, and a part of the message. */
static const char *const warned[][3] = {
    {"par a=1/4\nx'=a", "1/4", "as 1;"},
    {"x'=1\ninit x=-2.5*pi", "-2.5*pi", "as -2.5;"},
    {"par a=1\nx'=1\nx(0)=a", "a", "as 0;"},
    {"x'=1\n@ total=2*pi\ndone", "2*pi", "as 2;"},
    {"x'=1\ninit x=1\nX(0)=2", "X", "last value"},
    {"x'=1\n@ total=1\n@ TOTAL=2\nd", "TOTAL", "last value"},
    {"x'=T+T", "T", "the time t"},
    {"x'=1\nx(0)=E", "E", "Euler"},
    {"par E=2\nx'=e", "e", "“e” for “E”"},
    {"v'=f(1)\nf(V)=v\ndone", "v", "“v” for “V”"},
    {"x'=a\na=b\nb=x\ndone", "b", "old value"},
    {"x'=a\n!a=2*x", "a", "once"},
    {"x'=1\n@ dt=-.1", "dt=-.1", "backward"},
    {"x'=if(x-1<t)then(1)else(0)\ndone", "x-1<t", "groups"},
    {"x'=1\n@ fold=x", "fold=x", "angles"},
    {"x'=1\n@ t0=2", "2", "counted from there"},
    {"x'=1\ndone\nnotes\ninit x=1", "init", "not read"},
};

static char *read_quietly(const char *text)
{
    g_autoptr(Problem) problem = read_valid(text, NULL);
    g_assert_cmpstr(problem->n_warnings ? problem->warnings[0].message : NULL, ==, NULL);
    return spell_problem(problem);
}

static void test_alike(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(alike); i++) {
        g_autofree char *theirs = read_quietly(alike[i][0]), *ours = read_quietly(alike[i][1]);
        g_assert_cmpstr(theirs, ==, ours);
    }
}

static void test_refused(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autofree char *text = g_strconcat("x'=1\n", refused[i][0], NULL);
        g_autoptr(GError) error = read_invalid(text, NULL, refused[i][1]);
        Span span;
        g_assert_true(model_error_get_span(error, &span));
        g_assert_cmpuint(place_of(text, span.start).line, >=, 2);
    }
}

static void test_warned(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(warned); i++) {
        g_autoptr(Problem) problem = read_valid(warned[i][0], NULL);
        g_assert_cmpuint(problem->n_warnings, ==, 1);
        Span span = problem->warnings[0].span;
        g_autofree char *place = g_strndup(problem->text + span.start, span.end - span.start);
        g_assert_cmpstr(place, ==, warned[i][1]);
        g_assert_nonnull(strstr(problem->warnings[0].message, warned[i][2]));
    }
    g_free(read_quietly("x' = T + E + f(1)\nT = 1\nE = e\nf(X) = x\nx(0) = 1/4"));
}

static void test_plain_meaning(void)
{
    g_autoptr(Problem) problem = read_valid(
        "par a=1/4\nx'=a+f(1)+t\nf(t)=2t\n@ total=3, t0=pi, total=2\nx(0)=1\ninit x", NULL);
    g_autofree char *read = spell_problem(problem);
    g_assert_cmpstr(read, ==, "x'=(9/4+(t+pi)) at 0; T=2; eps=1/10");
    g_assert_cmpstr(problem->start.text, ==, "pi");
}

static void test_quote_joins_lines(void)
{
    g_autoptr(Problem) problem = read_valid("x'=sqrt(1+\\\r\nx)", NULL);
    g_autofree char *quote = problem_quote(problem, problem->variables[0].rate);
    g_assert_cmpstr(quote, ==, "sqrt(1+x)");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/xppaut/alike", test_alike);
    g_test_add_func("/xppaut/refused", test_refused);
    g_test_add_func("/xppaut/warned", test_warned);
    g_test_add_func("/xppaut/plain-meaning", test_plain_meaning);
    g_test_add_func("/xppaut/quote-joins-lines", test_quote_joins_lines);
    return g_test_run();
}
