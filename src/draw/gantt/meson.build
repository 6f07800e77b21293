draw_sources += files(
  'axis.c',
  'bars.c',
  'chart.c',
  'filter.c',
  'frame.c',
  'load.c',
  'paint.c',
  'painter.c',
  'row.c',
  'sheets.c',
)
