# "meson compile endcover-pot" writes the template from the files that POTFILES lists.
i18n.gettext(meson.project_name(), preset: 'glib')
