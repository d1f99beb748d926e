"""The workbench: its page (`static/`), the `tasks/` that the page asks for, and two ways to run
them: on a server (`app`, `guard`, `workers`), or as a static `site/`.

Doors: app, site.
"""
