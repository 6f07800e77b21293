help_pages = [
  'attendance.page',
  'chart-appointments.page',
  'chart-constraints.page',
  'chart.page',
  'graph-methods.page',
  'graph.page',
  'import.page',
  'index.page',
  'keyboard.page',
  'patients.page',
  'planning.page',
  'print.page',
  'procedures.page',
  'replanning.page',
  'rooms-staff.page',
  'saving.page',
  'start.page',
  'typing.page',
  'unplaced.page',
]
help_figures = [
  'figures/changes.png',
  'figures/graph.png',
  'figures/import.png',
  'figures/moving.png',
  'figures/patients.png',
  'figures/print.png',
  'figures/rooms.png',
  'figures/schedule.png',
  'figures/selected.png',
]

gnome.yelp(meson.project_name(), sources: help_pages, media: help_figures)
install_subdir('reference', install_dir: data_dir / 'doc' / meson.project_name())

yelp_check = find_program('yelp-check', required: false)
if yelp_check.found()
  test('manual-links', yelp_check, args: ['links', meson.current_source_dir() / 'C'])
endif
