draw_sources = files('color.c', 'names.c', 'painter.c', 'palette.c', 'paper-font.c')
draw_deps = [
  gio_dep,
  math_dep,
  model_dep,
  dependency('cairo', version: '>= 1.16'),
  dependency('pangocairo', version: '>= 1.50'),
]

subdir('gantt')
subdir('pages')
subdir('graph')

draw_lib = static_library(
  'kurplan-draw',
  draw_sources,
  include_directories: source_includes,
  dependencies: draw_deps,
)

draw_dep = declare_dependency(
  link_with: draw_lib,
  include_directories: source_includes,
  dependencies: draw_deps,
)
