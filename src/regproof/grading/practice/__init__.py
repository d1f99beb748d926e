"""An assignment on the workbench's page: packed with its files, posed, and tried.

Doors: packing, trying.
"""
