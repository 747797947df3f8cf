/* The equilibria on a canvas as things to point at, and the card that describes one. */
#pragma once

#include "app/canvas/canvas.h"

#define EC_TYPE_EQUILIBRIUM_CARDS ec_equilibrium_cards_get_type()
G_DECLARE_FINAL_TYPE(EcEquilibriumCards, ec_equilibrium_cards, EC, EQUILIBRIUM_CARDS, GObject)

/* Whether one is shown at a point of the page. It does not wait for the search of a new view, and
 * says no meanwhile. */
bool ec_equilibrium_cards_has_at(EcEquilibriumCards *self, EcCanvas *canvas, Point at);

/* Opens the card of the one at a point, and returns whether there is one. */
bool ec_equilibrium_cards_show_at(EcEquilibriumCards *self, EcCanvas *canvas, Point at);

/* Opens the card of each in turn. */
void ec_equilibrium_cards_show_next(EcEquilibriumCards *self, EcCanvas *canvas);
