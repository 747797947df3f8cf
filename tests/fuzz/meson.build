seeds_test = executable(
  'test-seeds',
  'test-seeds.c',
  'fuzz-model.c',
  c_args: '-DSEEDS="@0@"'.format(meson.current_source_dir() / 'seeds'),
  dependencies: model,
)
test('seeds', seeds_test, suite: 'model', env: test_env, protocol: 'tap')

# tests/fuzz/run makes a build that has libFuzzer.
if get_option('c_args').contains('-fsanitize=fuzzer-no-link')
  executable('fuzz-model', 'fuzz-model.c', link_args: '-fsanitize=fuzzer', dependencies: model)
endif
