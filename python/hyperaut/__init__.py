"""Automorphism groups of hyperelliptic curves over finite fields, Q and number fields.

>>> group = Curve("x^5 + x^3 + x", field=7).automorphisms()
>>> group.geometric.order, group.rational.small_group_id
(24, (12, 5))
"""

from ._native import VERSION as __version__
from .curves import Curve
from .errors import BackendError, CheckError, Disagreement, Error, InputError, LimitError, Timeout
from .families import Family, Loci, Locus, SpecialValues
from .fields import Element, Field
from .groups import AutomorphismGroup, Group, Representative
from .growth import GroupName, SpecialPrimes
from .jacobians import Decomposition, JacobianFactor
from .many import Class, automorphisms, classify, enumerate_curves, orders, random_curves, read, screen
from .maps import Infinity, Map
from .models import CanonicalModel
from .reconstruction import Reconstruction, reconstruct
from .results import Invariants, Isomorphism, Quotient, Quotients, Screening
from .short import ShortMap

__all__ = [
    "AutomorphismGroup",
    "BackendError",
    "CanonicalModel",
    "CheckError",
    "Class",
    "Curve",
    "Disagreement",
    "Decomposition",
    "Element",
    "Family",
    "GroupName",
    "Loci",
    "Locus",
    "SpecialPrimes",
    "SpecialValues",
    "Error",
    "Field",
    "Group",
    "Infinity",
    "InputError",
    "Invariants",
    "Isomorphism",
    "JacobianFactor",
    "LimitError",
    "Map",
    "Quotient",
    "Quotients",
    "Reconstruction",
    "Representative",
    "Screening",
    "ShortMap",
    "Timeout",
    "automorphisms",
    "classify",
    "enumerate_curves",
    "orders",
    "random_curves",
    "read",
    "reconstruct",
    "screen",
    "__version__",
]
