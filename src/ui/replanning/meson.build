ui_sources += files(
  'absence.c',
  'changes.c',
  'comfort.c',
  'planning.c',
)

ui_sources += gnome.compile_resources(
  'replanning-resources',
  'replanning.gresource.xml',
  c_name: 'kp_replanning',
)
