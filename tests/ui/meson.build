subdir('editors')
