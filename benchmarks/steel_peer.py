"""Sets our LRFD strengths of random steel sections beside civilpy's, for docs/types/steel.md."""

import random
from collections import defaultdict
from collections.abc import Iterator

from civilpy.structural.aashto.lrfd import appendix_a6, appendix_d6
from civilpy.structural.aashto.lrfd import steel as peer

from girder_xl.calc.form import Form
from girder_xl.calc.terms import by_mask, constant
from girder_xl.materials.steel.bending import SectionInFlexure, Staged, Unbraced
from girder_xl.materials.steel.by_lrfd import Resistance
from girder_xl.materials.steel.section import Flange, Plate, Plates, Slab, Steel
from girder_xl.materials.steel.shear import Panels, Web

SECTIONS, NINTH_EDITION = 1000, 2020
Pair = tuple[str, float, float]  # what is compared, our value, and the peer's


class Trial:
    def __init__(self, chance: random.Random) -> None:
        self.chance, self.Fy, self.D = chance, chance.choice([33, 36, 50]), chance.uniform(16, 72)
        self.tw = self.D / chance.uniform(35, 170)
        self.top, self.bottom = ((b, b / chance.uniform(8, 24)) for b in (chance.uniform(7, 20), chance.uniform(7, 20)))
        self.Lb, self.Cb = chance.uniform(40, 480), chance.choice([1, 1.3])
        flanges = [Flange(Plate(*map(constant, each))) for each in (self.top, self.bottom)]
        self.steel = Steel(Form(), Plates(*flanges, *map(constant, (self.D, self.tw, self.Fy))))

    def resistance(self, **how: Slab | Unbraced) -> Resistance:
        return Resistance(
            SectionInFlexure(self.steel, positive_moment=True, **how), Staged(constant(0)), constant(1), constant(58)
        )

    def worked(self, *symbols: str) -> list[float]:
        found = {step.symbol: float(step) for section in self.steel.form.sections for step in section.steps}
        return [found[symbol] for symbol in symbols]

    def composite(self) -> Iterator[Pair]:
        width, (b_c, t_c), (b_t, t_t), Fy = self.chance.uniform(40, 120), self.top, self.bottom, self.Fy
        _, Mn = self.resistance(slab=Slab(*map(constant, (width, 8, 0, 4, 8)))).composite(continuous=False)
        sizes = {
            "b_c": b_c,
            "t_c": t_c,
            "b_t": b_t,
            "t_t": t_t,
            "d_web": self.D,
            "t_w": self.tw,
            "b_s": width,
            "t_s": 8,
        }
        theirs = appendix_d6.plastic_moment(**sizes, f_yc=Fy, f_yw=Fy, f_yt=Fy, f_c=4)
        yield "Composite Mp", 12 * self.worked("Mp")[0], theirs.mp
        yield (
            "Composite Mn",
            12 * float(Mn),
            peer.compact_composite_positive_flexure(theirs.mp, theirs.dp, theirs.dt).capacity,
        )

    def shear(self) -> Iterator[Pair]:
        do, plain = self.chance.uniform(0.5, 3) * self.D, Web(self.steel, "LRFR")
        yield (
            "Unstiffened shear",
            float(plain.buckling * plain.plastic),
            peer.web_shear_resistance(self.D, self.tw, self.Fy).capacity,
        )
        web = Web(self.steel, "LRFR", Panels(constant(do), by_mask(False)))
        theirs = peer.web_shear_resistance(self.D, self.tw, self.Fy, None, do, True, *self.top, *self.bottom)
        yield "Tension field", float(web.field * web.plastic), theirs.capacity

    def bare(self) -> Iterator[Pair]:
        ours = self.resistance(unbraced=Unbraced(constant(self.Lb), constant(self.Cb), constant(1), lambda own: own))
        ours.by_stresses()
        (Dc, Rb, local, lateral), Fy = self.worked("Dc", "Rb", "Flb", "Fltb"), self.Fy
        yield "Rb", Rb, peer.web_load_shedding_factor(Dc, self.tw, *self.top, Fy).capacity
        yield "Local buckling, 6.10.8", local, peer.flange_local_buckling_resistance(*self.top, Fy, Fy).capacity
        theirs = peer.lateral_torsional_buckling_resistance(
            self.Lb, *self.top, Dc, self.tw, Fy, Fy, self.Cb, design_year=NINTH_EDITION
        )
        yield "Lateral buckling, 6.10.8", lateral, theirs.capacity
        if ours.by_appendix()[0].value:
            yield from self.appendix()

    def appendix(self) -> Iterator[Pair]:
        Dc, Dcp, Mp, Myc, Myt, most = self.worked("Dc", "Dcp", "Mp", "Myc", "Myt", "RpcMyc")
        rt, J, Sxc, Sxt, local, lateral = self.worked("rt", "J", "St", "Sb", "Flb", "Fltb")
        Fy, h = self.Fy, self.D + (self.top[1] + self.bottom[1]) / 2
        theirs = appendix_a6.web_plastification_factors(Dc, max(Dcp, 0.1), self.tw, Mp, Myc, Myt, Fy, 1, *self.top)
        yield (
            f"Rpc, where the {'compression' if Myc <= Myt else 'tension'} flange yields first",
            most / Myc,
            theirs.capacity,
        )
        given = Fy, Fy, Fy, Sxc, Sxt, most / Myc, 12 * Myc
        yield (
            "Local buckling, A6",
            local * Sxc,
            appendix_a6.a6_flange_local_buckling(*self.top, self.D, self.tw, *given).capacity,
        )
        theirs = appendix_a6.a6_lateral_torsional_buckling(
            self.Lb, rt, J, h, *given, self.Cb, design_year=NINTH_EDITION
        )
        yield "Lateral buckling, A6", lateral * Sxc, theirs.capacity


def main() -> None:
    chance, gaps = random.Random(1), defaultdict(list)
    for trial in (Trial(chance) for _ in range(SECTIONS)):
        for what, ours, theirs in (*trial.composite(), *trial.shear(), *trial.bare()):
            gaps[what].append(ours / theirs - 1)
    print("| Strength | Sections | Ours, against civilpy's |\n| --- | --- | --- |")
    for what, each in gaps.items():
        print(f"| {what} | {len(each):,} | {min(each):+.2%} to {max(each):+.2%} |")


if __name__ == "__main__":
    main()
