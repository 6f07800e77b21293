gtk_dep = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8'),
    dependency('libadwaita-1', version: '>= 1.2'),
  ],
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)

ui_deps = [gtk_dep, draw_dep, files_dep, solver_dep]
ui_sources = files(
  'application.c',
  'document.c',
  'document-selection.c',
  'document-solving.c',
  'document-toasts.c',
  'document-watch.c',
  'main-window.c',
  'main-window-actions.c',
  'menu-item.c',
  'mistakes-bar.c',
  'page-stack.c',
  'pages.c',
  'plan-name.c',
  'preferences.c',
  'recent.c',
  'settings.c',
  'start-page.c',
  'status-line.c',
)
ui_sources += gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'kp_ui')
ui_sources += data_resources

# Each adds its sources and compiled resources to ui_sources.
subdir('access')
subdir('editors')
subdir('graph')
subdir('import')
subdir('print')
subdir('replanning')
subdir('safety')
subdir('schedule')
subdir('widgets')

# Linked whole, since nothing refers to the resources: they register themselves.
ui_dep = declare_dependency(
  link_whole: static_library('ui', ui_sources, dependencies: ui_deps),
  dependencies: ui_deps,
)

kurplan_exe = executable(
  'kurplan',
  'main.c',
  compiled_schemas,
  dependencies: ui_dep,
  install: true,
)
