import math

import pytest

import engine as e
from engine.model.fields import number_fields, range_fault, range_faults
from tests.building import bar

SIZES = [0.0, 1e-16, 1e-15, 1e-10, 1e-9, 1e-8, 0.5, 1.0, 2.0, 1e5, 2e5, 1e18, 2e18, math.inf, math.nan]


@pytest.mark.parametrize("record", [bar(), e.Material(), e.Limits(), e.Gear(at=0.0), e.Pulley(at=0.0), e.Notch(at=0.0)])
def test_the_quick_look_at_a_record_misses_no_fault(record):
    for field in number_fields(type(record)):
        for value in (sign * size for size in SIZES for sign in (1, -1)):
            found = dict(range_faults(record.but(**{field.name: value})))
            assert found.get(field.name) == range_fault(value, field.about)
