"""The methods that a code inherits from Sage, each made right for the package's codes or refused with the reason."""

from .constructions import Constructions
from .modules import ModuleMethods
from .symmetries import Symmetries
from .weights import Weights

__all__ = ["Constructions", "ModuleMethods", "Symmetries", "Weights"]
