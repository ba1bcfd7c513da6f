"""The two speed cases of examples/ in NumPy and SciPy, on one thread, with the savings that kinbench has.

Weights are computed once, two real factors share a complex transform, opposite directions are merged, and the
directions of one relative speed share a forward transform. Prints each case's best time and largest error as JSON.
"""
import json
import timeit

import numpy as np
import scipy.fft


class Box:
    """A cell-centred grid with BKW data, for the unit kernel."""

    def __init__(self, dimension, points, half_width, k):
        spacing = 2 * half_width / points
        nodes = spacing * (np.arange(points) - (points - 1) / 2)
        frequencies = 2 * np.pi * scipy.fft.fftfreq(points, spacing)
        self.xi = np.stack(np.meshgrid(*dimension * [frequencies], indexing="ij"), axis=-1)
        self.paired = np.all(self.xi > frequencies.min(), axis=-1)
        x = np.sum(np.square(np.meshgrid(*dimension * [nodes], indexing="ij")), axis=0) / k
        gaussian = np.exp(-x / 2) / (2 * np.pi * k) ** (dimension / 2)
        self.f = gaussian * (1 + (1 - k) * (x - dimension) / (2 * k))
        polynomial = x * x - (dimension + 2) * (2 * x - dimension)
        self.exact = gaussian * polynomial * ((1 - k) / k) ** 2 * (dimension - 1) / (16 * dimension)
        self.buffer = np.empty(self.f.shape, complex)
        self.term = np.empty(self.f.shape)

    def pair(self, first, second):
        return self.paired * (first + 1j * second)

    def products(self, pairs, modes):
        total = np.zeros(self.f.shape)
        for pair in pairs:
            np.multiply(pair, modes, out=self.buffer)
            both = scipy.fft.ifftn(self.buffer, overwrite_x=True)
            np.multiply(both.real, both.imag, out=self.term)
            total += self.term
        return total

    def report(self, rate, repeats):
        seconds = min(timeit.repeat(rate, number=1, repeat=repeats))
        return {"seconds": seconds, "maxError": float(np.max(np.abs(rate() - self.exact)))}


def carleman(cutoff=8, angles=4):
    box = Box(2, 64, 10.485, 1 - np.exp(-1 / 16) / 2)

    def segment(angle):
        return 2 * cutoff * np.sinc(box.xi @ [np.cos(angle), np.sin(angle)] * cutoff / np.pi)

    factors = [(segment(a) / angles, segment(a + np.pi / 2)) for a in np.linspace(0, np.pi / 2, angles, endpoint=False)]
    factors.append((-1, sum(first * second for first, second in factors)))
    pairs = [box.pair(*factor) for factor in factors]
    return box.report(lambda: box.products(pairs, scipy.fft.fftn(box.f)), 500)


def general(cutoff=8, radial_points=16):
    box = Box(3, 32, 8.828, 1 - np.exp(-6.5 / 6))
    ring = [[2 * np.cos(a), 2 * np.sin(a), 1] for a in 0.4 * np.pi * np.arange(5)]
    icosahedron = [np.array([0, 0, 1.0]), *(np.array(ring) / np.sqrt(5))]
    length = np.linalg.norm(box.xi, axis=-1)
    shells, frequency = [], 0
    for node, weight in zip(*np.polynomial.legendre.leggauss(radial_points)):
        speed = cutoff * (1 + node) / 2
        measure = 2 * np.pi * cutoff * weight * speed**2
        shifts = [np.exp(0.5j * speed * (box.xi @ direction)) for direction in icosahedron]
        outer = measure / 6 * np.sinc(speed * length / (2 * np.pi))[..., :17].copy()
        shells.append((outer, [box.pair(shift, shift.conj()) for shift in shifts]))
        frequency = frequency + measure * np.sinc(speed * length / np.pi)
    loss = [box.pair(-1, frequency)]

    def rate():
        modes = scipy.fft.fftn(box.f)
        gain = sum(outer * scipy.fft.rfftn(box.products(pairs, modes)) for outer, pairs in shells)
        return scipy.fft.irfftn(gain, box.f.shape) + box.products(loss, modes)

    return box.report(rate, 7)


print(json.dumps({"carleman-2d": carleman(), "general-3d": general()}))
