/* Listing and loading the built-in examples. */
#include "model/examples.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

#include "example-resources.h"

#define GROUP_PORTRAITS N_("Phase portraits")
#define GROUP_COVERS N_("What a cover can show")
#define GROUP_JUMPS N_("Jumps and switches")
#define GROUP_CLAIMS N_("Claims")
#define GROUP_PAPER N_("From Zhang and Yap's paper")

/* The title and the lesson repeat the model's opening comments, so that they can be translated. */
typedef struct {
    const char *name, *group, *title, *lesson;
} Example;

static const Example examples[] = {
    {"saddle", GROUP_PORTRAITS, N_("Saddle"),
     N_("The box is squeezed along one direction and drawn out along another.")},
    {"separatrix", GROUP_PORTRAITS, N_("Pendulum"),
     N_("The box lies on the separatrix: some swing back and some go over the top.")},
    {"competition", GROUP_PORTRAITS, N_("Rabbits and sheep"),
     N_("Two species compete. The saddle's separatrix splits the box, and decides which of them "
        "survives.")},
    {"limit-cycle", GROUP_PORTRAITS, N_("Limit cycle"),
     N_("The box is pressed onto a closed orbit, and spreads along it.")},
    {"phase-line", GROUP_PORTRAITS, N_("Phase line"),
     N_("A population dies out below a threshold, and grows to its capacity above it.")},
    {"forced", GROUP_PORTRAITS, N_("Forced oscillator"),
     N_("A field that changes with time: Duffing's spring, driven by a cosine.")},
    {"hodgkin-huxley", GROUP_PORTRAITS, N_("Hodgkin–Huxley"),
     N_("A steady current I makes a nerve fire. The rates αm and αn are 0/0 on the way up.")},

    {"spiral", GROUP_COVERS, N_("Winding spiral"),
     N_("Outer orbits are faster, so the box winds up, and yet keeps its area.")},
    {"false-hole", GROUP_COVERS, N_("The false hole"),
     N_("The set curls round a disc that is not part of it, and that must stay unfilled.")},
    {"uncertain", GROUP_COVERS, N_("Uncertain growth rate"),
     N_("Logistic growth, for every rate r in a range at once.")},
    {"wrapping", GROUP_COVERS, N_("The wrapping effect"),
     N_("A turned box is wrapped in a larger one at each step. Lohner turns with it.")},
    {"blow-up", GROUP_COVERS, N_("Blow-up"),
     N_("No solution lasts beyond t = 1. The run says so, and shows how far it got.")},
    {"chaos", GROUP_COVERS, N_("Chaos in high precision"),
     N_("Errors grow so fast that doubles are not enough, and more bits are taken.")},

    {"step-response", GROUP_JUMPS, N_("Step response"),
     N_("A spring is pushed from t = 1 on. It overshoots, however it is damped.")},
    {"relay", GROUP_JUMPS, N_("Relay"),
     N_("The force jumps where x changes sign, and the box is bent as it crosses.")},

    {"speed-limit", GROUP_CLAIMS, N_("Van der Pol's speed limit"),
     N_("A standard benchmark: does y ever reach 2.75? Drag that line down until the claim "
        "fails.")},
    {"basins", GROUP_CLAIMS, N_("Duffing's basins"),
     N_("A damped spring has two wells. Each pixel is proved to end in the right one, or in the "
        "left.")},

    {"lotka-volterra", GROUP_PAPER, N_("Lotka–Volterra"),
     N_("Prey x and predators y come round again, but the box returns sheared. Zhang and Yap's "
        "example 1.")},
    {"van-der-pol", GROUP_PAPER, N_("Van der Pol"),
     N_("Strong damping flattens the box. Zhang and Yap's example 2, with the sign of c that their "
        "results match.")},
    {"asymptote", GROUP_PAPER, N_("Asymptote"),
     N_("y dives to −∞ soon after t = 1. Zhang and Yap's example 3.")},
    {"quadratic", GROUP_PAPER, N_("Quadratic"),
     N_("A small box is drawn into a long arc. Zhang and Yap's example 4.")},
    {"fitzhugh-nagumo", GROUP_PAPER, N_("FitzHugh–Nagumo"),
     N_("A neuron's voltage x spikes, and the slow recovery y brings it down again. Zhang and "
        "Yap's example 5.")},
    {"robertson", GROUP_PAPER, N_("Robertson"),
     N_("Stiff kinetics of three species. Zhang and Yap's example 6.")},
    {"lorenz", GROUP_PAPER, N_("Lorenz"),
     N_("Chaos stretches a speck into a thread. Zhang and Yap's example 7.")},
    {"rossler", GROUP_PAPER, N_("Rössler"),
     N_("A cube is flattened, and then drawn out along the fold. Zhang and Yap's example 8.")},
};

const char *const *example_names(void)
{
    static const char *names[G_N_ELEMENTS(examples) + 1];
    static gsize is_listed;
    if (g_once_init_enter(&is_listed)) {
        for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
            names[i] = examples[i].name;
        g_once_init_leave(&is_listed, TRUE);
    }
    return names;
}

static const Example *find(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        if (g_str_equal(examples[i].name, name))
            return &examples[i];
    g_error("There is no example %s", name);
}

const char *example_group(const char *name)
{
    return _(find(name)->group);
}

const char *example_title(const char *name)
{
    return _(find(name)->title);
}

const char *example_lesson(const char *name)
{
    return _(find(name)->lesson);
}

char *example_text(const char *name)
{
    if (!g_strv_contains(example_names(), name))
        return NULL;
    /* Naming the resource is what makes the linker take it from the static library. */
    g_autofree char *path = g_strdup_printf("/org/endcover/EndCover/models/%s.ode", name);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(example_get_resource(), path, 0, NULL);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}
