config = configuration_data()
config.set_quoted('APP_ID', app_id)
config.set_quoted('VERSION', meson.project_version())
config.set_quoted('LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

base = declare_dependency(include_directories: '.', dependencies: [glib, arithmetic])

# One layer a folder; each uses only those before it. None of the libraries is installed.
subdir('number')
subdir('model')
subdir('flow')
subdir('cover')
subdir('report')
subdir('figure')
subdir('cli')
subdir('app')
