"""Against programs that others wrote."""

import numpy as np
import opentorsion as ot
import pytest

import engine as e
from tests.building import DENSITY, G, bar, random_beam, shaft, train
from tests.peers import pynite_model


@pytest.mark.parametrize("seed", range(40))
def test_random_shafts_agree_with_pynite(seed):
    design = random_beam(seed, tapers=False)
    result, (model, node) = e.analyse(design), pynite_model(design)
    solved, case = result.shafts["Shaft"], "Combo 1"
    # PyNite's stiffness matrix loses digits on short members, hence 1e-6 of the largest value.
    sag, moment = 1e-6 * solved.peak_deflection.value, 1e-6 * solved.peak_moment.value
    for found in result.parts.values():
        theirs = model.nodes[node(found.part.at)]
        assert (found.deflection_y, found.deflection_z) == pytest.approx((theirs.DY[case], theirs.DZ[case]), abs=sag)
        if found.part.kind in ("bearing", "fixed"):
            assert (found.force_y, found.force_z) == pytest.approx(
                (theirs.RxnFY[case], theirs.RxnFZ[case]), rel=1e-5, abs=0.01
            )
    for member in model.members.values():
        cut = solved.cut_at(*solved.layout.span_at(member.i_node.X + 0.3 * member.L()))
        theirs = [-member.moment(axis, 0.3 * member.L()) for axis in ("Mz", "My")]
        assert cut.moment.ravel() == pytest.approx(theirs, abs=moment)


def test_geared_train_agrees_with_opentorsion():
    first = shaft([bar(0.8, 0.04)], [e.Disk(at=0.0, inertia=0.4), e.Gear(at=0.8, diameter=0.1, inertia=0.01)], "A")
    second = shaft([bar(1.2, 0.06)], [e.Gear(at=0.0, diameter=0.3, inertia=0.2), e.Disk(at=1.2, inertia=3.0)], "B")
    ours = e.study(e.analyse(train([first, second], [e.Link(kind="mesh", between=("AP1", "BP0"))]))).torsional_modes

    count = 60  # their elements are linear; so many bring the third frequency within 0.02 %
    shafts = [ot.Shaft(n, n + 1, 800 / count, 40, G=G, rho=DENSITY) for n in range(count)]
    shafts += [ot.Shaft(n, n + 1, 1200 / count, 60, G=G, rho=DENSITY) for n in range(count + 1, 2 * count + 1)]
    pinion = ot.Gear(count, 0.01, 0.05)
    gears = [pinion, ot.Gear(count + 1, 0.2, 0.15, parent=pinion)]
    assembly = ot.Assembly(shafts, [ot.Disk(0, 0.4), ot.Disk(2 * count + 1, 3.0)], gear_elements=gears)
    theirs = np.sqrt(np.sort(np.abs(assembly.undamped_modal_analysis()[0])))[1:4]
    assert [mode.frequency for mode in ours[:3]] == pytest.approx(theirs, rel=5e-4)
