"""Means and covariances of one Hjorth(2, 3, 4) scheme by nested mpmath.quad, to 30 digits.

The mixture form needs one double integral for each pair of gammas; each is computed once.
"""
from functools import cache
from math import prod

from mpmath import exp, mp, mpf, nstr, quad

mp.dps = 35
GAMMAS = (8, 6, 4, 2, 1)
TOP = 8


def term(x, order, rate):
    return x**order * (3 * x + 4 / (1 + 2 * x)) * (exp(-3 * x * x / 2) / (1 + 2 * x) ** 2) ** rate


@cache
def single(order, a):
    return quad(lambda x: term(x, order, a), [0, TOP])


@cache
def pair(a, b):
    return quad(lambda x: term(x, 1, a - b) * quad(lambda y: term(y, 1, b), [x, TOP]), [0, TOP])


def weights(rates):
    return [(a, a * prod(mpf(b) / (b - a) for b in rates if b != a)) for a in rates]


def moment(r, order):
    return sum(w * single(order, a) for a, w in weights(GAMMAS[:r]))


def product(r, s):
    if r == s:
        return moment(r, 2)
    return sum(v * w * pair(a, b) for a, v in weights(GAMMAS[:r]) for b, w in weights(GAMMAS[r:s]))


for r in range(1, 6):
    for s in range(r, 6):
        print(r, s, nstr(product(r, s) - moment(r, 1) * moment(s, 1), 33))
