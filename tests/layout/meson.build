test(
  'layout',
  find_program('test-check'),
  args: [find_program('check').full_path(), meson.project_source_root() / 'src'],
  protocol: 'tap',
)
