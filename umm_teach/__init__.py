"""Does the order of a sequence matter? E-values for exchangeability.

>>> import umm_teach as ut
>>> round(ut.umm("0000011111").e, 2)
5.04

The public names are listed in ``__init__.pyi``. Each loads on first use, so that the Jupyter
server and the command line do not pay for NumPy and SciPy.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__version__ = "0.2.0"
