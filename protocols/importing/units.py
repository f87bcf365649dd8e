"""The unit that a file states, against the one that the method expects.

Only the words listed here reach pint, which would take “kt” for a knot and “ton” for the American one.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from protocols.engine.findings import quoted
from protocols.engine.numbers import ARITHMETIC, plain
from protocols.engine.text import Text, as_text
from protocols.engine.variables import Variable
from protocols.importing.cells import unaccented, words_of

AMBIGUOUS, AT_OTHER_CONDITIONS = "ambiguous", "at other conditions"
SPELLINGS = {
    "metric_ton": "t tm tonne",
    "kilometric_ton": "kt kilotonne",
    "kilogram": "kg kilo kilogram kilogramme",
    "gram": "g gram gramme",
    "pound": "lb pound livre",
    "short_ton": "shortton",
    "long_ton": "longton",
    "meter**3": "m3",
    "decameter**3": "dam3",
    "liter": "l liter litre",
    "hectoliter": "hl hectolitre",
    "kiloliter": "kl kiloliter kilolitre",
    "foot**3": "ft3 pi3",
    "gallon": "usgal",
    "imperial_gallon": "impgal",
    "oil_barrel": "bbl barrel baril",
    "joule": "joule",
    "kilojoule": "kj",
    "megajoule": "mj megajoule",
    "gigajoule": "gj gigajoule",
    "terajoule": "tj",
    "kilowatt_hour": "kwh",
    "megawatt_hour": "mwh",
    "gigawatt_hour": "gwh",
    "Btu_it": "btu",
    "megaBtu_it": "mmbtu",
    "kilowatt": "kw",
    "megawatt": "mw",
    "second": "s sec second seconde",
    "minute": "min minute",
    "hour": "h hr hour heure",
    "day": "d j day jour",
    "month": "month mois",
    "year": "an annee yr year",
    "meter": "m meter metre",
    "centimeter": "cm",
    "millimeter": "mm",
    "kilometer": "km",
    "foot": "ft pi",
    "inch": "po inch pouce",
    "mile": "mi mile",
    "meter**2": "m2",
    "foot**2": "ft2 pi2",
    "hectare": "ha",
    "mole": "mol",
    "kilomole": "kmol",
    "kelvin": "k kelvin",
    "degC": "°c degc celsius",
    "degF": "°f degf fahrenheit",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "bar": "bar",
    "atmosphere": "atm",
    "psi": "psia",
    "percent": "% pct percent pourcentage",
    "ppm": "ppm",
    "dimensionless": "fraction",
    AMBIGUOUS: "ton mt gal gallon mm3 km3 mbtu mg ml psi psig kpag barg therm",
    AT_OTHER_CONDITIONS: "nm3 sm3 rm3 am3 scm scf mscf mmscf mcf mmcf ccf scfm scfh acf",
}
NAMES = {word: name for name, words in SPELLINGS.items() for word in words.split()}
BY_CASE = {"mg": "milligram", "Mg": "metric_ton", "ml": "milliliter", "mL": "milliliter", "ML": "megaliter"}
TEMPERATURES = ("kelvin", "degC", "degF")
PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"[()\[\]{}]", " "),
        (r"(?:\bx ?|× ?)?(?:\b10(?:\^|\*\*|e)?3|\b1?e3|\b1[ ,]?000|(?<![\d ,])'?000s?)(?![\d.,]| 000)", " 1000 "),
        (r"\b(?:10(?:\^|\*\*|e)?6|1?e6|1[ ,]?000[ ,]?000|millions?)(?![\d.,])", " 1000000 "),
        (r"\b(?:milliers?|thousands?)\b", " 1000 "),
        (r"\^|\*\*", ""),
        (r"\b(?:metric tons?|tonnes? metriques?|metric tonnes?)\b", "t"),
        (r"\b(?:short tons?|tonnes? courtes?)\b", "shortton"),
        (r"\b(?:long tons?|tonnes? longues?)\b", "longton"),
        (r"\b(?:cubic met(?:er|re)s?|metres? cubes?)\b", "m3"),
        (r"\b(?:cubic f(?:ee|oo)t|pieds? cubes?)\b", "ft3"),
        (r"\b(?:us gal(?:lons?)?|gal(?:lons?)? (?:us|americains?))\b", "usgal"),
        (r"\b(?:imp(?:erial|\.)? gal(?:lons?)?|gal(?:lons?)? imp(?:eriaux|erial)?)\b", "impgal"),
        (r"\b(t|kt|kg|g)(?=(?:CO2e?|CH4|N2O|C)\b)", r"\1 "),
        (r"\beq\.? ?CO2|CO2[ -]?eq?\b\.?", "CO2e"),
        (r"\bppmv\b", "ppm volume"),
        (r"\bfraction,? (?:0 to 1|de 0 a 1|0-1)", "fraction"),
        (r"\b(?:per|par)\b", "/"),
        (r"° ", "°"),
    )
]
TEMPERATURE = re.compile(r"(?:@|\bat\b|\ba\b)?\s*(?<![\w.,])([0-9]+(?:[.,][0-9]+)?) ?(?:°|deg) ?([CF])\b", re.I)
STANDARD_PRESSURE = re.compile(r"(?:\bet\b|\band\b|,)?\s*101[.,]3(?:25)? ?kPa", re.IGNORECASE)
# Q-2, r. 15, s. 3: the conditions of any volume whose label gives no others.
STANDARD_TEMPERATURE = ("20", "C")
TOKEN = re.compile(r"%|[°\w$]+")
FILLERS = frozenset(("de", "du", "des", "of", "en", "in", "x"))
SCALES = ("100", "1000", "1000000")
LONGEST_UNIT = 80

NOT_KNOWN = Text(
    "The unit {stated} is not understood, or is not {expected}. State the unit, or convert the values.",
    "L’unité {stated} n’est pas comprise, ou ne correspond pas à {expected}. Précisez l’unité ou convertissez les "
    "valeurs.",
)
TWO_MEANINGS = Text(
    "The unit {stated} has several meanings. Write one that has only one, such as t, short ton, l, US gal, imp gal or "
    "1000 m3.",
    "L’unité {stated} a plusieurs sens. Écrivez-en une qui n’en a qu’un, comme t, tonne courte, l, gal US, gal imp ou "
    "1000 m3.",
)
OTHER_CONDITIONS = Text(
    "{stated} is not known to be at the temperature and pressure that this input takes, and a change of unit cannot "
    "correct that. Correct the values to those conditions, or choose the source’s option for the ones you have.",
    "Rien n’indique que {stated} soit à la température et à la pression de cette donnée, ce qu’un changement d’unité "
    "ne "
    "peut corriger. Ramenez les valeurs à ces conditions, ou choisissez l’option de la source qui convient aux vôtres.",
)
OTHER_KIND = Text(
    "{stated} cannot be converted to {expected}: they do not measure the same thing.",
    "{stated} ne peut pas être converti en {expected} : ces unités ne mesurent pas la même chose.",
)


class UnusableUnit(Exception):
    def __init__(self, reason: Text) -> None:
        self.reason = reason


@dataclass(frozen=True)
class Conversion:
    factor: Fraction = Fraction(1)
    offset: Fraction = Fraction(0)

    def apply(self, number: str) -> str:
        value = Decimal(number)
        if self.offset:
            return plain(as_decimal(Fraction(value) * self.factor + self.offset))
        return plain(ARITHMETIC.divide(ARITHMETIC.multiply(value, self.factor.numerator), self.factor.denominator))


SAME = Conversion()


def as_decimal(fraction: Fraction) -> Decimal:
    return ARITHMETIC.divide(fraction.numerator, fraction.denominator)


@dataclass(frozen=True)
class Unit:
    terms: tuple[tuple[int, str], ...]  # each with its scale; the first is divided by the others
    qualifiers: frozenset[str]  # “CO2”, “dry”
    temperature: tuple[str, str] | None

    @property
    def names(self) -> list[str]:
        return [name for _, name in self.terms]


def tidy(text: str) -> str:
    text = " ".join(unaccented(text.replace("º", "°").replace("˚", "°")).split())
    for pattern, replacement in PHRASES:
        text = pattern.sub(replacement, text)
    return text


def temperature_in(text: str) -> tuple[str, str] | None:
    found = TEMPERATURE.search(text)
    return (plain(Decimal(found[1].replace(",", "."))), found[2].upper()) if found else None


@lru_cache(maxsize=4096)
def parse(text: str) -> Unit | None:
    if len(text) > LONGEST_UNIT:
        return None
    text = tidy(text)
    terms, qualifiers = [], set[str]()
    for side in STANDARD_PRESSURE.sub("", TEMPERATURE.sub("", text)).split("/"):
        tokens = [token for token in TOKEN.findall(side) if token.lower() not in FILLERS]
        scales = [token for token in tokens if token in SCALES]
        word, *others = [token for token in tokens if token not in SCALES] or [""]
        name = BY_CASE.get(word) or NAMES.get(word.lower())
        name = name or (NAMES.get(word.lower().removesuffix("s")) if len(word) > 2 else None)
        if name is None or len(scales) > 1:
            return None
        terms.append((int(scales[0]) if scales else 1, name))
        qualifiers.update(other.lower() for other in others if other != "d")
    return Unit(tuple(terms), frozenset(qualifiers), temperature_in(text))


def is_unit(text: str) -> bool:
    return parse(text) is not None


def is_plain_unit(text: str) -> bool:
    """With nothing after it that might make it ordinary words."""
    unit = parse(text)
    return unit is not None and unit.qualifiers <= {"co2", "co2e", "ch4", "n2o"}


def is_doubtful(text: str) -> bool:
    unit = parse(text)
    return unit is not None and bool({AMBIGUOUS, AT_OTHER_CONDITIONS} & set(unit.names) or unit.temperature)


def conversion(stated: str, variable: Variable, each_row_is: str = "") -> Conversion:
    """`each_row_is` "hour" where tonnes an hour are the row's tonnes. Raises UnusableUnit."""
    expected = as_text(variable.unit)
    if not stated or spelling(stated) in (spelling(expected.en), spelling(expected.fr)):
        return SAME
    words = {"stated": quoted(stated), "expected": expected if expected.en else quoted("1")}
    given, wanted = parse(stated), parse(expected.en or "fraction")
    if given and AMBIGUOUS in given.names:
        raise UnusableUnit(TWO_MEANINGS.format(**words))
    described = f"{variable.symbol} {variable.label.en} {variable.label.fr} {expected.en} {expected.fr}"
    if given and (AT_OTHER_CONDITIONS in given.names or given.temperature not in (None, conditions_of(variable))):
        raise UnusableUnit(OTHER_CONDITIONS.format(**words))
    if not given or not wanted or not given.qualifiers <= set(words_of(tidy(described))):
        raise UnusableUnit(NOT_KNOWN.format(**words))
    # Which of “t, kl or 1000 m3” applies depends on the row.
    if "or" in wanted.qualifiers:
        raise UnusableUnit(NOT_KNOWN.format(**words))
    terms = given.terms
    if len(terms) == len(wanted.terms) + 1 and terms[-1] == (1, each_row_is):
        terms = terms[:-1]
    if terms == wanted.terms:
        return SAME

    if {AMBIGUOUS, AT_OTHER_CONDITIONS} & set(wanted.names):
        raise UnusableUnit(NOT_KNOWN.format(**words))
    if found := converted(terms, wanted.terms, is_by_mass=not re.search(r"mol|volum", described, re.IGNORECASE)):
        return found
    raise UnusableUnit(OTHER_KIND.format(**words))


def spelling(text: str) -> str:
    squeezed = "".join(tidy(text).split())
    return squeezed if re.search("(?i)m[gl]", squeezed) else squeezed.lower()


def conditions_of(variable: Variable) -> tuple[str, str]:
    texts = (variable.label.en, as_text(variable.unit).en, variable.help.en if variable.help else "")
    return next(filter(None, map(temperature_in, texts)), STANDARD_TEMPERATURE)


@cache
def registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry(non_int_type=Fraction)


def converted(
    given: tuple[tuple[int, str], ...], wanted: tuple[tuple[int, str], ...], is_by_mass: bool
) -> Conversion | None:
    units = registry()
    if any(name in TEMPERATURES for _, name in (*given, *wanted)):
        if len(given) + len(wanted) > 2 or not all(name in TEMPERATURES for _, name in (*given, *wanted)):
            return None
        zero, one = (Fraction(units.Quantity(Fraction(n), given[0][1]).m_as(wanted[0][1])) for n in (0, 1))
        return Conversion(one - zero, zero)
    kinds = [[units.Unit(name).dimensionality for _, name in terms] for terms in (given, wanted)]
    if kinds[0] != kinds[1]:
        # Kilograms a kilogram and moles a mole are both pure numbers, and are not the same fraction.
        pure, ratio = sorted(kinds, key=len)
        if len(pure) != 1 or pure[0] or len(ratio) != 2 or ratio[0] != ratio[1]:
            return None
        if ratio is kinds[0] and (ratio[0] == units.gram.dimensionality) != is_by_mass:
            return None
    return Conversion(size_of(given) / size_of(wanted))


def size_of(terms: tuple[tuple[int, str], ...]) -> Fraction:
    size, *divisors = (Fraction(registry().Quantity(Fraction(n), name).to_base_units().magnitude) for n, name in terms)
    for divisor in divisors:
        size /= divisor
    return size
