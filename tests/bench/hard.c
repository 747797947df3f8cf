/* The families that the plain Taylor step can't serve: many digits, stiffness and wide cells. Each
 * run is a fresh process on one thread. */
#include "child.h"

/* A run that takes longer is shown as having failed. */
#define LIMIT "--max-seconds=30"

typedef struct {
    const char *name;
    Field field;
    const char *time, *eps, *algorithm;
} HardCase;

#define LORENZ                                                                                     \
    {"x", "y", "z"},                                                                               \
    {                                                                                              \
        "10*(y-x)", "x*(28-z)-y", "x*y-8*z/3"                                                      \
    }
#define VAN_DER_POL(mu)                                                                            \
    {"x", "y"},                                                                                    \
    {                                                                                              \
        "y", #mu "*(1-x^2)*y-x"                                                                    \
    }
#define KEPLER                                                                                     \
    {"x", "y", "u", "v"},                                                                          \
    {                                                                                              \
        "u", "v", "-x/sqrt(x^2+y^2)^3", "-y/sqrt(x^2+y^2)^3"                                       \
    }
#define AT(x) #x, #x
#define HODGKIN_HUXLEY                                                                             \
    {"v", "m", "h", "n"},                                                                          \
        {"10-120*m^3*h*(v-50)-36*n^4*(v+77)-0.3*(v+54.4)",                                         \
         "0.1*(v+40)/(1-exp(-(v+40)/10))*(1-m)-4*exp(-(v+65)/18)*m",                               \
         "0.07*exp(-(v+65)/20)*(1-h)-h/(1+exp(-(v+35)/10))",                                       \
         "0.01*(v+55)/(1-exp(-(v+55)/10))*(1-n)-0.125*exp(-(v+65)/80)*n"},                         \
    {                                                                                              \
        AT(-65), AT(0.05), AT(0.6), AT(0.32)                                                       \
    }

static const HardCase trajectories[] = {
    {"Lorenz", {LORENZ, {AT(15), AT(15), AT(36)}}, "20", "1e-3", "end"},
    {"Lorenz", {LORENZ, {AT(15), AT(15), AT(36)}}, "20", "1e-12", "end"},
    {"Lorenz", {LORENZ, {AT(15), AT(15), AT(36)}}, "55", "1e-12", "end"},
    {"Kepler", {KEPLER, {AT(0.1), AT(0), AT(0), AT(4.35)}}, "20", "1e-6", "end"},
    {"Pendulum", {{"x", "y"}, {"y", "-sin(x)"}, {AT(2), AT(0)}}, "20", "1e-60", "end"},
    {"Hodgkin–Huxley", {HODGKIN_HUXLEY}, "30", "1e-18", "end"},
};

static const HardCase stiff[] = {
    {"λ = 1e3", {{"y"}, {"-1e3*(y-cos(t))"}, {AT(1)}}, "10", "1e-6", "end"},
    {"λ = 1e9", {{"y"}, {"-1e9*(y-cos(t))"}, {AT(1)}}, "10", "1e-6", "end"},
    {"Van der Pol 100", {VAN_DER_POL(100), {AT(2), AT(0)}}, "200", "1e-6", "end"},
    {"Van der Pol 1000", {VAN_DER_POL(1000), {AT(2), AT(0)}}, "2000", "1e-6", "end"},
    {"Van der Pol 1000", {VAN_DER_POL(1000), {AT(2), AT(0)}}, "20000", "1e-4", "end"},
    {"Six filters",
     {{"a", "b", "g", "v", "r", "s"},
      {"200*(s^2/(1+s^2)-a)", "200*(s/(1+s)-b)", "50*(a+b-g)", "50*(a+b-1.5*g-v)", "5*(v-r)",
       "0.1*(1+sin(t/5)-s)"},
      {AT(0), AT(0), AT(0), AT(0), AT(0), AT(0)}},
     "1000",
     "1e-3",
     "end"},
    {"Oregonator",
     {{"x", "y", "z"},
      {"77.27*(y+x*(1-8.375e-6*x-y))", "(z-(1+x)*y)/77.27", "0.161*(x-z)"},
      {AT(1), AT(2), AT(3)}},
     "360",
     "1e-3",
     "end"},
    {"Robertson, a box",
     {{"x", "y"},
      {"-0.04*x+1e4*y*(1-x-y)", "0.04*x-1e4*y*(1-x-y)-3e7*y^2"},
      {"0.99", "0.999", AT(0)}},
     "1000",
     "1e-4",
     "end"},
};

static const HardCase wide[] = {
    {"Laub–Loomis",
     {{"a", "b", "c", "d", "f", "g", "h"},
      {"1.4*c-0.9*a", "2.5*f-1.5*b", "0.6*h-0.8*b*c", "2-1.3*c*d", "0.7*a-d*f", "0.3*a-3.1*g",
       "1.8*g-1.5*b*h"},
      {"1.1", "1.3", "0.95", "1.15", "1.4", "1.6", "2.3", "2.5", "0.9", "1.1", "0", "0.2", "0.35",
       "0.55"}},
     "20",
     "0.0051",
     "end"},
    {"Two Van der Pols",
     {{"x", "y", "u", "v"},
      {"y", "2*(1-x^2)*y+u-2*x", "v", "2*(1-u^2)*v+x-2*u"},
      {"1.55", "1.85", "2.35", "2.45", "1.55", "1.85", "2.35", "2.45"}},
     "8",
     "0.23",
     "end"},
    {"Kepler",
     {KEPLER, {"0.499", "0.501", "-0.001", "0.001", "-0.001", "0.001", "1.731", "1.733"}},
     "20",
     "0.063",
     "end"},
    {"Lorenz", {LORENZ, {"0.5", "1.5", "0.5", "1.5", "19.5", "20.5"}}, "2", "0.5", "boundary"},
    {"Van der Pol 10", {VAN_DER_POL(10), {"1.9", "2.1", "-0.1", "0.1"}}, "40", "0.1", "boundary"},
    {"Round a source", {VAN_DER_POL(1), {"-1", "1", "-1", "1"}}, "20", "0.05", "end"},
};

static void time_family(const char *cli, const char *title, const HardCase *cases, gsize count)
{
    printf("\n%s\n", title);
    for (const HardCase *c = cases; c < cases + count; c++) {
        Usage usage = child_run_cli(cli, &c->field, c->time, c->eps, "--algorithm", c->algorithm,
                                    "--threads=1", "--format=json", LIMIT, NULL);
        printf("%s%*s T=%-5s eps=%-6s %9.1f ms %8.0f stages\n", c->name,
               (int)(17 - g_utf8_strlen(c->name, -1)), "", c->time, c->eps, usage.solving * 1000,
               usage.stages);
        fflush(stdout);
    }
}

void bench_hard(const char *cli)
{
    time_family(cli, "Single trajectories", trajectories, G_N_ELEMENTS(trajectories));
    time_family(cli, "Stiff problems", stiff, G_N_ELEMENTS(stiff));
    time_family(cli, "Wide cells", wide, G_N_ELEMENTS(wide));
}
