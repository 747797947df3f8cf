# "meson compile endcover-pot" writes the template from the files that POTFILES lists, and
# "meson compile endcover-update-po" also merges it into the catalogues.
i18n.gettext(meson.project_name(), preset: 'glib', args: '--add-location=file')
