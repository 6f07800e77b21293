project(
  'kurplan',
  'c',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

application_id = 'org.kurplan.Kurplan'

gio_dep = dependency('gio-2.0', version: '>= 2.74')
math_dep = cc.find_library('m', required: false)

config = configuration_data()
config.set_quoted('KP_APPLICATION_ID', application_id)
config.set_quoted('KP_VERSION', meson.project_version())
config.set_quoted('KP_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

# The API level is Debian 12's, so that newer systems build without deprecation warnings.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Kurplan"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
  ),
  language: 'c',
)

source_includes = include_directories('.', 'src')

subdir('data')
subdir('src')
subdir('po')
subdir('help')
subdir('tests')
