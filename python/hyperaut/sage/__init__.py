"""The questions of hyperaut inside Sage: its objects go in, and its objects come out, in your own field.

>>> import hyperaut.sage as hs
>>> from sage.all__sagemath_schemes import QQ, HyperellipticCurve, polygen
>>> x = polygen(QQ)
>>> H = HyperellipticCurve(x**6 + 8*x**5 - 20*x**4 + 28*x**3 - 24*x**2 + 12*x - 4)
>>> [quotient.codomain().conductor() for quotient in hs.quotients(H)]
[37, 37]
"""

from .._sage import load

load()

from .groups import AutomorphismGroup, automorphism_group  # noqa: E402
from .maps import CurveMap, Isomorphism  # noqa: E402
from .questions import (  # noqa: E402
    canonical_model,
    curve_from_invariants,
    decomposition,
    invariants,
    isomorphism,
    loci,
    quotients,
    special_primes,
    special_values,
    twists,
)

__all__ = [
    "AutomorphismGroup",
    "CurveMap",
    "Isomorphism",
    "automorphism_group",
    "canonical_model",
    "curve_from_invariants",
    "decomposition",
    "invariants",
    "isomorphism",
    "loci",
    "quotients",
    "special_primes",
    "special_values",
    "twists",
]
