ui_sources += files(
  'opening.c',
  'question.c',
  'recovery.c',
  'saving.c',
  'versions-dialog.c',
)
