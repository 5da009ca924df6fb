"""The native functions that soilxl trusts formualizer with, and what each argument takes.

A function is listed only if tests/workbook/test_natives.py checks it. One letter an argument:

    n  a number     t  text     b  TRUE or FALSE     v  any value     e  any value or error
    r  a range or array         a  the same, worked out as in an array formula
    w  a range itself, at its whole size

Those after "|" are optional, and "*" lets them repeat.
"""

from dataclasses import dataclass

SINGLE_KINDS = "ntbve"

_CLASSIC = {
    "": "PI TRUE FALSE NA TODAY NOW RAND",
    "n": """ABS SIGN INT EVEN ODD SQRT SQRTPI EXP LN LOG10 FACT FACTDOUBLE RADIANS DEGREES
        SIN COS TAN COT SEC CSC ASIN ACOS ATAN ACOT SINH COSH TANH COTH SECH CSCH ASINH ACOSH ATANH
        ERFC GAMMA GAMMALN NORMSDIST NORMSINV NORM.S.INV FISHER FISHERINV ISEVEN ISODD CHAR UNICHAR
        YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM""",
    "nn": """POWER MOD QUOTIENT ATAN2 ROUND ROUNDUP ROUNDDOWN MROUND CEILING FLOOR COMBIN PERMUT
        RANDBETWEEN EDATE EOMONTH DAYS EFFECT NOMINAL""",
    "n|n": "LOG TRUNC ERF WEEKDAY WEEKNUM DELTA GESTEP",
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
    "v": "VALUE N T",
    "e": "ISNUMBER ISTEXT ISNONTEXT ISLOGICAL ISBLANK ISERROR ISERR ISNA ERROR.TYPE",
    "r|r*": """SUM SUMSQ PRODUCT MIN MAX AVERAGE MEDIAN COUNT COUNTA AND OR XOR GCD LCM CONCAT
        STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P AVEDEV DEVSQ GEOMEAN HARMEAN SKEW KURT
        MODE MODE.SNGL""",
    "tbr|r*": "TEXTJOIN",
    "rn": """LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC
        QUARTILE.EXC""",
    "nr|n": "RANK RANK.EQ RANK.AVG",
    "nr|r*": "NPV",
    "r|n": "IRR",
    "a|a*": "SUMPRODUCT",
    "a": "TRANSPOSE MDETERM MINVERSE",
    "aa": """MMULT SUMXMY2 SUMX2MY2 SUMX2PY2 SLOPE INTERCEPT CORREL PEARSON RSQ STEYX COVAR
        COVARIANCE.P COVARIANCE.S FREQUENCY""",
    "naa": "FORECAST FORECAST.LINEAR",
    "a|abb": "LINEST",
    "a|aab": "TREND",
    "w": "COUNTBLANK",
    "we": "COUNTIF",
    "we|w": "SUMIF AVERAGEIF",
    "we|we*": "COUNTIFS",
    "wwe|we*": "SUMIFS AVERAGEIFS MINIFS MAXIFS",
    "va|n": "MATCH",
    "van|b": "VLOOKUP HLOOKUP",
    "va|a": "LOOKUP",
}

# Functions that came with dynamic arrays. To them a skipped argument is the default, not 0.
_DYNAMIC = {
    "vaa|ann": "XLOOKUP",
    "va|nn": "XMATCH",
    "n|nnn": "SEQUENCE",
    "aa|a": "FILTER",
    "a|nnb": "SORT",
    "a|bb": "UNIQUE",
    "a|a*": "HSTACK VSTACK",
    "an|n": "TAKE DROP",
    "aa|a*": "CHOOSECOLS CHOOSEROWS",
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
