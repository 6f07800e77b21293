model_sources += files('date.c', 'number.c', 'time.c', 'words.c')
