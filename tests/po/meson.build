catalogues_test = executable(
  'test-catalogues',
  'test-catalogues.c',
  c_args: '-DSOURCE_DIR="@0@"'.format(meson.project_source_root()),
  dependencies: glib,
)
test('catalogues', catalogues_test, suite: 'po', env: test_env, protocol: 'tap')
