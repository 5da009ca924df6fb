"""The native functions that soilxl calculates, and what each argument takes.

A function is listed only if tests/workbook/test_natives.py checks it. One letter an argument:

    n  a number     t  text     b  TRUE or FALSE     v  any value     e  any value or error
    r  a range or array         a  the same, worked out as in an array formula
    s  the same, or a single value that is read as a number, as SUM reads "2"
    c  the same, or a single value that is not counted if it is an error
    w  a range at its whole size

Those after "|" are optional, and "*" lets them repeat.
"""

from dataclasses import dataclass

from soilxl.workbook.address import LAST_ROW

SINGLE_KINDS = "ntbve"
NUMBER_LIST_KINDS = "sc"
RANGE_LIST_KINDS = "rsc"
ARRAY_KIND = "a"
WHOLE_KIND = "w"

_CLASSIC = {
    "": "PI TRUE FALSE NA TODAY NOW RAND",
    "n": """ABS SIGN INT EVEN ODD SQRT SQRTPI EXP LN LOG10 FACT FACTDOUBLE RADIANS DEGREES
        SIN COS TAN COT SEC CSC ASIN ACOS ATAN ACOT SINH COSH TANH COTH SECH CSCH ASINH ACOSH ATANH
        ERFC GAMMA GAMMALN NORMSDIST NORMSINV NORM.S.INV FISHER FISHERINV ISEVEN ISODD CHAR UNICHAR
        YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM""",
    "nn": """POWER MOD QUOTIENT ATAN2 ROUND ROUNDUP ROUNDDOWN MROUND CEILING FLOOR COMBIN PERMUT
        RANDBETWEEN EDATE EOMONTH DAYS EFFECT NOMINAL T.INV T.INV.2T TINV""",
    "n|n": "LOG TRUNC ERF WEEKDAY WEEKNUM",
    "n|nn": "CEILING.MATH FLOOR.MATH",
    "nnn": "DATE TIME NORMINV NORM.INV LOGINV LOGNORM.INV STANDARDIZE SLN",
    "nnn|nn": "PMT PV FV NPER",
    "nb": "NORM.S.DIST",
    "nnnb": "NORMDIST NORM.DIST LOGNORM.DIST",
    "n|nb": "FIXED",
    "b": "NOT",
    "t": "LEN LOWER UPPER PROPER TRIM CLEAN CODE UNICODE",
    "tt": "EXACT",
    "tn": "REPT",
    "t|n": "LEFT RIGHT",
    "tnn": "MID",
    "tt|n": "FIND SEARCH",
    "ttt|n": "SUBSTITUTE",
    "tnnt": "REPLACE",
    "t|t*": "CONCATENATE",
    "nn|nbt": "ADDRESS",
    "vt": "TEXT",
    "t|v": "HYPERLINK",
    "v": "VALUE N T",
    "e": "ISNUMBER ISTEXT ISNONTEXT ISLOGICAL ISBLANK ISERROR ISERR ISNA ERROR.TYPE",
    "r|r*": "COUNTA AND OR XOR CONCAT",
    "c|c*": "COUNT",
    "s|s*": """SUM SUMSQ PRODUCT MIN MAX AVERAGE MEDIAN
        STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P AVEDEV DEVSQ GEOMEAN HARMEAN SKEW KURT
        MODE MODE.SNGL""",
    "tbr|r*": "TEXTJOIN",
    "rn": """LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC
        QUARTILE.EXC""",
    "nr|n": "RANK RANK.EQ RANK.AVG",
    "ns|s*": "NPV",
    "r|n": "IRR",
    "a|a*": "SUMPRODUCT",
    "a": "TRANSPOSE MDETERM MINVERSE",
    "aa": """MMULT SUMXMY2 SLOPE INTERCEPT CORREL PEARSON RSQ STEYX COVAR
        COVARIANCE.P COVARIANCE.S""",
    "naa": "FORECAST FORECAST.LINEAR",
    "a|abb": "LINEST LOGEST",
    "a|aab": "TREND GROWTH",
    "w": "COUNTBLANK",
    "re": "COUNTIF",
    "re|r": "SUMIF AVERAGEIF",
    "re|re*": "COUNTIFS",
    "rre|re*": "SUMIFS AVERAGEIFS MINIFS MAXIFS",
    "va|n": "MATCH",
    "van|b": "VLOOKUP HLOOKUP",
    "va|a": "LOOKUP",
}

# Functions that came with dynamic arrays.
_DYNAMIC = {
    "va|nn": "XMATCH",
    "n|nnn": "SEQUENCE",
    "aa|a": "FILTER",
    "a|nnb": "SORT",
    "a|bb": "UNIQUE",
    "a|a*": "HSTACK VSTACK",
    "an|n": "TAKE DROP",
    "aa|a*": "CHOOSECOLS CHOOSEROWS",
}

# A skipped argument is a blank, except these, by their position from 0.
DEFAULTS: dict[str, dict[int, float | bool]] = {
    "ADDRESS": {2: 1.0, 3: True},
    "CEILING.MATH": {1: 1.0},
    "FLOOR.MATH": {1: 1.0},
    "GROWTH": {3: True},
    "LINEST": {2: True},
    "LOGEST": {2: True},
    "SEQUENCE": {0: 1.0, 1: 1.0, 2: 1.0, 3: 1.0},
    "SORT": {1: 1.0, 2: 1.0},
    "TAKE": {1: float(LAST_ROW), 2: float(LAST_ROW)},
    "TREND": {3: True},
    "XMATCH": {3: 1.0},
}


@dataclass(frozen=True)
class Native:
    required: str
    optional: str
    repeats: bool
    dynamic: bool

    def kinds(self, count: int) -> str | None:
        """The letter for each of so many arguments, or None if that is not a valid count."""
        extra = count - len(self.required)
        valid = extra % len(self.optional) == 0 if self.repeats else extra <= len(self.optional)
        return (self.required + self.optional * count)[:count] if extra >= 0 and valid else None


def _native(signature: str, dynamic: bool) -> Native:
    required, _, optional = signature.partition("|")
    return Native(required, optional.rstrip("*"), optional.endswith("*"), dynamic)


NATIVES = {
    name: _native(signature, group is _DYNAMIC)
    for group in (_CLASSIC, _DYNAMIC)
    for signature, names in group.items()
    for name in names.split()
}
