files_sources = files(
  'json-text.c',
  'plan-file.c',
  'plan-reader.c',
  'plan-values.c',
  'plan-writer.c',
  'replace.c',
  'spreadsheet.c',
)
files_deps = [
  model_dep,
  dependency('gio-unix-2.0'),
  dependency('json-glib-1.0', version: '>= 1.6'),
  dependency('xlsxwriter'),
]

subdir('export')
subdir('import')
subdir('safety')
subdir('table')

files_dep = declare_dependency(
  link_with: static_library('files', files_sources, dependencies: files_deps),
  dependencies: files_deps,
)
