"""Array types and unit conversions. The engine works in kN, m and s; strengths and moduli are in MPa."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Floats = float | Array

KN_M2_PER_MPA = 1000.0
STEEL_KG_M3 = 7850.0
