"""The fluorinated gases of Schedule A.1, for the methods that run once for each gas."""

from functools import partial

from protocols.common.gases import fluorinated_in
from protocols.quebec.gases import WARMING_POTENTIALS

fluorinated = partial(fluorinated_in, WARMING_POTENTIALS)
