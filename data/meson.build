data_dir = get_option('datadir')

data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'kp_data')

# A program that is not installed finds the compiled schema here.
compiled_schemas = gnome.compile_schemas(
  build_by_default: true,
  depend_files: files(application_id + '.gschema.xml'),
)
install_data(application_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0/schemas')

desktop_entry = i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: data_dir / 'applications',
)
desktop_file_validate = find_program('desktop-file-validate', required: false)
if desktop_file_validate.found()
  test('desktop-entry', desktop_file_validate, args: [desktop_entry])
endif

metainfo = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: data_dir / 'metainfo',
)

install_data(
  application_id + '.mime.xml',
  rename: application_id + '.xml',
  install_dir: data_dir / 'mime/packages',
)
install_data(
  'icons' / application_id + '.svg',
  install_dir: data_dir / 'icons/hicolor/scalable/apps',
)
install_data(
  'icons' / application_id + '-symbolic.svg',
  install_dir: data_dir / 'icons/hicolor/symbolic/apps',
)
install_data(
  'samples/paper-example.kurplan',
  'samples/sanatorium.kurplan',
  install_dir: data_dir / meson.project_name() / 'samples',
)

install_man('man/kurplan.1', 'man/kurplan-cli.1')
install_data(
  'completion/kurplan',
  'completion/kurplan-cli',
  install_dir: data_dir / 'bash-completion/completions',
)

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
