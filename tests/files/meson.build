subdir('export')
subdir('safety')
