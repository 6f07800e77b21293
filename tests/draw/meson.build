subdir('gantt')
subdir('pages')
subdir('graph')
