# The window's test starts its own X server and needs no window manager. Its Debian packages:
# xvfb xdotool, beside those that the window itself needs to build and to show icons and text:
# libgtk-4-dev libadwaita-1-dev libgtksourceview-5-dev libepoxy-dev libmd4c-dev
# adwaita-icon-theme librsvg2-common fonts-dejavu-core.

# These need no display.
foreach name, folder : {
  'box-drag': 'drag',
  'claim-drag': 'drag',
  'markdown': 'help',
  'model-summary': 'editor',
  'screen': 'support',
  'session': 'session',
  'stage-columns': 'inspector',
}
  test(
    name,
    executable('test-' + name, folder / 'test-' + name + '.c', dependencies: app),
    suite: 'app',
    protocol: 'tap',
    env: test_env,
    timeout: 120,
  )
endforeach

# The leak checker needs whole stacks to tell what GLib keeps of its isolated folders.
storage_env = test_env
storage_env.set('ASAN_OPTIONS', 'fast_unwind_on_malloc=0')
test(
  'storage',
  executable('test-storage', 'document/test-storage.c', dependencies: [app, svg_reader]),
  depends: schemas,
  suite: 'app',
  protocol: 'tap',
  env: storage_env,
)

x11 = dependency('gtk4-x11', required: false, disabler: true, include_type: 'system')
robot = declare_dependency(
  link_with: static_library('robot', 'fixture.c', 'robot.c', dependencies: [app, x11]),
  include_directories: '.',
  dependencies: [app, x11],
)
foreach name, folder : {
  'documents': 'document',
  'first-minute': '.',
  'forbidding': '.',
  'inspector': 'inspector',
  'teaching': '.',
  'window': '.',
}
  test(
    name,
    executable('test-' + name, folder / 'test-' + name + '.c', dependencies: [robot, svg_reader]),
    suite: 'app',
    protocol: 'tap',
    env: test_env,
    depends: schemas,
    timeout: 600,
    priority: 10,
  )
endforeach

test(
  'first-release',
  executable(
    'test-first-release',
    'document/test-first-release.c',
    c_args: [
      '-DSOURCE_DIR="@0@"'.format(meson.current_source_dir() / 'document'),
      '-DSCHEMA_DIR="@0@"'.format(meson.project_build_root() / 'data'),
    ],
    dependencies: robot,
  ),
  suite: 'app',
  protocol: 'tap',
  env: test_env,
  depends: schemas,
  timeout: 120,
)

# It times the real window, so it is no test.
executable(
  'bench-window',
  '../bench/window.c',
  dependencies: [robot, dependency('x11', required: false, disabler: true, include_type: 'system')],
)
