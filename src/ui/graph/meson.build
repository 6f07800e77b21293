ui_sources += files(
  'canvas-input.c',
  'canvas.c',
  'chooser.c',
  'comparison.c',
  'notes.c',
  'page.c',
  'player.c',
  'survey.c',
)

ui_sources += gnome.compile_resources('graph-resources', 'graph.gresource.xml', c_name: 'kp_graph')
