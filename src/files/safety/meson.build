files_sources += files(
  'autosave.c',
  'draft.c',
  'identity.c',
  'presence.c',
  'state-folder.c',
  'store.c',
  'versions.c',
)
