ui_sources += files(
  'choice.c',
  'dialog.c',
  'files.c',
  'findings-view.c',
  'job.c',
  'sheet-view.c',
  'summary.c',
  'window.c',
)
ui_sources += gnome.compile_resources(
  'import-resources',
  'import.gresource.xml',
  c_name: 'kp_import',
)
