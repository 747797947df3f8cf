<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-ode-model">
    <comment>ODE model</comment>
    <acronym>ODE</acronym>
    <expanded-acronym>Ordinary Differential Equation</expanded-acronym>
    <sub-class-of type="text/plain"/>
    <generic-icon name="text-x-generic"/>
    <glob pattern="*.ode"/>
  </mime-type>
</mime-info>
