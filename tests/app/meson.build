# The window's test starts its own X server and needs no window manager. Its Debian packages:
# xvfb xdotool, beside those that the window itself needs to build and to show icons and text:
# libgtk-4-dev libadwaita-1-dev libgtksourceview-5-dev adwaita-icon-theme librsvg2-common
# fonts-dejavu-core.

test(
  'session',
  executable('test-session', 'test-session.c', dependencies: app),
  suite: 'app',
  protocol: 'tap',
  env: test_env,
  timeout: 120,
)

x11 = dependency('gtk4-x11', required: false, disabler: true, include_type: 'system')
test(
  'window',
  executable('test-window', 'test-window.c', 'fixture.c', 'robot.c', dependencies: [app, svg_reader, x11]),
  suite: 'app',
  protocol: 'tap',
  env: test_env,
  timeout: 600,
  priority: 10,
)
