ui_sources += files('drop-down.c', 'look.c', 'stock-windows.c', 'tab-stop.c')
