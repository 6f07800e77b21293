files_sources += files(
  'calendar.c',
  'columns.c',
  'csv.c',
  'export.c',
  'pdf.c',
  'picture.c',
  'workbook.c',
)
files_deps += [draw_dep, dependency('libical', version: '>= 3.0')]
