datadir = get_option('datadir')

install_data(app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data(app_id + '.xml', install_dir: datadir / 'mime/packages')
install_data(
  ['completion.bash', 'completion.bash'],
  rename: ['endcover', 'endcover-cli'],
  install_dir: datadir / 'bash-completion/completions',
)

install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

# For the program in the build folder.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: datadir / 'applications',
)

metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: datadir / 'metainfo',
)

man_pages = []
foreach name : ['endcover', 'endcover-cli']
  man_pages += configure_file(
    input: name + '.1.in',
    output: name + '.1',
    configuration: {'VERSION': meson.project_version(), 'DATA_DIR': get_option('prefix') / datadir},
  )
endforeach
install_man(man_pages)

# A system that lacks one of these programs has no such cache to refresh.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
