<?xml version="1.0" encoding="UTF-8"?>
<!-- People’s settings outlive releases: add keys, but change the type or meaning of none. -->
<schemalist>
  <schema id="org.endcover.EndCover" path="/org/endcover/EndCover/">
    <key name="window-size" type="(ii)">
      <default>(1200, 800)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="export-format" type="s">
      <default>'svg'</default>
      <summary>Format of exports: svg, pdf or png</summary>
    </key>
    <key name="export-size" type="(dds)">
      <default>(800.0, 640.0, 'px')</default>
      <summary>Width, height and unit (px or mm) of exports</summary>
    </key>
    <key name="export-dpi" type="d">
      <default>300.0</default>
      <summary>Resolution of exported images, in dots per inch</summary>
    </key>
    <key name="export-legend" type="b">
      <default>true</default>
      <summary>Whether exports have a legend</summary>
    </key>
    <key name="export-legend-place" type="s">
      <default>'above'</default>
      <summary>Where the legend of exports lies</summary>
    </key>
    <key name="export-type-size" type="d">
      <default>0.0</default>
      <summary>Size of the labels of exports, in points; 0 is automatic</summary>
    </key>
    <key name="export-line-width" type="d">
      <default>0.0</default>
      <summary>Width of the lines of exports, in points; 0 is automatic</summary>
    </key>
    <key name="export-equations" type="b">
      <default>false</default>
      <summary>Whether exports show the equations</summary>
    </key>
    <key name="export-guarantee" type="b">
      <default>true</default>
      <summary>Whether exports state the guarantee</summary>
    </key>
    <key name="export-frames" type="i">
      <default>50</default>
      <summary>Number of frames in an animation</summary>
    </key>
  </schema>
</schemalist>
