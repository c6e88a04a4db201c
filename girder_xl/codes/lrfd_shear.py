"""AASHTO LRFD shear by Table B5.2-1 or, under the minimum stirrups, by 5.7.3.4.2. Units are kips and inches.

The formulas take terms or plain arrays alike, so a search over the table and the printed form share them.
"""

from typing import Any

import numpy as np

from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, maximum, minimum

PHI = 0.9
BAR_MODULUS_KSI = 29_000
NO_BEARING = 1e9
STRESS_RATIOS = np.array([0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25])
# The last column also serves for any greater strain; the check on longitudinal steel then limits the load.
STRAINS = np.array([-0.2, -0.1, -0.05, 0, 0.125, 0.25, 0.5, 0.75, np.inf]) / 1000
THETAS = np.array(
    [
        [22.3, 20.4, 21.0, 21.8, 24.3, 26.6, 30.5, 33.7, 36.4],
        [18.1, 20.4, 21.4, 22.5, 24.9, 27.1, 30.8, 34.0, 36.7],
        [19.9, 21.9, 22.8, 23.7, 25.9, 27.9, 31.4, 34.4, 37.0],
        [21.6, 23.3, 24.2, 25.0, 26.9, 28.8, 32.1, 34.9, 37.3],
        [23.2, 24.7, 25.5, 26.2, 28.0, 29.7, 32.7, 35.2, 36.8],
        [24.7, 26.1, 26.7, 27.4, 29.0, 30.6, 32.8, 34.5, 36.1],
        [26.1, 27.3, 27.9, 28.5, 30.0, 30.8, 32.3, 34.0, 35.7],
        [27.5, 28.6, 29.1, 29.7, 30.6, 31.3, 32.8, 34.3, 35.8],
    ]
)
BETAS = np.array(
    [
        [6.32, 4.75, 4.10, 3.75, 3.24, 2.94, 2.59, 2.38, 2.23],
        [3.79, 3.38, 3.24, 3.14, 2.91, 2.75, 2.50, 2.32, 2.18],
        [3.18, 2.99, 2.94, 2.87, 2.74, 2.62, 2.42, 2.26, 2.13],
        [2.88, 2.79, 2.78, 2.72, 2.60, 2.52, 2.36, 2.21, 2.08],
        [2.73, 2.66, 2.65, 2.60, 2.52, 2.44, 2.28, 2.14, 1.96],
        [2.63, 2.59, 2.52, 2.51, 2.43, 2.37, 2.14, 1.94, 1.79],
        [2.53, 2.45, 2.42, 2.40, 2.34, 2.14, 1.86, 1.73, 1.64],
        [2.39, 2.39, 2.33, 2.33, 2.12, 1.93, 1.70, 1.58, 1.50],
    ]
)
COTANGENTS = 1 / np.tan(np.radians(THETAS))
_ALL_ROWS, _ALL_COLUMNS = (each.reshape(-1, 1) for each in np.indices(THETAS.shape))

Amount = Any  # a Term, a number or an array
Cell = tuple[Any, Any]  # a row and a column of the table, or arrays of them


@record
class Checked:
    """For each of many girders."""

    passed: Any
    cell: Cell
    theta: Any
    beta: Any


def _greater(a: Amount, b: Amount) -> Amount:
    return maximum(a, b) if isinstance(a, Term) else np.maximum(a, b)


def _lesser(a: Amount, b: Amount) -> Amount:
    return minimum(a, b) if isinstance(a, Term) else np.minimum(a, b)


def by_strain(strain: Amount) -> tuple[Amount, Amount]:
    """θ and β by LRFD 5.7.3.4.2, with the minimum stirrups."""
    return 29 + 3500 * strain, 4.8 / (1 + 750 * strain)


@record
class Web:
    """One girder. Its steel is what lies in the half that bending puts in tension. Mu is in kip-ft."""

    fc: Amount
    bv: Amount
    dv: Amount
    Vp: Amount  # None, with no prestress
    locked: Amount  # Aps·fpo
    steel_stiffness: Amount  # Es·As + Ep·Aps
    concrete_stiffness: Amount  # Ec·Act
    tension: Amount  # Aps·fps + As·fy
    phi_flexure: Amount
    stirrup_force: Amount = 0  # Av·fy/s, less what ducts take
    light: Amount = 0  # 1, with less than the minimum stirrups
    bearing_tension: Amount = NO_BEARING  # of the steel at an abutment's bearing, for the section nearest it

    @property
    def _prestressed(self) -> bool:
        return self.Vp is not None

    def stress_ratio(self, Vu: Amount) -> Amount:
        return abs(Vu - PHI * self.Vp) / (PHI * self.bv * self.dv * self.fc)

    def chord_force(self, Mu: Amount, Vu: Amount, cot: Amount) -> Amount:
        """The numerator of B5.2-3, in which Mu is at least |Vu − Vp|·dv. With no cot θ, that of LRFD 5.7.3.4.2."""
        net = abs(Vu - self.Vp if self._prestressed else Vu)
        force = _greater(12 * Mu / self.dv, net) + (net if cot is None else 0.5 * net * cot)
        return force - self.locked if self._prestressed else force

    def strain(self, Mu: Amount, Vu: Amount, cot: Amount) -> Amount:
        force = self.chord_force(Mu, Vu, cot)
        return force / np.maximum(2 * (self.steel_stiffness + (force < 0) * self.concrete_stiffness), 1e-9)

    def concrete(self, beta: Amount) -> Amount:
        return 0.0316 * beta * self.fc**0.5 * self.bv * self.dv

    def stirrups(self, force_per_inch: Amount, cot: Amount) -> Amount:
        return force_per_inch * self.dv * cot

    def nominal(self, Vc: Amount, Vs: Amount) -> Amount:
        """Vn of LRFD 5.7.3.3, with its limit for crushing."""
        carried = _lesser(Vc + Vs, 0.25 * self.fc * self.bv * self.dv)
        return carried + self.Vp if self._prestressed else carried

    def least_stirrups(self) -> Amount:
        """Av·fy/s, by LRFD 5.7.2.5."""
        return self.concrete(1) / self.dv

    def longitudinal(self, Mu: Amount, Vu: Amount, Vs: Amount, cot: Amount) -> Amount:
        """The tension that LRFD 5.7.3.5 asks of a box's steel. Beams solve it for the load, in `sectional_shear.py`."""
        return 12 * Mu / (self.dv * self.phi_flexure) + self.diagonal_pull(Vu, Vs, cot)

    def diagonal_pull(self, Vu: Amount, Vs: Amount, cot: Amount) -> Amount:
        """Its part from shear, which is all that is asked at a bearing."""
        return (abs(Vu / PHI - self.Vp) - 0.5 * _lesser(Vs, Vu / PHI)) * cot

    def steel_strain(self, Mu: Amount, Vu: Amount) -> Amount:
        """εs of LRFD 5.7.3.4.2."""
        return _lesser(_greater(self.chord_force(Mu, Vu, None), 0) / _greater(self.steel_stiffness, 1), 0.006)

    def without_minimum_stirrups(self, strain: Amount) -> tuple[Amount, Amount]:
        """θ and β. With ¾ in aggregate and no skin steel, the crack spacing is dv."""
        theta, beta = by_strain(strain)
        return theta, beta * self.size_effect()

    def size_effect(self) -> Amount:
        return 51 / (39 + _lesser(_greater(self.dv, 12), 80))

    def widest_spacing(self, Vu: Amount) -> Amount:
        """LRFD 5.7.2.6, with California's 18 in."""
        return np.where(self.stress_ratio(Vu) < 0.125, np.minimum(0.8 * self.dv, 18), np.minimum(0.4 * self.dv, 12))

    def _row(self, Vu: Amount) -> Amount:
        return np.minimum(np.searchsorted(STRESS_RATIOS, self.stress_ratio(Vu) - 1e-12), len(STRESS_RATIOS) - 1)

    def cell(self, Mu: Amount, Vu: Amount) -> Cell:
        """The row, and the first column whose own θ gives a strain within it. That is where iterating on θ ends."""
        row = self._row(Vu)
        limits = STRAINS.reshape(-1, *[1] * np.ndim(row))
        return row, np.argmax(self.strain(Mu, Vu, COTANGENTS.T[:, row]) <= limits, axis=0)

    def carries(self, Mu: Amount, Vu: Amount, cot: Amount, beta: Amount, condition: float) -> Amount:
        """Whether it has the shear strength and the longitudinal steel."""
        Vs = self.stirrups(self.stirrup_force, cot)
        strong = Vu <= condition * PHI * self.nominal(self.concrete(beta), Vs)
        anchored = self.diagonal_pull(Vu, Vs, cot) <= condition * self.bearing_tension
        return strong & anchored & (self.longitudinal(Mu, Vu, Vs, cot) <= condition * self.tension)

    def passes(self, Mu: Amount, Vu: Amount, cell: Cell, condition: float) -> Amount:
        """Whether this cell may be used, and carries the load."""
        (row, column), cot = cell, COTANGENTS[cell]
        usable = (self.stress_ratio(Vu) <= STRESS_RATIOS[row] + 1e-12) & (self.strain(Mu, Vu, cot) <= STRAINS[column])
        return usable & self.carries(Mu, Vu, cot, BETAS[cell], condition)

    def only(self, which: Any) -> Web:
        """Some of many girders, each of whose fields is an array."""
        return Web(*(values[which] for values in vars(self).values()))

    def check(self, Mu: Amount, Vu: Amount, condition: float = 1) -> Checked:
        """For many girders. Where a girder's own cell fails, one of more stress or strain may pass."""
        row, column = self.cell(Mu, Vu)
        passed = self.passes(Mu, Vu, (row, column), condition)
        if (rest := np.flatnonzero(~passed)).size:
            others = self.only(rest).passes(Mu[rest], Vu[rest], (_ALL_ROWS, _ALL_COLUMNS), condition)
            helped = others.any(axis=0)
            first, rest = others.argmax(axis=0)[helped], rest[helped]
            passed[rest], row[rest], column[rest] = True, _ALL_ROWS[first, 0], _ALL_COLUMNS[first, 0]
        theta, beta = THETAS[row, column], BETAS[row, column]
        if (light := np.flatnonzero(self.light)).size:
            web, M, V = self.only(light), Mu[light], Vu[light]
            theta[light], beta[light] = web.without_minimum_stirrups(web.steel_strain(M, V))
            passed[light] = web.carries(M, V, 1 / np.tan(np.radians(theta[light])), beta[light], condition)
        return Checked(passed, (row, column), theta, beta)

    def fails(self, Mu: Amount, Vu: Amount, condition: float = 1) -> Amount:
        """As `check` finds. Most girders pass by the last column, which serves for any strain, and need no search."""
        row = self._row(Vu)
        within = self.stress_ratio(Vu) <= STRESS_RATIOS[row] + 1e-12
        failed = ~(within & self.carries(Mu, Vu, COTANGENTS[row, -1], BETAS[row, -1], condition)) | (self.light > 0)
        if (rest := np.flatnonzero(failed)).size:
            failed[rest] = ~self.only(rest).check(Mu[rest], Vu[rest], condition).passed
        return failed
