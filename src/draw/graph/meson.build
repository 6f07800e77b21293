draw_deps += solver_dep
draw_sources += files(
  'booking.c',
  'bottleneck.c',
  'diagram.c',
  'excerpt.c',
  'exercise.c',
  'figure.c',
  'fold.c',
  'layout.c',
  'marks.c',
  'paint.c',
  'part.c',
  'plot.c',
  'stepper.c',
  'words.c',
)
