ui_sources += files(
  'days.c',
  'dialog.c',
  'exporter.c',
  'job.c',
  'logo-file.c',
  'logo-row.c',
  'preview.c',
  'printer.c',
  'warning.c',
  'whom.c',
)
ui_sources += gnome.compile_resources('print-resources', 'print.gresource.xml', c_name: 'kp_print')
