# With clang and -Dc_args=-fsanitize=fuzzer-no-link these are libFuzzer's programs. Otherwise they
# run their entry point once on each file that they are given.
is_fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')

foreach name : ['plan', 'table', 'workbook']
  fuzzer = executable(
    'fuzz-' + name,
    ['fuzz-@0@.c'.format(name), 'try-import.c'] + (is_fuzzing ? [] : ['replay.c']),
    link_args: is_fuzzing ? ['-fsanitize=fuzzer'] : [],
    dependencies: files_dep,
  )
  if not is_fuzzing
    test('fuzz-' + name, fuzzer, args: meson.current_source_dir() / 'seeds' / name, env: test_env)
  endif
endforeach
