"""Recomputes every `exact` and `calc` in key.json files with Python's `fractions`.

Usage: audit.py KEY.json...

It shares no code with Sheetsmith. Roots, logarithms and angles come from `mpmath`, to 80 figures.
"""

import ast
import json
import operator
import re
import sys
from fractions import Fraction

import mpmath

mpmath.mp.dps = 80


def real(function):
    def apply(*values):
        result = function(*(mpmath.mpf(value.numerator) / value.denominator for value in values))
        # Fewer figures than were computed, so that ln 8 / ln 2 and sin 30 land on their true values.
        return Fraction(mpmath.nstr(result, 60)) if abs(result) > 1e-60 else Fraction(0)

    return apply


def rounded(value, places, lift):
    scale = Fraction(10) ** int(places)
    size = abs(value) * scale
    if size.denominator > 10**50 and abs(size * 2 - round(size * 2)) < Fraction(1, 10**45):
        size = Fraction(round(size * 2), 2)
    return (-1 if value < 0 else 1) * lift(size) / scale


def nearest(value, places):
    return rounded(value, places, lambda size: (size + Fraction(1, 2)).__floor__())


def cut(value, places):
    return rounded(value, places, Fraction.__floor__)


def power(base, exponent):
    return base**exponent.numerator if exponent.denominator == 1 else real(mpmath.power)(base, exponent)


OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv, ast.Pow: power}
FUNCTIONS = {
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": real(mpmath.sqrt),
    "ln": real(mpmath.log),
    "exp": real(mpmath.exp),
    "sin": real(lambda x: mpmath.sin(mpmath.radians(x))),
    "cos": real(lambda x: mpmath.cos(mpmath.radians(x))),
    "tan": real(lambda x: mpmath.tan(mpmath.radians(x))),
    "asin": real(lambda x: mpmath.degrees(mpmath.asin(x))),
    "acos": real(lambda x: mpmath.degrees(mpmath.acos(x))),
    "atan": real(lambda x: mpmath.degrees(mpmath.atan(x))),
    "round": nearest,
    "round_up": lambda value, places: rounded(value, places, Fraction.__ceil__),
    "round_down": cut,
}


def evaluate(text):
    def walk(node):
        match node:
            case ast.Constant(value=digits):
                return Fraction(digits)
            case ast.Name(id="pi"):
                return real(lambda: +mpmath.pi)()
            case ast.UnaryOp(op=ast.USub(), operand=inner):
                return -walk(inner)
            case ast.BinOp(left=left, op=op, right=right):
                return OPERATORS[type(op)](walk(left), walk(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return FUNCTIONS[name](*map(walk, arguments))
        raise ValueError(f"{text} is not in the language of key.json")

    # Numbers are quoted, so that Python never reads one as a float.
    return walk(ast.parse(re.sub(r"[\d.]+", r"'\g<0>'", text).replace("^", "**"), mode="eval").body)


def agrees(value, got, printed, is_rounded=False):
    """A value is cut where it is printed with "…", given to 20 places where it recurs, and otherwise exact."""
    places = len(value.partition(".")[2])
    if "…" in printed:
        return Fraction(value) == cut(got, places)
    return Fraction(value) == nearest(got, places if is_rounded or places == 20 else 40)


def faults(part):
    answer = part["answer"]
    if "exact" in answer:
        right = agrees(answer["value"], evaluate(answer["exact"]), answer["text"])
        yield None if right else f"{answer['exact']} is not {answer['value']}"
    for line in (line for line in part["lines"] if "calc" in line):
        result = line["text"].rpartition("=")[2]
        right = agrees(line["value"], evaluate(line["calc"]), result, is_rounded=result.endswith(")"))
        yield None if right else f"{line['calc']} does not retype to {line['value']} in: {line['text']}"


def main(paths):
    checked = failed = 0
    for path in paths:
        with open(path, encoding="utf-8") as file:
            key = json.load(file)
        for paper in key["papers"]:
            for question in paper["questions"] + paper.get("examples", []):
                for fault in (fault for part in question["parts"] for fault in faults(part)):
                    checked += 1
                    if fault:
                        failed += 1
                        print(f"{path}: {question['id']}: {fault}")
    print(f"{checked} sums checked, {failed} wrong")
    return int(failed > 0 or checked == 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
