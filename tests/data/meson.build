validate = find_program('validate')
data_folder = meson.project_source_root() / 'data'

checks = {
  'desktop-file': [desktop_file],
  'metainfo': [metainfo_file],
  'mime-type': [data_folder / app_id + '.xml', desktop_file],
  'icons': [data_folder / app_id + '.svg', data_folder / app_id + '-symbolic.svg'],
  'schema': [data_folder],
  'man-pages': man_pages,
  'options': [endcover_cli, man_pages[1], meson.project_source_root() / 'docs/command-line.md'],
  'completion': [endcover_cli, data_folder / 'completion.bash'],
  'installation': [meson.project_build_root()],
}
foreach name, arguments : checks
  test(name, validate, args: [name, arguments], suite: 'data', env: test_env, protocol: 'tap')
endforeach
