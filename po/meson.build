# `meson compile kurplan-pot` writes the template; a new language goes in LINGUAS.
i18n.gettext(meson.project_name(), preset: 'glib', args: ['--add-comments=Translators'])
