ui_sources += files('calendar.c', 'scroll-area.c')
