"""Panels that no chapter shows any more, with the charts and lessons that only they use.

Students keep their copies of earlier chapters, so each still answers to its released name, such as
``umm_teach.panels.chains.learning``. Nothing that is in use may import from here.
"""
