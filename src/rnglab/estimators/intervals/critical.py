"""How many standard errors an interval reaches to each side.

>>> round(normal_critical(0.95), 3), round(student_critical(0.95, df=9), 3)
(1.96, 2.262)
"""

import scipy


def normal_critical(level: float) -> float:
    return -float(scipy.special.ndtri((1 - level) / 2))


def student_critical(level: float, df: int) -> float:
    return -float(scipy.special.stdtrit(df, (1 - level) / 2))
