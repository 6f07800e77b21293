subdir('typed')
