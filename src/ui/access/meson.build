ui_sources += files('drop-down.c', 'look.c', 'tab-stop.c')
