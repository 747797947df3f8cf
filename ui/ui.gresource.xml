<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/endcover/EndCover">
    <file>axes-popover.ui</file>
    <file>context-menu.ui</file>
    <file>controls.ui</file>
    <file>editor.ui</file>
    <file>export-dialog.ui</file>
    <file>export-options.ui</file>
    <file>gallery.ui</file>
    <file>help-window.ui</file>
    <file>inspector.ui</file>
    <file>panes.ui</file>
    <file>replay.ui</file>
    <file>run-page.ui</file>
    <file>stage-table.ui</file>
    <file>status-bar.ui</file>
    <file>timeline.ui</file>
    <file>verdict-button.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file alias="language/endcover.lang">endcover.lang</file>
    <file>welcome.ode</file>
    <file>docs/claims.md</file>
    <file>docs/models.md</file>
    <file>docs/tour.md</file>
    <file>docs/window.md</file>
    <file alias="icons/scalable/apps/org.endcover.EndCover.svg">org.endcover.EndCover.svg</file>
  </gresource>
</gresources>
