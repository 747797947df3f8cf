# A new example also needs a line in examples.gresource.xml and a row in src/model/examples.c.
example_resources = gnome.compile_resources(
  'example-resources',
  'examples.gresource.xml',
  c_name: 'example',
)
