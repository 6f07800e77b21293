ui_sources += files(
  'opening.c',
  'question.c',
  'recovery.c',
  'saving.c',
  'timestamp.c',
  'versions-dialog.c',
)
