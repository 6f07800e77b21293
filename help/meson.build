help_pages = [
  'index.page',
  'print.page',
  'planning.page',
  'saving.page',
]
help_figures = [
]

gnome.yelp(meson.project_name(), sources: help_pages, media: help_figures)

yelp_check = find_program('yelp-check', required: false)
if yelp_check.found()
  test('manual-links', yelp_check, args: ['links', meson.current_source_dir() / 'C'])
endif
