# In order of dependency. Only ui is given GTK.
subdir('model')
subdir('solver')
subdir('draw')
subdir('files')
subdir('cli')
subdir('ui')
