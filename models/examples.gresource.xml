<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/endcover/EndCover/models">
    <file>lotka-volterra.ode</file>
    <file>van-der-pol.ode</file>
    <file>asymptote.ode</file>
    <file>quadratic.ode</file>
    <file>fitzhugh-nagumo.ode</file>
    <file>robertson.ode</file>
    <file>lorenz.ode</file>
    <file>rossler.ode</file>
    <file>competition.ode</file>
    <file>phase-line.ode</file>
    <file>wrapping.ode</file>
    <file>saddle.ode</file>
    <file>separatrix.ode</file>
    <file>limit-cycle.ode</file>
    <file>spiral.ode</file>
    <file>false-hole.ode</file>
    <file>forced.ode</file>
    <file>hodgkin-huxley.ode</file>
    <file>uncertain.ode</file>
    <file>step-response.ode</file>
    <file>relay.ode</file>
    <file>blow-up.ode</file>
    <file>chaos.ode</file>
  </gresource>
</gresources>
