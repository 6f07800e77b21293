model_sources = files(
  'agenda.c',
  'attendance.c',
  'check-alone.c',
  'check.c',
  'clock.c',
  'conflicts.c',
  'copier.c',
  'deletion.c',
  'difference.c',
  'edits.c',
  'field-tables.c',
  'field.c',
  'history.c',
  'hours.c',
  'list.c',
  'membership.c',
  'mistakes.c',
  'news.c',
  'plan-copy.c',
  'plan.c',
  'record-types.c',
  'record.c',
  'records.c',
  'times-display.c',
  'times.c',
  'validation.c',
  'violation-text.c',
  'violation.c',
)

subdir('typed')

model_dep = declare_dependency(
  link_with: static_library('model', model_sources, include_directories: source_includes, dependencies: gio_dep),
  include_directories: source_includes,
  dependencies: gio_dep,
)
