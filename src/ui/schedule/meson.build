ui_sources += files(
  'actions.c',
  'details.c',
  'drag.c',
  'drop.c',
  'free-times.c',
  'keyboard.c',
  'legend.c',
  'menu.c',
  'page.c',
  'panel-causes.c',
  'panel-inquiry.c',
  'panel-row.c',
  'panel.c',
  'pointer.c',
  'scrolling.c',
  'view.c',
)

ui_sources += gnome.compile_resources(
  'schedule-resources',
  'schedule.gresource.xml',
  c_name: 'kp_schedule',
)
