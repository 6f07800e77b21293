files_sources += files(
  'archive.c',
  'code-pages.c',
  'encoding.c',
  'numbers.c',
  'ods.c',
  'read.c',
  'table.c',
  'text.c',
  'xlsx.c',
)
files_deps += [
  cc.find_library('csv', has_headers: 'csv.h'),
  dependency('libgsf-1'),
  dependency('libxml-2.0'),
  dependency('uchardet'),
  math_dep,
]
