json_glib = dependency('json-glib-1.0', required: false)
if not json_glib.found()
  warning('The tests that run endcover-cli are left out: they need json-glib.')
  subdir_done()
endif

cli_support = static_library(
  'cli-support',
  'program.c',
  c_args: '-DENDCOVER_CLI="@0@"'.format(endcover_cli.full_path()),
  dependencies: json_glib,
)

foreach name : ['results', 'trace', 'figures', 'usage', 'interrupt', 'sweeps', 'verdicts']
  program = executable(
    'test-' + name,
    'test-@0@.c'.format(name),
    link_with: cli_support,
    dependencies: [base, json_glib],
  )
  test(name, program, suite: 'cli', depends: endcover_cli, env: test_env, protocol: 'tap', timeout: 120)
endforeach
