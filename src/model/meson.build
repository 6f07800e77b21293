model_sources = files()

model_dep = declare_dependency(
  link_with: static_library('model', model_sources, include_directories: source_includes, dependencies: gio_dep),
  include_directories: source_includes,
  dependencies: gio_dep,
)
