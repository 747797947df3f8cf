project(
  'endcover',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

app_id = 'org.endcover.EndCover'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

# The error bounds assume that each operation is rounded once, as written.
add_project_arguments('-ffp-contract=off', language: 'c')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  language: 'c',
)

glib = [dependency('glib-2.0', version: '>= 2.74'), dependency('gio-2.0')]
arithmetic = [
  cc.find_library('mpfi', has_headers: 'mpfi.h'),
  dependency('mpfr', version: '>= 4.0'),
  dependency('gmp'),
  cc.find_library('m'),
]

subdir('models')
subdir('ui')
subdir('data')
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif

install_subdir(
  'models',
  strip_directory: true,
  exclude_files: ['meson.build', 'examples.gresource.xml'],
  install_dir: datadir / 'endcover/examples',
)
install_subdir('docs', strip_directory: true, install_dir: datadir / 'doc/endcover')
