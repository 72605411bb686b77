"""All covariances of n normal order statistics on MPFR, by iterated integration on panels."""
import sys

import gmpy2
from gmpy2 import erfc, exp, fsum, mpfr, sqrt

gmpy2.get_context().precision = 150
n = int(sys.argv[1])
NODES = 48
EDGES = [-14, -9, -6, -4, -3, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4, 6, 9, 14]
pi = gmpy2.const_pi()


def dot(first, second):
    return fsum([a * b for a, b in zip(first, second)])


def primitive(k, angle):
    """The integral of the Chebyshev polynomial T_k from -1 to cos(angle)."""
    def part(j):
        return (gmpy2.cos(j * angle) - (-1) ** j) / (2 * j) if j else 0
    return part(k + 1) - part(k - 1)


angles = [pi * (2 * (NODES - j) - 1) / (2 * NODES) for j in range(NODES)]
analysis = [[gmpy2.cos(k * a) * (2 if k else 1) / NODES for k in range(NODES)] for a in angles]
rows = [[primitive(k, a) for k in range(NODES)] for a in angles + [mpfr(0)]]
*partial, whole = [[dot(row, column) for column in analysis] for row in rows]

panels = [(mpfr(a + b) / 2, mpfr(b - a) / 2) for a, b in zip(EDGES, EDGES[1:])]
x = [centre + half * gmpy2.cos(a) for centre, half in panels for a in angles]
f = [exp(-v * v / 2) / sqrt(2 * pi) * panels[i // NODES][1] for i, v in enumerate(x)]
survival = [erfc(v / sqrt(2)) / 2 for v in x]
xf = [a * b for a, b in zip(x, f)]
closing = [[w * a * b ** (n - s) for w, a, b in zip(whole * len(panels), xf, survival)] for s in range(n + 1)]


def up_to(letter, wave):
    result, carried = [], 0
    for start in range(0, len(x), NODES):
        values = [a * b for a, b in zip(letter[start:start + NODES], wave[start:start + NODES])]
        result += [carried + dot(row, values) for row in partial]
        carried += dot(whole, values)
    return result


constants = [gmpy2.fac(n) // gmpy2.fac(n - r) for r in range(n + 1)]
waves = [[mpfr(1)] * len(x)]
for r in range(1, n):
    waves.append(up_to(f, waves[-1]))
means = [0] + [constants[r] * dot(closing[r], waves[r - 1]) for r in range(1, n + 1)]
for r in range(1, n + 1):
    wave = [a * b for a, b in zip(x, waves[r - 1])]
    for s in range(r, n + 1):
        print(r, s, format(constants[s] * dot(closing[s], wave) - means[r] * means[s], ".35g"))
        if s < n:
            wave = up_to(f, wave)
