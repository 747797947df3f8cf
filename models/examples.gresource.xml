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
  </gresource>
</gresources>
