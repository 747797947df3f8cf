ui_include = include_directories('.')
ui_resources = gnome.compile_resources(
  'ui-resources',
  'ui.gresource.xml',
  c_name: 'ui',
  source_dir: ['.', '../data', '..'],
  extra_args: '--manual-register',
)
